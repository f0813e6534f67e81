package dev.zset.cli.internal.output;

import dev.zset.cli.internal.io.Utf8;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * The spelling of text in CSV that is safe to open in a spreadsheet and can be undone exactly.
 *
 * <p>Text that could start a formula gets an apostrophe in front. Text that is not valid UTF-8
 * becomes {@code \x} and its bytes in hex. Text that already looks like either gets an apostrophe
 * too. All other text, {@code 'tis} included, is its own spelling, so other programs' files are
 * read as they are.
 */
public final class CsvText {
  private static final String HEX_PREFIX = "\\x";
  private static final Pattern HEX = Pattern.compile("\\\\x[0-9a-f]++");
  private static final Pattern NEEDS_APOSTROPHE =
      Pattern.compile("'*+(?:[\\t\\r\\n]|[\\h\\v]*+[-=+@－＝＋＠]|" + HEX.pattern() + "\\z)");

  private CsvText() {}

  static String protect(String text) {
    if (Utf8.hasStrayBytes(text)) {
      return HEX_PREFIX + HexFormat.of().formatHex(Utf8.encode(text));
    }
    return NEEDS_APOSTROPHE.matcher(text).lookingAt() ? "'" + text : text;
  }

  public static String restore(String cell) {
    if (cell.startsWith("'") && NEEDS_APOSTROPHE.matcher(cell).lookingAt()) {
      return cell.substring(1);
    }
    if (cell.startsWith(HEX_PREFIX) && cell.length() % 2 == 0 && HEX.matcher(cell).matches()) {
      String text = Utf8.decode(HexFormat.of().parseHex(cell, HEX_PREFIX.length(), cell.length()));
      return Utf8.hasStrayBytes(text) ? text : cell;
    }
    return cell;
  }
}
