package dev.zset.cli.internal.load;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates as epoch scores. Only forms with the year first are read unasked. */
final class DateParser {
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?i)(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)"
              + "(?:[T ](?<time>\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)"
              + " ?(?<offset>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?");
  private static final Pattern OTHER_DATE =
      Pattern.compile(
          "(\\d{1,4}[-/. ](\\d\\d?|\\p{L}{3,9})[-/. ]|\\p{L}{3,9} \\d\\d?, )\\d{2,4}(\\W.*)?");

  private final ImportOptions options;

  DateParser(ImportOptions options) {
    this.options = options;
  }

  static DateTimeFormatter format(String pattern) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(pattern)
        .parseDefaulting(ChronoField.ERA, 1)
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  static boolean isDateLike(String text) {
    return YEAR_FIRST.matcher(text).matches() || OTHER_DATE.matcher(text).matches();
  }

  /** Returns the score, or nothing if the text is not in a form that is read as a date. */
  Optional<Double> parse(String text, boolean typed) throws BadRowException {
    if (options.dateFormat != null && !typed) {
      try {
        return Optional.of(score(byFormat(options.dateFormat.parse(text))));
      } catch (DateTimeException e) {
        String reason = "is not a date in the given --date-format";
        throw isDateLike(text) ? BadRowException.unclear(reason) : new BadRowException(reason);
      }
    }
    Matcher date = YEAR_FIRST.matcher(text);
    try {
      return date.matches() ? Optional.of(score(yearFirst(date))) : Optional.empty();
    } catch (DateTimeException e) {
      throw new BadRowException("is not a valid date");
    }
  }

  private Instant byFormat(TemporalAccessor fields) {
    LocalTime time = fields.query(TemporalQueries.localTime());
    if (time == null && fields.isSupported(ChronoField.HOUR_OF_AMPM)) {
      throw new DateTimeException("The pattern has h without a, so the half of the day is unknown");
    }
    return ZonedDateTime.of(
            LocalDate.from(fields),
            Objects.requireNonNullElse(time, LocalTime.MIDNIGHT),
            Objects.requireNonNullElse(fields.query(TemporalQueries.zone()), options.zone))
        .toInstant();
  }

  private Instant yearFirst(Matcher date) {
    String time = Objects.requireNonNullElse(date.group("time"), "00:00").replace(',', '.');
    String offset = date.group("offset");
    return ZonedDateTime.of(
            LocalDate.of(
                Integer.parseInt(date.group("year")),
                Integer.parseInt(date.group("month")),
                Integer.parseInt(date.group("day"))),
            LocalTime.parse(time.indexOf(':') == 1 ? "0" + time : time),
            offset == null ? options.zone : ZoneId.of(offset.toUpperCase(Locale.ROOT)))
        .toInstant();
  }

  private double score(Instant instant) {
    BigDecimal seconds =
        BigDecimal.valueOf(instant.getEpochSecond()).add(BigDecimal.valueOf(instant.getNano(), 9));
    return seconds.movePointRight(options.millis ? 3 : 0).doubleValue();
  }
}
