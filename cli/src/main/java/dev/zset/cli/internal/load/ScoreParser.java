package dev.zset.cli.internal.load;

import dev.zset.cli.internal.input.InputRow;
import dev.zset.cli.internal.input.RowReader;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.load.ScoreText.Form;
import dev.zset.cli.internal.load.ScoreText.Unit;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's scores: numbers as spreadsheets write them, percentages, durations or dates.
 *
 * <p>{@code 1,234} cannot be read by itself, so the whole column shares one decimal mark. The first
 * value that only one mark can read decides it, wherever in the file that value is.
 */
final class ScoreParser {
  private static final Pattern SHORT_INTEGER = Pattern.compile("-?\\d{1,15}");
  private static final Pattern INTEGER = Pattern.compile("[-+]?\\d++");
  private static final Pattern WITH_SUFFIX =
      Pattern.compile("(?i)[-+]?\\d[\\d.,]*+ ?(k|mn?|bn?|[mb]illion|pts?|points?|[*†‡]++)");
  private static final Pattern NOT_ZERO = Pattern.compile("[^1-9eE]*+[1-9]");

  /** From here up, Redis writes a score with 17 digits and pads it with zeros. */
  private static final double FIRST_PADDED = 0x1p62;

  private static final int DOUBLE_DIGITS = 17;

  private final ImportOptions options;
  private final ColumnMapping mapping;
  private final Consumer<String> notes;
  private final DateParser dates;
  private final Set<Unit> possibleUnits = EnumSet.allOf(Unit.class);
  private String unitOrigin = "";
  private @Nullable DecimalMark mark;
  private String markOrigin = "--decimal";
  private boolean markSought;
  private boolean notedMinutes;

  ScoreParser(ImportOptions options, ColumnMapping mapping, Consumer<String> notes) {
    this.options = options;
    this.mapping = mapping;
    this.notes = notes;
    this.dates = new DateParser(options);
    this.mark = options.decimal;
  }

  double of(InputRow row) throws BadRowException, IOException {
    String cell = row.text(mapping.score());
    if (cell.isEmpty()) {
      throw new BadRowException("the score is missing");
    }
    try {
      return parse(ScoreText.tidy(cell), row);
    } catch (BadRowException e) {
      throw e.about("the score " + Display.quote(cell));
    }
  }

  private double parse(String text, InputRow row) throws BadRowException, IOException {
    if (ScoreText.isInfinite(text)) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    boolean typed = row.isTyped(mapping.score());
    Optional<Double> date = dates.parse(text, typed);
    if (date.isPresent()) {
      checkUnit(Form.DATE, row);
      return date.get();
    }
    if (!SHORT_INTEGER.matcher(text).matches() && DurationParser.isDuration(text)) {
      return duration(text, row);
    }
    double number = number(ScoreText.withoutPercent(text), typed);
    checkUnit(Form.ofNumber(text), row);
    return number;
  }

  private double duration(String text, InputRow row) throws BadRowException {
    checkUnit(Form.ofDuration(text), row);
    if (!notedMinutes && !options.hoursAndMinutes && DurationParser.hasTwoWholeParts(text)) {
      notedMinutes = true;
      notes.accept(
          text + " is read as minutes and seconds. For hours and minutes, use --hours-minutes.");
    }
    return DurationParser.seconds(text, options.hoursAndMinutes);
  }

  /** A spreadsheet's serial number among dates, say, would pass for a moment in 1970. */
  private void checkUnit(Form form, InputRow row) throws BadRowException {
    if (form.units.containsAll(possibleUnits)) {
      return;
    }
    if (Collections.disjoint(possibleUnits, form.units)) {
      throw BadRowException.unclear("is " + form.description + ", but " + unitOrigin);
    }
    possibleUnits.retainAll(form.units);
    unitOrigin = place(row) + " has " + form.description;
    switch (form) {
      case DATE ->
          notes.accept("Dates become epoch " + (options.millis ? "milli" : "") + "seconds.");
      case DURATION, SIGNED_DURATION -> notes.accept("Durations become seconds.");
      case PERCENT -> notes.accept("Percentages become numbers: 19.5% is 19.5.");
      default -> {}
    }
  }

  private double number(String text, boolean typed) throws BadRowException, IOException {
    if (SHORT_INTEGER.matcher(text).matches()) {
      return (double) Long.parseLong(text);
    }
    String plain = typed && DecimalMark.POINT.reads(text) ? text : plain(text);
    double value = Double.parseDouble(plain);
    if (Double.isInfinite(value) || (value == 0 && NOT_ZERO.matcher(plain).lookingAt())) {
      throw new BadRowException("is out of a score's range");
    }
    if (!options.round && INTEGER.matcher(plain).matches() && !holds(value, plain)) {
      throw BadRowException.unclear(
          "has more digits than a score can hold; --round takes the nearest");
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
      throw BadRowException.unclear(
          mark == null
              ? "may have a decimal mark or a thousands mark; use --decimal point or --decimal comma"
              : "does not fit the decimal " + used.word() + " of " + markOrigin);
    }
    if (DateParser.isDateLike(text)) {
      throw BadRowException.unclear(
          "is not an ISO date; give its form with --date-format, such as d/M/yyyy or M/d/yyyy");
    }
    if (WITH_SUFFIX.matcher(text).matches()) {
      // Skipping 1.2M and keeping 950 would drop the leaders.
      throw BadRowException.unclear(
          "has a unit or a mark after its number; write the number alone, in full");
    }
    throw new BadRowException("is not a number, a duration or an ISO date");
  }

  /** Programs write 1.234 all the time. Only semicolons suggest a land where it is a thousand. */
  private boolean isInDoubt(String text) {
    return text.contains(",")
        || (text.contains(".") && Objects.equals(mapping.table().delimiter(), ';'));
  }

  private void seekMark() throws IOException {
    try (RowReader rows =
        mapping.table().rowsAfter(mapping.linesAbove(), note -> {}, count -> {})) {
      for (InputRow row = rows.next(); row != null && mark == null; row = rows.next()) {
        if (!row.isTyped(mapping.score())) {
          mark = onlyMarkOf(ScoreText.withoutPercent(ScoreText.tidy(row.text(mapping.score()))));
          markOrigin = place(row);
        }
      }
    }
    if (mark == DecimalMark.COMMA) {
      notes.accept("Numbers have a decimal comma, as on " + markOrigin + ".");
    }
  }

  private static @Nullable DecimalMark onlyMarkOf(String text) {
    boolean duration = DurationParser.isDuration(text);
    boolean point = duration ? text.contains(".") : DecimalMark.POINT.reads(text);
    boolean comma = duration ? text.matches(".*,\\d.*") : DecimalMark.COMMA.reads(text);
    return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  private String place(InputRow row) {
    return mapping.table().unit() + " " + row.line();
  }
}
