package dev.zset.jdbc.internal.value;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.api.SqlState;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The conversions of {@code ResultSet.getObject}. */
public final class Getters {
  private interface Conversion {
    Object apply(Object value) throws SQLException;
  }

  private Getters() {}

  /** Gives a value as the class that JDBC maps its type to. */
  public static Object toJdbcObject(Object value) throws SQLException {
    if (value instanceof String || value instanceof Number) {
      return value;
    }
    if (value instanceof LocalDate) {
      return TemporalConversions.toSqlDate(value, null);
    }
    if (value instanceof LocalTime) {
      return TemporalConversions.toSqlTime(value, null);
    }
    if (value instanceof LocalDateTime) {
      return TemporalConversions.toSqlTimestamp(value, null);
    }
    return value instanceof byte[] bytes ? bytes.clone() : value;
  }

  @SuppressWarnings("unchecked") // Class.cast would refuse an Integer for int.class.
  public static <T> T convert(Object value, Class<T> type) throws SQLException {
    Conversion conversion = conversionTo(type.getName());
    if (conversion != null) {
      return (T) conversion.apply(value);
    }
    Object natural = toJdbcObject(value);
    if (!type.isInstance(natural)) {
      throw Errors.unsupported("Reading a value as " + type.getName());
    }
    return type.cast(natural);
  }

  /** A switch links each conversion on first use, where a map would link them all at start-up. */
  private static @Nullable Conversion conversionTo(String className) {
    return switch (className) {
      case "java.lang.String" -> TextConversions::of;
      case "java.lang.Boolean", "boolean" -> NumberConversions::toBoolean;
      case "java.lang.Byte", "byte" -> NumberConversions::toByte;
      case "java.lang.Short", "short" -> NumberConversions::toShort;
      case "java.lang.Integer", "int" -> NumberConversions::toInt;
      case "java.lang.Long", "long" -> NumberConversions::toLong;
      case "java.lang.Float", "float" -> NumberConversions::toFloat;
      case "java.lang.Double", "double" -> NumberConversions::toDouble;
      case "java.math.BigDecimal" -> NumberConversions::toDecimal;
      case "java.math.BigInteger" -> NumberConversions::toBigInteger;
      case "[B" -> TextConversions::toBytes;
      case "java.io.InputStream" ->
          value -> new ByteArrayInputStream(TextConversions.toBytes(value));
      case "java.io.Reader" -> value -> new StringReader(TextConversions.of(value));
      case "java.util.UUID" -> Getters::toUuid;
      case "java.sql.Date" -> value -> TemporalConversions.toSqlDate(value, null);
      case "java.sql.Time" -> value -> TemporalConversions.toSqlTime(value, null);
      case "java.sql.Timestamp", "java.util.Date" ->
          value -> TemporalConversions.toSqlTimestamp(value, null);
      case "java.util.Calendar" -> Getters::toCalendar;
      case "java.time.LocalDate" -> TemporalConversions::toDate;
      case "java.time.LocalTime" -> TemporalConversions::toTime;
      case "java.time.LocalDateTime" -> TemporalConversions::toTimestamp;
      case "java.time.OffsetTime" ->
          value -> TemporalConversions.toTime(value).atOffset(ZoneOffset.UTC);
      case "java.time.OffsetDateTime" -> Getters::inUtc;
      case "java.time.ZonedDateTime" -> value -> inUtc(value).toZonedDateTime();
      case "java.time.Instant" -> value -> inUtc(value).toInstant();
      default -> null;
    };
  }

  private static OffsetDateTime inUtc(Object value) throws SQLException {
    return TemporalConversions.toTimestamp(value).atOffset(ZoneOffset.UTC);
  }

  private static Calendar toCalendar(Object value) throws SQLException {
    Calendar calendar = new GregorianCalendar();
    calendar.setTime(TemporalConversions.toSqlTimestamp(value, null));
    return calendar;
  }

  private static UUID toUuid(Object value) throws SQLException {
    try {
      return UUID.fromString(TextConversions.of(value));
    } catch (IllegalArgumentException e) {
      throw TextConversions.cannotConvert(SqlState.BAD_CAST, value, "a UUID");
    }
  }
}
