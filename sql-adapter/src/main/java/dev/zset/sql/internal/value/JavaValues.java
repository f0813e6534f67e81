package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Converts between the Java values that the driver sees and the values in rows. */
public final class JavaValues {
  private static final long NANOS_PER_MILLI = 1_000_000;

  private JavaValues() {}

  /** Brings an argument to one of the few classes that {@link #typeOf} knows. */
  public static @Nullable Object normalize(@Nullable Object argument) {
    if (argument instanceof byte[] bytes) {
      return Text.decode(bytes);
    }
    if (argument instanceof Float number) {
      return Double.valueOf(number.toString());
    }
    if (argument instanceof BigDecimal decimal) {
      return normalizeDecimal(decimal);
    }
    return argument;
  }

  private static Number normalizeDecimal(BigDecimal decimal) {
    if (decimal.precision() - (long) decimal.scale() > Numbers.MAX_DIGITS) {
      throw Numbers.outOfRange(decimal);
    }
    // 2.0 must not divide as an integer, but a huge integer must not be rounded unseen.
    if (decimal.stripTrailingZeros().scale() > 0
        || (decimal.scale() > 0 && Math.abs(decimal.doubleValue()) < 0x1p53)) {
      return decimal.doubleValue();
    }
    BigInteger integer = decimal.toBigInteger();
    return integer.bitLength() < Long.SIZE ? (Number) integer.longValue() : new BigDecimal(integer);
  }

  public static SlotType typeOf(@Nullable Object value) {
    if (value instanceof String) {
      return SlotType.of(SlotType.Kind.VARCHAR);
    } else if (value instanceof Double) {
      return SlotType.of(SlotType.Kind.DOUBLE);
    } else if (value instanceof Integer) {
      return SlotType.of(SlotType.Kind.INTEGER);
    } else if (value instanceof Long) {
      return SlotType.of(SlotType.Kind.BIGINT);
    } else if (value == null) {
      return SlotType.of(SlotType.Kind.NULL);
    } else if (value instanceof ValueList) {
      return SlotType.of(SlotType.Kind.LIST);
    } else if (value instanceof Boolean) {
      return SlotType.of(SlotType.Kind.BOOLEAN);
    } else if (value instanceof BigDecimal decimal) {
      return SlotType.of(decimal);
    } else if (value instanceof LocalDate) {
      return SlotType.of(SlotType.Kind.DATE);
    } else if (value instanceof LocalTime) {
      return SlotType.of(SlotType.Kind.TIME);
    } else if (value instanceof LocalDateTime) {
      return SlotType.of(SlotType.Kind.TIMESTAMP);
    }
    throw new SqlFailure(SqlState.BAD_VALUE, "Cannot bind a " + value.getClass().getName());
  }

  /** Converts a normalized argument to the form that rows hold. */
  public static @Nullable Object toRow(@Nullable Object value) {
    if (value instanceof LocalDate date) {
      return Numbers.toInteger(date.toEpochDay(), SqlTypeName.INTEGER);
    }
    if (value instanceof LocalTime time) {
      return (int) (time.toNanoOfDay() / NANOS_PER_MILLI);
    }
    if (value instanceof LocalDateTime timestamp) {
      return timestamp.toInstant(ZoneOffset.UTC).toEpochMilli();
    }
    return value;
  }

  /** Converts a value of a row to its column type's class. */
  public static Object fromRow(Object value, ColumnType type) {
    return switch (type) {
      case BOOLEAN, NULL -> value;
      case VARCHAR -> value instanceof String ? value : describe(value);
      case DOUBLE ->
          value instanceof Double number && number != 0
              ? value
              : (Object) (((Number) value).doubleValue() + 0.0);
      case BIGINT -> value instanceof Long ? value : (Object) ((Number) value).longValue();
      case TINYINT, SMALLINT, INTEGER -> ((Number) value).intValue();
      case REAL -> ((Number) value).floatValue();
      case DECIMAL -> Numbers.toDecimal((Number) value);
      case VARBINARY -> ((ByteString) value).getBytes();
      case DATE -> LocalDate.ofEpochDay(((Number) value).longValue());
      case TIME -> LocalTime.MIDNIGHT.plusNanos(((Number) value).longValue() * NANOS_PER_MILLI);
      case TIMESTAMP -> LocalDateTime.ofInstant(Instant.ofEpochMilli((Long) value), ZoneOffset.UTC);
    };
  }

  private static String describe(Object value) {
    return value instanceof Object[] row ? Arrays.deepToString(row) : value.toString();
  }
}
