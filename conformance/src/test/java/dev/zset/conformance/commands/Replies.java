package dev.zset.conformance.commands;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares and prints replies. */
final class Replies {
  private Replies() {}

  /** Scores compare by value, since their spelling depends on the server's version. */
  static boolean same(Object ours, Object theirs) {
    if (ours instanceof Double score && theirs instanceof String text) {
      return text.matches("-?(inf|\\d[-+.e\\d]*)")
          && score == Double.parseDouble(text.replace("inf", "Infinity"));
    }
    if (ours instanceof List<?> left && theirs instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> same(left.get(i), right.get(i)));
    }
    return Objects.equals(ours, theirs);
  }

  /** Cuts a flat list into groups, such as members with their scores. */
  static List<List<?>> groups(List<?> flat, int width) {
    return IntStream.range(0, flat.size() / width)
        .<List<?>>mapToObj(i -> flat.subList(i * width, (i + 1) * width))
        .toList();
  }

  /** Returns a list's groups in the order of their first items, and any other reply as it is. */
  static Object sorted(Object reply, int width) {
    return reply instanceof List<?> flat
        ? groups(flat, width).stream()
            .sorted(Comparator.comparing(group -> String.valueOf(group.get(0))))
            .toList()
        : reply;
  }

  /** Prints a reply as the scripts write it. */
  static String show(Object reply) {
    if (reply instanceof List<?> list) {
      return list.stream().map(Replies::show).collect(Collectors.joining(" ", "[", "]"));
    } else if (reply instanceof CommandRunner.Refusal refusal) {
      return refusal.text();
    } else if (reply instanceof String text) {
      return CommandLine.quote(text);
    }
    return reply == null ? "nil" : reply.toString().replaceAll("\\.0$", "");
  }

  static List<String> flattened(Object reply) {
    return reply instanceof List<?> items
        ? items.stream().flatMap(item -> flattened(item).stream()).toList()
        : Collections.singletonList(Objects.toString(reply, null));
  }
}
