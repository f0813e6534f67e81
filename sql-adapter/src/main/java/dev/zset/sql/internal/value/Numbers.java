package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.interval.Interval;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;

/** Conversions between numbers, and from text. Narrowing rounds as it does in H2. */
public final class Numbers {
  /** The most digits in a DECIMAL. It also bounds the work that a hostile exponent can cause. */
  public static final int MAX_DIGITS = 1000;

  /** The places of a quotient, and those declared for a decimal that has as many as it needs. */
  public static final int QUOTIENT_SCALE = 20;

  private Numbers() {}

  /**
   * Tells whether a DECIMAL is PostgreSQL's bare numeric, whose values each keep their own places.
   */
  public static boolean isUnconstrained(RelDataType type) {
    return type.getPrecision() == MAX_DIGITS && type.getScale() >= QUOTIENT_SCALE;
  }

  /** Converts to a decimal with no exponent, and for a double no zeros after the point. */
  public static BigDecimal toPlainDecimal(Number number) {
    BigDecimal decimal =
        Values.isApproximate(number) ? toDecimal(number).stripTrailingZeros() : toDecimal(number);
    return decimal.scale() < 0 ? decimal.setScale(0) : decimal;
  }

  public static BigDecimal toDecimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (!Values.isApproximate(number)) {
      return BigDecimal.valueOf(number.longValue());
    }
    if (!Double.isFinite(number.doubleValue())) {
      throw outOfRange(number);
    }
    return new BigDecimal(number.toString());
  }

  public static long toLong(Number number) {
    if (number instanceof Long || number instanceof Integer) {
      return number.longValue();
    }
    if (Values.isApproximate(number) && Math.abs(number.doubleValue()) < 0x1p62) {
      return Math.round(number.doubleValue());
    }
    try {
      return toDecimal(number).setScale(0, RoundingMode.HALF_UP).longValueExact();
    } catch (ArithmeticException e) {
      throw outOfRange(number);
    }
  }

  /** Converts to a double, but refuses to turn a large integer into another. */
  public static double toExactDouble(Number number) {
    double converted = number.doubleValue();
    if (Math.abs(converted) < 0x1p53 || Values.isApproximate(number)) {
      return converted;
    }
    if (Double.isInfinite(converted)
        || new BigDecimal(converted).compareTo(toDecimal(number)) != 0) {
      throw new SqlFailure(
          SqlState.OUT_OF_RANGE,
          "A score is a double, which cannot hold "
              + toDecimal(number).toPlainString()
              + " exactly; CAST it to DOUBLE to round it");
    }
    return converted;
  }

  /** Refuses to add an integer to a whole score if a double cannot hold the sum. */
  public static void checkSum(double score, double integer) {
    double sum = score + integer;
    if (Math.abs(sum) >= 0x1p53
        && Double.isFinite(sum)
        && score == Math.rint(score)
        && integer == Math.rint(integer)) {
      toExactDouble(new BigDecimal(score).add(new BigDecimal(integer)));
    }
  }

  /** Boxes an integer as a value of a type, if it fits. */
  public static Number toInteger(long value, SqlTypeName type) {
    Number narrowed =
        switch (type) {
          case TINYINT -> Byte.valueOf((byte) value);
          case SMALLINT -> Short.valueOf((short) value);
          case INTEGER -> Integer.valueOf((int) value);
          default -> Long.valueOf(value);
        };
    if (narrowed.longValue() != value) {
      throw outOfRange(value);
    }
    return narrowed;
  }

  /** Reads text as a BigDecimal, or as a Double if it spells an infinity or NaN. */
  public static Number parse(String text) {
    String trimmed = text.strip();
    return switch (trimmed.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.valueOf(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> Double.valueOf(Double.NEGATIVE_INFINITY);
      case "nan" -> Double.valueOf(Double.NaN);
      default -> parseDecimal(trimmed);
    };
  }

  private static BigDecimal parseDecimal(String text) {
    if (text.length() > MAX_DIGITS) {
      throw outOfRange(text.substring(0, 20) + "...");
    }
    BigDecimal decimal;
    try {
      decimal = new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw new SqlFailure(SqlState.BAD_CAST, "Not a number: '" + text + "'", e);
    }
    if (Math.abs((long) decimal.scale()) > MAX_DIGITS) {
      throw outOfRange(text);
    }
    return decimal;
  }

  /** Takes a number as it is, and reads text as one. */
  public static Number of(Object value) {
    if (value instanceof Interval) {
      throw new SqlFailure(
          SqlState.BAD_CAST,
          "An interval is not a number; write EXTRACT(EPOCH FROM interval) for its seconds");
    }
    if (value instanceof ByteString) {
      throw new SqlFailure(SqlState.BAD_CAST, "Bytes are not a number: X'" + value + "'");
    }
    return value instanceof Number number ? number : parse(value.toString());
  }

  /** Rounds to a number of decimal places, which may be negative, and keeps the number's kind. */
  public static Number round(Number number, long places, RoundingMode mode) {
    if (Values.isApproximate(number) && !Double.isFinite(number.doubleValue())) {
      return number;
    }
    BigDecimal decimal = toDecimal(number);
    if (places >= decimal.scale()) {
      return number;
    }
    BigDecimal rounded = decimal.setScale((int) Math.max(places, -MAX_DIGITS), mode);
    return Values.isApproximate(number) ? (Number) rounded.doubleValue() : rounded;
  }

  public static SqlFailure outOfRange(Object value) {
    return new SqlFailure(SqlState.OUT_OF_RANGE, "Numeric value out of range: " + value);
  }
}
