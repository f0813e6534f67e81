package dev.zset.cli.internal.io;

import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.Locale;
import org.jline.utils.WCWidth;

/** Makes any text safe for a terminal, and measures it there. */
public final class Display {
  private static final int MAX_QUOTE_CHARS = 60;

  private Display() {}

  /**
   * Shows a value so that different values look different. The escapes are redis-cli's, so the
   * result can be pasted between double quotes in a raw command.
   */
  public static String value(String text) {
    String shown = line(text.replace("\\", "\\\\"));
    if (shown.startsWith(" ")) {
      shown = "\\x20" + shown.substring(1);
    }
    return shown.endsWith(" ") ? shown.substring(0, shown.length() - 1) + "\\x20" : shown;
  }

  /** Quotes a value for a message, cut short if it is long. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > MAX_QUOTE_CHARS;
    String kept =
        cut ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE_CHARS)) + "..." : text;
    return '"' + line(kept) + '"';
  }

  /** Escapes whatever a terminal would obey or hide, but for line ends. */
  public static String lines(String text) {
    return text.lines().map(Display::line).collect(joining("\n"));
  }

  /** Escapes whatever a terminal would obey or hide. */
  public static String line(String text) {
    if (isPlainAscii(text)) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    int previous = 0;
    for (int point : text.codePoints().toArray()) {
      if (isHidden(point) && !(previous > 0x7F && joins(point))) {
        shown.append(escape(point));
      } else {
        shown.appendCodePoint(point);
      }
      previous = point;
    }
    return shown.toString();
  }

  private static boolean isHidden(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      default -> false;
    };
  }

  /** Joiners and tags are part of the spelling of emoji, Persian and Indic scripts. */
  private static boolean joins(int point) {
    return point == 0x200C || point == 0x200D || (point >= 0xE0020 && point <= 0xE007F);
  }

  private static String escape(int point) {
    return switch (point) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> HexFormat.of().withPrefix("\\x").formatHex(Utf8.encode(Character.toString(point)));
    };
  }

  /** Counts the terminal columns that escaped text takes. */
  public static int width(String shown) {
    if (isPlainAscii(shown)) {
      return shown.length();
    }
    int width = 0;
    for (int i = 0; i < shown.length(); i += WCWidth.charCountForGraphemeCluster(shown, i)) {
      width += Math.max(0, WCWidth.wcwidthForGraphemeCluster(shown, i));
    }
    return width;
  }

  private static boolean isPlainAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Returns "1 row" or "1,200 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
