package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Display;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts what is wrong with a file, and keeps the cases nearest its top. */
final class ProblemList {
  private static final int SHOWN = 10;

  private final NavigableMap<Long, String> first = new TreeMap<>();
  private long count;

  void add(long line, String finding) {
    count++;
    first.put(line, finding);
    if (first.size() > SHOWN) {
      first.pollLastEntry();
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  String count(String noun) {
    return Display.count(count, noun);
  }

  /** Returns an indented line for each case, each after a line end. */
  String list() {
    StringBuilder list = new StringBuilder();
    first.forEach((line, finding) -> list.append("\n  line " + line + ": " + finding));
    return count > SHOWN
        ? list + "\n  and " + Display.count(count - SHOWN, "other")
        : list.toString();
  }
}
