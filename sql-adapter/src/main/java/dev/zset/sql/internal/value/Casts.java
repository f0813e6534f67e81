package dev.zset.sql.internal.value;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Casts among numbers, text, bytes and booleans, by H2's rules, and from text to times. */
public final class Casts {
  private Casts() {}

  /** Returns the cast for values that are not null, or null if it is left to Calcite. */
  public static @Nullable UnaryOperator<Object> between(RelDataType from, RelDataType to) {
    boolean fromText = SqlTypeUtil.isCharacter(from);
    boolean fromNumber = SqlTypeUtil.isNumeric(from) || SqlTypeUtil.isBoolean(from);
    if ((fromNumber && SqlTypeUtil.isDatetime(to))
        || (SqlTypeUtil.isDatetime(from) && SqlTypeUtil.isNumeric(to))) {
      throw new SqlFailure(
          SqlState.BAD_CAST,
          "A number is not a time until it has a unit: use TIMESTAMP_SECONDS, TIMESTAMP_MILLIS, UNIX_SECONDS or UNIX_MILLIS");
    }
    if (SqlTypeUtil.isNumeric(to) && (fromNumber || fromText)) {
      return toNumber(to);
    }
    if (SqlTypeUtil.isCharacter(to) && (fromNumber || fromText || SqlTypeUtil.isBinary(from))) {
      int length = to.getPrecision();
      return value -> truncate(toText(value), length);
    }
    if (SqlTypeUtil.isCharacter(to) && from.getSqlTypeName() == SqlTypeName.TIMESTAMP) {
      int length = to.getPrecision();
      return value -> truncate(formatTimestamp((Long) value), length);
    }
    if (SqlTypeUtil.isBoolean(to) && fromNumber) {
      return Casts::toBoolean;
    }
    return fromText ? fromText(to) : null;
  }

  /** Returns the cast from any number, text or boolean to a numeric type. */
  public static UnaryOperator<Object> toNumber(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    int precision = type.getPrecision();
    int scale = type.getScale();
    return switch (name) {
      case DOUBLE, FLOAT ->
          value -> value instanceof Double ? value : (Object) number(value).doubleValue();
      case REAL -> value -> number(value).floatValue();
      case DECIMAL -> value -> toDecimal(number(value), precision, scale);
      default -> value -> Numbers.toInteger(Numbers.toLong(number(value)), name);
    };
  }

  public static String toText(Object value) {
    if (value instanceof ByteString bytes) {
      return Text.decode(bytes.getBytes());
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    return value instanceof Double number ? Double.toString(number + 0.0) : value.toString();
  }

  private static Number number(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return Numbers.of(value);
  }

  private static BigDecimal toDecimal(Number number, int precision, int scale) {
    BigDecimal decimal = Numbers.toDecimal(number).setScale(scale, RoundingMode.HALF_UP);
    if (decimal.precision() > precision) {
      throw Numbers.outOfRange(number);
    }
    return decimal;
  }

  private static String truncate(String text, int length) {
    return length < 0 || text.length() <= length ? text : text.substring(0, length);
  }

  private static Boolean toBoolean(Object value) {
    if (value instanceof String text && text.strip().equalsIgnoreCase("true")) {
      return true;
    }
    if (value instanceof String text && text.strip().equalsIgnoreCase("false")) {
      return false;
    }
    return Values.compare(number(value), 0) != 0;
  }

  /** Returns the cast from text to a type that is neither a number nor text, if it is ours. */
  public static @Nullable UnaryOperator<Object> fromText(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN -> Casts::toBoolean;
      case BINARY, VARBINARY -> value -> new ByteString(Text.encode((String) value));
      case TIME -> value -> (int) parseTimestamp("1970-01-01 " + ((String) value).strip());
      case TIMESTAMP -> value -> parseTimestamp((String) value);
      case DATE -> value -> (int) Math.floorDiv(parseTimestamp((String) value), MILLIS_PER_DAY);
      default -> null;
    };
  }

  /** Calcite's own drops the fraction of a second. */
  private static String formatTimestamp(long millis) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME
        .format(Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC))
        .replace('T', ' ');
  }

  /** Calcite's own parser refuses ISO 8601's T, and rolls 30 February over into March. */
  private static long parseTimestamp(String text) {
    String iso = text.strip().replace(' ', 'T');
    try {
      if (iso.indexOf('T') < 0) {
        return LocalDate.parse(iso).toEpochDay() * MILLIS_PER_DAY;
      }
      var parsed =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, Instant::from, LocalDateTime::from);
      return (parsed instanceof LocalDateTime local
              ? local.toInstant(ZoneOffset.UTC)
              : (Instant) parsed)
          .toEpochMilli();
    } catch (DateTimeException e) {
      throw new SqlFailure(SqlState.BAD_DATETIME, "Not a date or timestamp: '" + text + "'", e);
    }
  }
}
