package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Display;
import java.util.List;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Counts what is wrong with a file, and keeps the cases nearest its top. */
final class ProblemList {
  private static final int MAX_EXPLAINED = 10;
  private static final int MAX_LOCATED = 100;

  private final String unit;
  private final NavigableMap<Long, String> first = new TreeMap<>();
  private long count;

  /** Takes the word for a place in the file, such as "line". */
  ProblemList(String unit) {
    this.unit = unit;
  }

  void add(long line, String problem) {
    count++;
    first.put(line, problem);
    if (first.size() > MAX_LOCATED) {
      first.pollLastEntry();
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  String count(String noun) {
    return Display.count(count, noun);
  }

  /** Returns an indented line for each of the first cases, and one for the places of the rest. */
  String list() {
    StringBuilder list = new StringBuilder();
    List<Long> lines = List.copyOf(first.keySet());
    for (long line : lines.subList(0, Math.min(MAX_EXPLAINED, lines.size()))) {
      list.append("\n  " + unit + " " + line + ": " + first.get(line));
    }
    if (count > MAX_EXPLAINED) {
      list.append("\n  and " + Display.count(count - MAX_EXPLAINED, "other") + ": ")
          .append(ranges(lines.subList(MAX_EXPLAINED, lines.size())))
          .append(count > MAX_LOCATED ? " and later" : "");
    }
    return list.toString();
  }

  private static String ranges(List<Long> lines) {
    StringJoiner ranges = new StringJoiner(", ");
    int start = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (i + 1 == lines.size() || lines.get(i + 1) != lines.get(i) + 1) {
        ranges.add(lines.get(start) + (start == i ? "" : "-" + lines.get(i)));
        start = i + 1;
      }
    }
    return ranges.toString();
  }
}
