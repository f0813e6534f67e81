package dev.zset.jdbc.internal.value;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns what a user binds into an argument, which is of a {@link ColumnType#valueClass}. */
public final class Setters {
  /** Stands for a stream's length where the user gave none. */
  public static final long TO_THE_END = Long.MAX_VALUE;

  /** The most bytes or characters read from a stream, so that an endless one ends in an error. */
  public static final int MAX_STREAM_LENGTH = 1 << 26;

  private static final int CHUNK = 8192;

  private Setters() {}

  /** Converts by the value's own class. Values with a zone or an offset become UTC. */
  public static Object toArgument(Object value) throws SQLException {
    if (value instanceof String
        || value instanceof Long
        || value instanceof Integer
        || value instanceof Double
        || value instanceof Float
        || value instanceof BigDecimal
        || value instanceof Boolean
        || value instanceof LocalDate
        || value instanceof LocalTime
        || value instanceof LocalDateTime) {
      return value;
    }
    if (value instanceof Short || value instanceof Byte) {
      return ((Number) value).intValue();
    }
    if (value instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    if (value instanceof byte[] bytes) {
      return bytes.clone();
    }
    if (value instanceof CharSequence || value instanceof Character || value instanceof UUID) {
      return value.toString();
    }
    Object temporal = toTemporal(value);
    return temporal != null ? temporal : readWhole(value);
  }

  /** Converts to one of {@link Types}, as {@code setObject} with a target type does. */
  public static Object toArgument(Object given, int sqlType) throws SQLException {
    Object value = toArgument(given);
    return switch (sqlType) {
      case Types.BIT, Types.BOOLEAN -> NumberConversions.toBoolean(value);
      case Types.TINYINT -> Integer.valueOf(NumberConversions.toByte(value));
      case Types.SMALLINT -> Integer.valueOf(NumberConversions.toShort(value));
      case Types.INTEGER -> NumberConversions.toInt(value);
      case Types.BIGINT -> NumberConversions.toLong(value);
      case Types.REAL -> NumberConversions.toFloat(value);
      case Types.FLOAT, Types.DOUBLE -> NumberConversions.toDouble(value);
      case Types.DECIMAL, Types.NUMERIC -> NumberConversions.toDecimal(value);
      case Types.CHAR,
          Types.VARCHAR,
          Types.LONGVARCHAR,
          Types.NCHAR,
          Types.NVARCHAR,
          Types.LONGNVARCHAR,
          Types.CLOB,
          Types.NCLOB ->
          value instanceof byte[] bytes ? Text.decode(bytes) : TextConversions.of(value);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          TextConversions.toBytes(value);
      case Types.DATE -> TemporalConversions.toDate(value);
      case Types.TIME, Types.TIME_WITH_TIMEZONE -> TemporalConversions.toTime(value);
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> TemporalConversions.toTimestamp(value);
      case Types.OTHER, Types.JAVA_OBJECT, Types.NULL -> value;
      default -> throw Errors.unsupported("A parameter of SQL type " + nameOf(sqlType));
    };
  }

  private static String nameOf(int sqlType) {
    try {
      return JDBCType.valueOf(sqlType).getName();
    } catch (IllegalArgumentException e) {
      return Integer.toString(sqlType);
    }
  }

  private static @Nullable Object toTemporal(Object value) throws SQLException {
    if (value instanceof java.util.Date date) {
      return TemporalConversions.fromLegacy(date, null);
    }
    if (value instanceof Calendar calendar) {
      return TemporalConversions.fromLegacy(calendar.getTime(), calendar);
    }
    if (value instanceof OffsetTime time) {
      return time.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime();
    }
    if (value instanceof Instant
        || value instanceof OffsetDateTime
        || value instanceof ZonedDateTime) {
      try {
        return LocalDateTime.ofInstant(Instant.from((TemporalAccessor) value), ZoneOffset.UTC);
      } catch (DateTimeException e) {
        throw TextConversions.cannotConvert(SqlState.OUT_OF_RANGE, value, "TIMESTAMP");
      }
    }
    return null;
  }

  private static Object readWhole(Object value) throws SQLException {
    if (value instanceof Clob clob) {
      return read(clob.getCharacterStream(), TO_THE_END);
    }
    if (value instanceof Blob blob) {
      return read(blob.getBinaryStream(), TO_THE_END);
    }
    if (value instanceof Reader reader) {
      return read(reader, TO_THE_END);
    }
    if (value instanceof InputStream stream) {
      return read(stream, TO_THE_END);
    }
    throw Errors.unsupported("A parameter of " + value.getClass());
  }

  public static byte[] read(InputStream stream, long length) throws SQLException {
    try {
      byte[] bytes = stream.readNBytes(toRead(length));
      checkRead(bytes.length, length);
      return bytes;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public static String read(Reader reader, long length) throws SQLException {
    int wanted = toRead(length);
    StringBuilder text = new StringBuilder();
    char[] chunk = new char[Math.min(wanted, CHUNK)];
    try {
      for (int count = 0; count >= 0 && text.length() < wanted; ) {
        count = reader.read(chunk, 0, Math.min(chunk.length, wanted - text.length()));
        text.append(chunk, 0, Math.max(count, 0));
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    checkRead(text.length(), length);
    return text.toString();
  }

  private static int toRead(long length) throws SQLException {
    Errors.requireNotNegative("stream length", length);
    return (int) Math.min(length, MAX_STREAM_LENGTH + 1L);
  }

  private static void checkRead(int count, long length) throws SQLException {
    if (count > MAX_STREAM_LENGTH) {
      throw Errors.of(SqlState.LIMIT, "A stream may be at most " + MAX_STREAM_LENGTH + " long");
    }
    if (length != TO_THE_END && count < length) {
      throw Errors.of(
          SqlState.BAD_VALUE, "The stream ended after " + count + " of its length of " + length);
    }
  }

  private static SQLException unreadable(IOException cause) {
    return Errors.of(SqlState.BAD_VALUE, "The stream could not be read: " + cause, cause);
  }
}
