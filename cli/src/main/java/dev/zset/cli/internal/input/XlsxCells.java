package dev.zset.cli.internal.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Spells a workbook's cells as text. Dates, times and percentages are all stored as plain numbers,
 * and only the cell's number format tells them apart. Values are not rounded as they are shown.
 */
final class XlsxCells {
  private static final Pattern ESCAPED_CHARACTER = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Quoted text, escapes, padding, colours and locales; {@code [h]} is elapsed time and stays. */
  private static final Pattern FORMAT_LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm");

  private static final Pattern ZERO_PADDED = Pattern.compile("00+");

  /** A spreadsheet keeps 15 digits. What follows them is noise from binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private static final double MILLIS_PER_DAY = 86_400_000;

  /** 31 December 9999, after which a spreadsheet shows no date. */
  private static final int MAX_DATE_SERIAL = 2_958_465;

  private enum Meaning {
    NUMBER,
    PERCENT,
    DATE,
    DURATION
  }

  private final Map<Integer, Meaning> meanings = new HashMap<>();

  static boolean isTyped(Cell cell) {
    return cell.getValue() instanceof BigDecimal;
  }

  /** Returns null for a cell that holds nothing. */
  @Nullable String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return spell(cell, number.doubleValue());
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    String text =
        ESCAPED_CHARACTER
            .matcher(cell.getText())
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(code.group(1), 16))))
            .strip();
    return text.isEmpty() ? null : text;
  }

  private String spell(Cell cell, double value) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    Meaning meaning = meanings.computeIfAbsent(id, key -> meaning(key, format));
    if (meaning == Meaning.PERCENT) {
      return plain(new BigDecimal(value, SHOWN_DIGITS).movePointRight(2)) + "%";
    }
    if (meaning == Meaning.DATE && value >= 0 && value < MAX_DATE_SERIAL + 1) {
      LocalDateTime moment = cell.asDate();
      return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? moment.toLocalDate().toString()
          : moment.toString();
    }
    if (meaning == Meaning.DURATION) {
      return duration(Math.round(value * MILLIS_PER_DAY));
    }
    String digits = plain(BigDecimal.valueOf(value));
    // An id such as 007 is the number 7 with the format 000.
    boolean padded = ZERO_PADDED.matcher(format).matches() && digits.matches("\\d+");
    return padded ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits : digits;
  }

  /** The ids are those of the built-in formats in ECMA-376, which a file does not spell out. */
  private static Meaning meaning(int id, String format) {
    if (format.isEmpty()) {
      boolean eastAsian = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
      return id == 32 || id == 33 ? Meaning.DURATION : eastAsian ? Meaning.DATE : Meaning.NUMBER;
    }
    String codes = FORMAT_LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
      return Meaning.DATE;
    }
    if (codes.contains("h") || codes.contains("s") || codes.contains("[m")) {
      return Meaning.DURATION;
    }
    return codes.contains("%") ? Meaning.PERCENT : Meaning.NUMBER;
  }

  private static String duration(long millis) {
    Duration length = Duration.ofMillis(millis).abs();
    return String.format(
        Locale.ROOT,
        "%s%d:%02d:%02d%s",
        millis < 0 ? "-" : "",
        length.toHours(),
        length.toMinutesPart(),
        length.toSecondsPart(),
        plain(BigDecimal.valueOf(length.toMillisPart(), 3)).substring(1));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
