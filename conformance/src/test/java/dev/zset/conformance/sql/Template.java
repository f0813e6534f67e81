package dev.zset.conformance.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A statement with its values left open, so that its cached plan can run again with others.
 *
 * <p>{@code §S} marks a value of the kind that {@link Vocabulary#valueFor} gives for S, and {@code
 * «ours¦H2's»} a place where the dialects differ.
 *
 * @param ordered whether the rows must come in the same order
 * @param target the set that a write changes; null for a query
 */
record Template(String text, boolean ordered, String target) {
  private static final Pattern MARKER = Pattern.compile("§(.)");
  private static final Pattern VARIANT = Pattern.compile("«(.*?)¦(.*?)»");

  /** One run of a template. H2 gets every value as a literal, and we get some as parameters. */
  record Filled(String ours, List<Object> arguments, String h2) {}

  static Template query(String text, boolean ordered) {
    return new Template(text, ordered, null);
  }

  Filled fill(Vocabulary words) {
    int percentBound = words.oneOf(List.of(0, 50, 100));
    List<Object> arguments = new ArrayList<>();
    StringBuilder ours = new StringBuilder();
    StringBuilder h2 = new StringBuilder();
    int copied = 0;
    for (Matcher marker = MARKER.matcher(text); marker.find(); copied = marker.end()) {
      Object value = words.valueFor(marker.group(1).charAt(0));
      boolean bound = words.chance(percentBound);
      if (bound) {
        arguments.add(value);
      }
      ours.append(text, copied, marker.start()).append(bound ? "?" : literal(value));
      h2.append(text, copied, marker.start()).append(literal(value));
    }
    String rest = text.substring(copied);
    return new Filled(
        VARIANT.matcher(ours + rest).replaceAll("$1"),
        arguments,
        VARIANT.matcher(h2 + rest).replaceAll("$2"));
  }

  /** Tells whether the statement names a key as a table. */
  boolean namesTable(String key) {
    return Pattern.compile(
            "(FROM|JOIN|INTO|UPDATE|USING|TABLE|,) (leaderboards\\.)?" + key + "\\b(?!\\.)")
        .matcher(text)
        .find();
  }

  private static String literal(Object value) {
    if (value instanceof String text) {
      return "'" + text.replace("'", "''") + "'";
    }
    if (value instanceof Double number && number.isInfinite()) {
      return "CAST('" + number + "' AS DOUBLE)";
    }
    return value == null ? "NULL" : value.toString();
  }
}
