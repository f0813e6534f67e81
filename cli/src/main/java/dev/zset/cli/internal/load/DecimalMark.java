package dev.zset.cli.internal.load;

import java.util.Locale;
import java.util.regex.Pattern;

/** The two ways to write a number. Each groups digits with the other's mark, or with spaces. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final Pattern number;
  private final Pattern grouping;

  DecimalMark(char mark, char other) {
    String separator = "[" + other + " '’]";
    // Groups of two are India's: 12,34,567.
    String grouped =
        "[1-9]\\d{0,2}(?:#\\d{3}){1,9}|[1-9]\\d?(?:#\\d{2}){1,9}#\\d{3}".replace("#", separator);
    this.mark = mark;
    this.grouping = Pattern.compile(separator);
    this.number =
        Pattern.compile(
            "[-+]?(?:(?:\\d++|%s)(?:[%s]\\d*+)?|[%s]\\d++)(?:[eE][-+]?\\d++)?"
                .formatted(grouped, mark, mark));
  }

  boolean reads(String text) {
    return number.matcher(text).matches();
  }

  /** Rewrites a number that this mark {@link #reads} as Java writes it. */
  String plain(String text) {
    return grouping.matcher(text).replaceAll("").replace(mark, '.');
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
