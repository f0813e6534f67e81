package dev.zset.jdbc.internal.value;

import dev.zset.sql.internal.api.SqlState;
import java.sql.Date;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Conversions of dates and times. SQL's values have no zone, while {@code java.sql}'s classes are
 * instants, so a calendar's zone or else the JVM's stands between them.
 */
public final class TemporalConversions {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private TemporalConversions() {}

  static LocalDate toDate(Object value) throws SQLException {
    Object temporal = parsed(value, "DATE");
    if (temporal instanceof LocalDateTime timestamp) {
      return timestamp.toLocalDate();
    }
    return require(LocalDate.class, temporal, "DATE");
  }

  static LocalTime toTime(Object value) throws SQLException {
    Object temporal = parsed(value, "TIME");
    if (temporal instanceof LocalDateTime timestamp) {
      return timestamp.toLocalTime();
    }
    return require(LocalTime.class, temporal, "TIME");
  }

  static LocalDateTime toTimestamp(Object value) throws SQLException {
    Object temporal = parsed(value, "TIMESTAMP");
    if (temporal instanceof LocalDate date) {
      return date.atStartOfDay();
    }
    if (temporal instanceof LocalTime time) {
      return LocalDate.EPOCH.atTime(time);
    }
    return require(LocalDateTime.class, temporal, "TIMESTAMP");
  }

  private static <T> T require(Class<T> expected, Object value, String type) throws SQLException {
    if (!expected.isInstance(value)) {
      throw TextConversions.cannotConvert(SqlState.BAD_CAST, value, type);
    }
    return expected.cast(value);
  }

  private static Object parsed(Object value, String type) throws SQLException {
    if (!(value instanceof String padded)) {
      return value;
    }
    String text = padded.strip().replace(' ', 'T');
    try {
      if (text.indexOf('T') >= 0) {
        return LocalDateTime.parse(text);
      }
      return text.indexOf(':') >= 0 ? LocalTime.parse(text) : LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw TextConversions.cannotConvert(SqlState.BAD_DATETIME, value, type);
    }
  }

  public static Date toSqlDate(Object value, @Nullable Calendar calendar) throws SQLException {
    return new Date(millisOf(toDate(value).atStartOfDay(), calendar));
  }

  public static Time toSqlTime(Object value, @Nullable Calendar calendar) throws SQLException {
    return new Time(millisOf(LocalDate.EPOCH.atTime(toTime(value)), calendar));
  }

  public static Timestamp toSqlTimestamp(Object value, @Nullable Calendar calendar)
      throws SQLException {
    LocalDateTime local = toTimestamp(value);
    Timestamp timestamp = new Timestamp(millisOf(local, calendar));
    timestamp.setNanos(local.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  /** Reads a date, time or timestamp as the clock on a wall in the calendar's zone showed it. */
  @SuppressWarnings("JavaUtilDate") // JDBC's date classes extend it.
  public static Object fromLegacy(java.util.Date instant, @Nullable Calendar calendar) {
    Calendar fields = inZoneOf(calendar);
    fields.setTimeInMillis(instant.getTime());
    int year = fields.get(Calendar.YEAR);
    // Adding the days lets through a 29 February that only the Julian calendar has.
    LocalDate date =
        LocalDate.of(
                fields.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
                fields.get(Calendar.MONTH) + 1,
                1)
            .plusDays(fields.get(Calendar.DAY_OF_MONTH) - 1L);
    if (instant instanceof Date) {
      return date;
    }
    LocalTime time =
        LocalTime.of(
            fields.get(Calendar.HOUR_OF_DAY),
            fields.get(Calendar.MINUTE),
            fields.get(Calendar.SECOND),
            instant instanceof Timestamp timestamp
                ? timestamp.getNanos()
                : fields.get(Calendar.MILLISECOND) * NANOS_PER_MILLI);
    return instant instanceof Time ? time : date.atTime(time);
  }

  /** Goes through a calendar, which reads old dates as {@code java.sql}'s classes print them. */
  private static long millisOf(LocalDateTime local, @Nullable Calendar calendar) {
    Calendar fields = inZoneOf(calendar);
    fields.clear();
    fields.set(
        local.getYear(),
        local.getMonthValue() - 1,
        local.getDayOfMonth(),
        local.getHour(),
        local.getMinute(),
        local.getSecond());
    return fields.getTimeInMillis() + local.getNano() / NANOS_PER_MILLI;
  }

  private static Calendar inZoneOf(@Nullable Calendar calendar) {
    return new GregorianCalendar(calendar == null ? TimeZone.getDefault() : calendar.getTimeZone());
  }
}
