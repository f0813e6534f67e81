package dev.zset.sql.internal.value;

import static dev.zset.sql.internal.value.Times.MILLIS_PER_DAY;

import com.google.common.base.Splitter;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.interval.Interval;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The units of time, and the other fields that EXTRACT reads. Weeks are ISO 8601's. */
public enum TimeField {
  MILLENNIUM(12_000, 0, "MIL MILLENNIA"),
  CENTURY(1200, 0, "C CENT CENTURIES"),
  DECADE(120, 0, "DEC"),
  YEAR(12, 0, "Y YR YY YYYY"),
  QUARTER(3, 0, "QTR"),
  MONTH(1, 0, "MON MM"),
  WEEK(0, 7 * MILLIS_PER_DAY, "W WK WW ISO_WEEK"),
  DAY(0, MILLIS_PER_DAY, "D DD"),
  HOUR(0, 3_600_000, "H HR HH"),
  MINUTE(0, 60_000, "M MIN MI"),
  SECOND(0, 1000, "S SEC SS"),
  MILLISECOND(0, 1, "MS MSEC"),
  MICROSECOND(0, 1e-3, "US USEC MCS"),
  /** JDBC's FRAC_SECOND is a billionth. */
  NANOSECOND(0, 1e-6, "NS FRAC_SECOND"),
  /** Counts from Sunday as 1. */
  DOW(0, 0, "DAYOFWEEK DAY_OF_WEEK"),
  ISODOW(0, 0, "ISO_DAY_OF_WEEK"),
  DOY(0, 0, "DAYOFYEAR DAY_OF_YEAR"),
  ISOYEAR(0, 0, "ISO_YEAR ISO_WEEK_YEAR"),
  EPOCH(0, 0, "");

  /** The epoch is a Thursday, and weeks start on Monday. */
  private static final long EPOCH_WEEKDAY = 3 * MILLIS_PER_DAY;

  private static final Map<String, TimeField> BY_NAME = new HashMap<>();

  static {
    for (TimeField field : values()) {
      Splitter.on(' ')
          .omitEmptyStrings()
          .split(field.name() + " " + field.aliases)
          .forEach(name -> BY_NAME.put(name, field));
    }
  }

  private final int months;
  private final double millis;
  private final String aliases;

  TimeField(int months, double millis, String aliases) {
    this.months = months;
    this.millis = millis;
    this.aliases = aliases;
  }

  /** Finds a field by any of its names, singular or plural. */
  public static @Nullable TimeField find(String name) {
    String upper = name.toUpperCase(Locale.ROOT).replace("SQL_TSI_", "");
    TimeField field = BY_NAME.get(upper);
    return field == null && upper.length() > 2 && upper.endsWith("S")
        ? BY_NAME.get(upper.substring(0, upper.length() - 1))
        : field;
  }

  public static TimeField named(String name) {
    TimeField field = find(name);
    if (field == null) {
      throw new SqlFailure(
          SqlState.SYNTAX,
          "'"
              + name
              + "' is not a unit of time; write YEAR, MONTH, WEEK, DAY, HOUR, MINUTE or SECOND");
    }
    return field;
  }

  /** Tells whether this is a unit of one or more whole days. */
  public boolean isDays() {
    return months > 0 || millis >= MILLIS_PER_DAY;
  }

  /** Returns so many of this unit. */
  public Interval times(double count) {
    requireUnit();
    if (months > 1) {
      return new Interval(1, 0, 0).times(Math.rint(count * months));
    }
    return isDays()
        ? Interval.of(months, (long) millis / MILLIS_PER_DAY, 0).times(count)
        : new Interval(0, 0, 1).times(count * millis);
  }

  private void requireUnit() {
    if (months == 0 && millis == 0) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT, this + " is not a length of time; write DAY or YEAR");
    }
  }

  /** Counts the starts of this unit after one time and up to another, as H2's DATEDIFF does. */
  public long countBetween(long from, long to) {
    if (this == DOW || this == ISODOW || this == DOY || this == EPOCH) {
      return (this == EPOCH ? SECOND : DAY).countBetween(from, to);
    }
    requireUnit();
    return months == 0 && millis < 1
        ? Arithmetic.MULTIPLY.apply(to - from, Math.round(1 / millis))
        : number(to) - number(from);
  }

  /** Numbers the units along the whole calendar. */
  private long number(long timestamp) {
    return months > 0
        ? Math.floorDiv(
            Times.at(timestamp).getLong(ChronoField.PROLEPTIC_MONTH) - firstMonth(), months)
        : Math.floorDiv(timestamp + (this == WEEK ? EPOCH_WEEKDAY : 0), (long) millis);
  }

  /** Centuries start with a year 1, and decades with a year 0. */
  private int firstMonth() {
    return this == CENTURY || this == MILLENNIUM ? 12 : 0;
  }

  public long floor(long timestamp) {
    if (this == ISOYEAR) {
      return startOfIsoYear(of(timestamp));
    }
    requireUnit();
    if (months > 0) {
      return Times.millisOf(
          LocalDate.of(0, 1, 1)
              .plusMonths(number(timestamp) * months + firstMonth())
              .atStartOfDay());
    }
    return millis < 1
        ? timestamp
        : number(timestamp) * (long) millis - (this == WEEK ? EPOCH_WEEKDAY : 0);
  }

  public long ceiling(long timestamp) {
    long floor = floor(timestamp);
    if (floor == timestamp) {
      return floor;
    }
    return this == ISOYEAR ? startOfIsoYear(of(floor) + 1) : times(1).addTo(floor);
  }

  /** The first week is the one that holds January 4. */
  private static long startOfIsoYear(long year) {
    return WEEK.floor(LocalDate.of((int) year, 1, 4).toEpochDay() * MILLIS_PER_DAY);
  }

  public long of(long timestamp) {
    LocalDateTime time = Times.at(timestamp);
    return switch (this) {
      case MILLENNIUM, CENTURY -> number(timestamp) + 1;
      case DECADE, YEAR -> number(timestamp);
      case QUARTER -> (time.getMonthValue() + 2) / 3;
      case MONTH -> time.getMonthValue();
      case WEEK -> time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
      case DAY -> time.getDayOfMonth();
      case HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, NANOSECOND ->
          ofClock(Times.timeOf(timestamp));
      case DOW -> time.getDayOfWeek().getValue() % 7 + 1;
      case ISODOW -> time.getDayOfWeek().getValue();
      case DOY -> time.getDayOfYear();
      case ISOYEAR -> time.get(IsoFields.WEEK_BASED_YEAR);
      case EPOCH -> Math.floorDiv(timestamp, 1000);
    };
  }

  public long of(Interval interval) {
    return switch (this) {
      case MILLENNIUM, CENTURY, DECADE, YEAR -> interval.months() / months;
      case QUARTER -> interval.months() % 12 / 3 + 1;
      case MONTH -> interval.months() % 12;
      case DAY -> interval.days();
      default -> ofClock(interval.millis());
    };
  }

  /** Reads a field of a time of day, or of the part of an interval that is below its days. */
  public long ofClock(long clock) {
    return switch (this) {
      case HOUR, EPOCH -> clock / (this == HOUR ? 3_600_000 : 1000);
      case MINUTE, SECOND -> clock / (long) millis % 60;
      case MILLISECOND, MICROSECOND, NANOSECOND -> clock % 1000 * Math.round(1 / millis);
      default ->
          throw new SqlFailure(SqlState.BAD_ARGUMENT, "Only a date or timestamp has a " + this);
    };
  }
}
