package dev.zset.conformance.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts a failing script down: first whole commands, then their arguments. */
final class Shrinker {
  private Shrinker() {}

  static List<CommandLine> shrink(List<CommandLine> script, Predicate<List<CommandLine>> fails) {
    List<CommandLine> lines = dropRuns(script, 0, fails);
    for (int i = 0; i < lines.size(); i++) {
      int at = i;
      List<String> words =
          dropRuns(
              lines.get(at).words(),
              1,
              fewer -> {
                List<CommandLine> changed = new ArrayList<>(lines);
                changed.set(at, new CommandLine(fewer));
                return fails.test(changed);
              });
      lines.set(at, new CommandLine(words));
    }
    return dropRuns(lines, 0, fails);
  }

  /** Drops ever shorter runs, from the end. Their lengths are even until last, to keep pairs. */
  private static <T> List<T> dropRuns(List<T> items, int fixed, Predicate<List<T>> fails) {
    List<T> kept = new ArrayList<>(items);
    for (int run = Integer.highestOneBit(items.size()); run > 0; run /= 2) {
      for (int end = kept.size(); end - run >= fixed; end -= run) {
        List<T> fewer = new ArrayList<>(kept);
        fewer.subList(end - run, end).clear();
        if (fails.test(fewer)) {
          kept = fewer;
        }
      }
    }
    return kept;
  }
}
