package dev.zset.sql.internal.interval;

import com.google.common.base.CharMatcher;
import dev.zset.store.internal.StoreException;
import java.time.LocalDate;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;

/**
 * A span of time, as PostgreSQL has it. Months and days are kept apart from the rest, since a month
 * has no fixed length; to compare two spans, it counts as 30 days.
 */
public record Interval(int months, int days, long millis) implements Comparable<Interval> {
  public static final Interval ZERO = new Interval(0, 0, 0);

  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final int DAYS_PER_MONTH = 30;

  /**
   * The days from the year 1 to the year 99999. Sums may pass 9999, which people use for "never".
   */
  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();

  private static final long END_DAY = LocalDate.of(100_000, 1, 1).toEpochDay();

  /** Keeps every sum of the three parts within a long. */
  private static final long MAX_MILLIS = Long.MAX_VALUE / 1000;

  public static Interval of(long months, long days, long millis) {
    if (months != (int) months
        || days != (int) days
        || millis > MAX_MILLIS
        || millis < -MAX_MILLIS) {
      throw tooLong();
    }
    return new Interval((int) months, (int) days, millis);
  }

  /** Returns a difference of two times, with its whole days counted as days. */
  public static Interval between(long from, long to) {
    return of(0, (to - from) / MILLIS_PER_DAY, (to - from) % MILLIS_PER_DAY);
  }

  private static StoreException tooLong() {
    return new StoreException(StoreException.Kind.BAD_VALUE, "The interval is out of range");
  }

  public Interval plus(Interval other) {
    return of((long) months + other.months, (long) days + other.days, millis + other.millis);
  }

  public Interval negated() {
    return of(-(long) months, -(long) days, -millis);
  }

  public Interval times(double factor) {
    return scaled(part -> part * factor);
  }

  public Interval dividedBy(double divisor) {
    return scaled(part -> part / divisor);
  }

  /** A fraction of a month goes to the days, and one of a day to the time. */
  private Interval scaled(DoubleUnaryOperator scale) {
    double allMonths = scale.applyAsDouble(months);
    double allDays = scale.applyAsDouble(days);
    double allMillis = scale.applyAsDouble((double) millis);
    if (!(Math.abs(allMonths) + Math.abs(allDays) + Math.abs(allMillis) <= (double) MAX_MILLIS)) {
      throw tooLong();
    }
    double moreDays = Math.rint(allMonths % 1 * DAYS_PER_MONTH * 1e6) / 1e6;
    double rest = Math.rint((allDays % 1 + moreDays % 1) * MILLIS_PER_DAY * 1e3) / 1e3;
    return of(
        (long) allMonths,
        (long) allDays + (long) moreDays + (long) (rest / MILLIS_PER_DAY),
        Math.round(allMillis + rest % MILLIS_PER_DAY));
  }

  /** Returns the length in milliseconds, with months of 30 days. */
  public long length() {
    return ((long) months * DAYS_PER_MONTH + days) * MILLIS_PER_DAY + millis;
  }

  /** Returns the length in seconds, with years of 365.25 days. */
  public double epoch() {
    return (months / 12 * (MILLIS_PER_DAY * 1461 / 4)
            + new Interval(months % 12, days, millis).length())
        / 1000.0;
  }

  /** Adds the months first. A day that the month lacks becomes its last. */
  public long addTo(long timestamp) {
    long day = Math.floorDiv(timestamp, MILLIS_PER_DAY);
    long moreDays =
        months == 0 ? 0 : LocalDate.ofEpochDay(day).plusMonths(months).toEpochDay() - day;
    long sum = timestamp + (moreDays + days) * MILLIS_PER_DAY + millis;
    if (sum < FIRST_DAY * MILLIS_PER_DAY || sum >= END_DAY * MILLIS_PER_DAY) {
      throw new StoreException(
          StoreException.Kind.BAD_VALUE, "The time is outside the years 1 to 99999");
    }
    return sum;
  }

  @Override
  public int compareTo(Interval other) {
    return Long.compare(length(), other.length());
  }

  /** Returns the time part as on a clock whose hours may pass 23, with no sign. */
  public String clock() {
    long size = Math.abs(millis);
    String fraction =
        CharMatcher.is('0').trimTrailingFrom(Long.toString(1000 + size % 1000).substring(1));
    return twoDigits(size / 3_600_000)
        + ":"
        + twoDigits(size / 60_000 % 60)
        + ":"
        + twoDigits(size / 1000 % 60)
        + (fraction.isEmpty() ? "" : "." + fraction);
  }

  private static String twoDigits(long number) {
    return (number < 10 ? "0" : "") + number;
  }

  /** Writes it as PostgreSQL does: {@code 1 year 2 mons 3 days 04:05:06}. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    int[] counts = {months / 12, months % 12, days};
    String[] units = {" year", " mon", " day"};
    boolean afterNegative = false;
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] != 0) {
        text.add(
            (afterNegative && counts[i] > 0 ? "+" : "")
                + counts[i]
                + units[i]
                + (counts[i] == 1 ? "" : "s"));
        afterNegative = counts[i] < 0;
      }
    }
    if (millis != 0 || text.length() == 0) {
      text.add((millis < 0 ? "-" : afterNegative ? "+" : "") + clock());
    }
    return text.toString();
  }
}
