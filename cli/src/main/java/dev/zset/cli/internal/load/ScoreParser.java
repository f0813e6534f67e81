package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Display;
import java.io.IOException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's scores: numbers as spreadsheets write them, or dates.
 *
 * <p>{@code 1,234} cannot be read by itself, so the whole column shares one decimal mark. The first
 * value that only one mark can read decides it, wherever in the file that value is.
 */
final class ScoreParser {
  private static final Pattern SHORT_INTEGER = Pattern.compile("-?\\d{1,15}");
  private static final Pattern INTEGER = Pattern.compile("[-+]?\\d++");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");
  private static final Pattern NOT_ZERO = Pattern.compile("[^1-9eE]*+[1-9]");
  private static final Pattern CURRENCY =
      Pattern.compile("(?<![\\d.,])\\p{Sc} ?| ?\\p{Sc}(?![\\d.,])");
  private static final Pattern WIDE_OR_SPACE = Pattern.compile("[！-～\\h]");
  private static final Pattern ORDINARY = Pattern.compile("-?[\\d.,]++");
  private static final Pattern ACCOUNTANTS_MINUS = Pattern.compile("^\\((.+)\\)$|^(.+)-$");

  /** From here up, Redis writes a score with 17 digits and pads it with zeros. */
  private static final double FIRST_PADDED = 0x1p62;

  private static final int DOUBLE_DIGITS = 17;

  /** Reads the file again from its first row of data. */
  interface Rereader {
    Rows open() throws IOException;
  }

  private final ImportOptions options;
  private final ColumnMapping layout;
  private final Rereader rereader;
  private final Consumer<String> notes;
  private final DateParser dates;
  private @Nullable DecimalMark mark;
  private String markOrigin = "--decimal";
  private boolean markSought;
  private long firstDateLine;
  private long firstNumberLine;

  ScoreParser(
      ImportOptions options, ColumnMapping layout, Rereader rereader, Consumer<String> notes) {
    this.options = options;
    this.layout = layout;
    this.rereader = rereader;
    this.notes = notes;
    this.dates = new DateParser(options);
    this.mark = options.decimal;
  }

  static boolean isScoreLike(String cell) {
    String text = tidy(cell);
    return DecimalMark.POINT.reads(text)
        || DecimalMark.COMMA.reads(text)
        || INFINITY.matcher(text).matches()
        || DateParser.isDateLike(text);
  }

  double of(Row row) throws BadRowException, IOException {
    String cell = row.text(layout.score());
    if (cell.isEmpty()) {
      throw new BadRowException("the score is missing");
    }
    try {
      return parse(tidy(cell), row.line());
    } catch (BadRowException e) {
      throw new BadRowException("the score " + Display.quote(cell) + " " + e.getMessage());
    }
  }

  private double parse(String text, long line) throws BadRowException, IOException {
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    Optional<Double> date = dates.parse(text);
    double score = date.isPresent() ? date.get() : number(text);
    // A spreadsheet's serial number among dates would pass for a moment in 1970.
    if (date.isPresent() && firstNumberLine > 0) {
      throw new BadRowException("is a date, but line " + firstNumberLine + " has a number");
    }
    if (date.isEmpty() && firstDateLine > 0) {
      throw new BadRowException("is a number, but line " + firstDateLine + " has a date");
    }
    if (firstDateLine + firstNumberLine == 0 && date.isPresent()) {
      firstDateLine = line;
      notes.accept("Dates become epoch " + (options.millis ? "milliseconds." : "seconds."));
    } else if (firstDateLine + firstNumberLine == 0) {
      firstNumberLine = line;
    }
    return score;
  }

  private double number(String text) throws BadRowException, IOException {
    if (SHORT_INTEGER.matcher(text).matches()) {
      return (double) Long.parseLong(text);
    }
    String plain = plain(text);
    double value = Double.parseDouble(plain);
    if (Double.isInfinite(value) || (value == 0 && NOT_ZERO.matcher(plain).lookingAt())) {
      throw new BadRowException("is out of a score's range");
    }
    if (!options.round && INTEGER.matcher(plain).matches() && !holds(value, plain)) {
      throw new BadRowException("has more digits than a score can hold; --round takes the nearest");
    }
    return value;
  }

  private static boolean holds(double value, String integer) {
    BigDecimal written = new BigDecimal(integer);
    return written.compareTo(new BigDecimal(value)) == 0
        || (Math.abs(value) >= FIRST_PADDED
            && written.stripTrailingZeros().precision() <= DOUBLE_DIGITS);
  }

  private String plain(String text) throws BadRowException, IOException {
    if (!markSought && mark == null && (text.contains(".") || text.contains(","))) {
      markSought = true;
      seekMark();
    }
    DecimalMark used = mark == null ? DecimalMark.POINT : mark;
    if (used.reads(text) && (mark != null || !isInDoubt(text))) {
      return used.plain(text);
    }
    if (used.other().reads(text)) {
      throw new BadRowException(
          mark == null
              ? "may have a decimal mark or a thousands mark; use --decimal point or --decimal comma"
              : "does not fit the decimal " + used.word() + " of " + markOrigin);
    }
    throw new BadRowException(
        DateParser.isDateLike(text)
            ? "is not an ISO date; give its form with --date-format, such as d/M/yyyy or M/d/yyyy"
            : "is not a number or an ISO date");
  }

  /** Programs write 1.234 all the time. Only semicolons suggest a land where it is a thousand. */
  private boolean isInDoubt(String text) {
    return text.contains(",") || (text.contains(".") && layout.delimiter() == ';');
  }

  private void seekMark() throws IOException {
    try (Rows rows = rereader.open()) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        String text = tidy(row.text(layout.score()));
        boolean point = DecimalMark.POINT.reads(text);
        if (point != DecimalMark.COMMA.reads(text)) {
          mark = point ? DecimalMark.POINT : DecimalMark.COMMA;
          markOrigin = "line " + row.line();
          if (!point) {
            notes.accept("Numbers have a decimal comma, as on " + markOrigin + ".");
          }
          return;
        }
      }
    }
  }

  /** Undoes a spreadsheet's dress: full-width digits, odd spaces, currency signs, (3) for -3. */
  private static String tidy(String cell) {
    if (ORDINARY.matcher(cell).matches()) {
      return cell;
    }
    String text =
        WIDE_OR_SPACE
            .matcher(cell)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)))
            .replace('−', '-');
    text = text.startsWith("'") ? text.substring(1) : text;
    text = CURRENCY.matcher(text).replaceFirst("").strip();
    return ACCOUNTANTS_MINUS.matcher(text).replaceFirst("-$1$2");
  }
}
