package dev.zset.jdbc.internal.value;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Conversions to numbers. A fraction is cut off toward zero; a value that does not fit fails. */
public final class NumberConversions {
  /** Reading a decimal takes time that is quadratic in its length. */
  private static final int MAX_NUMBER_CHARS = 4096;

  private NumberConversions() {}

  public static boolean toBoolean(Object value) throws SQLException {
    if (value instanceof Boolean truth) {
      return truth;
    }
    if (value instanceof String text) {
      String word = text.strip();
      if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) {
        return word.equalsIgnoreCase("true");
      }
    }
    Number number = toNumber(value, "BOOLEAN");
    return number instanceof BigDecimal exact ? exact.signum() != 0 : number.doubleValue() != 0;
  }

  public static byte toByte(Object value) throws SQLException {
    return (byte) toInteger(value, Byte.MAX_VALUE, "TINYINT");
  }

  public static short toShort(Object value) throws SQLException {
    return (short) toInteger(value, Short.MAX_VALUE, "SMALLINT");
  }

  public static int toInt(Object value) throws SQLException {
    return (int) toInteger(value, Integer.MAX_VALUE, "INTEGER");
  }

  public static long toLong(Object value) throws SQLException {
    return value instanceof Long exact ? exact : toInteger(value, Long.MAX_VALUE, "BIGINT");
  }

  private static long toInteger(Object value, long largest, String type) throws SQLException {
    Number number = toNumber(value, type);
    boolean fitsLong = true;
    if (number instanceof BigDecimal decimal) {
      BigInteger whole = bounded(decimal, type).toBigInteger();
      fitsLong = whole.bitLength() < Long.SIZE;
      number = whole;
    } else if (number instanceof Double || number instanceof Float) {
      fitsLong = number.doubleValue() >= -0x1p63 && number.doubleValue() < 0x1p63;
    }
    long integer = number.longValue();
    if (!fitsLong || integer > largest || integer < -largest - 1) {
      throw TextConversions.cannotConvert(SqlState.OUT_OF_RANGE, value, type);
    }
    return integer;
  }

  public static float toFloat(Object value) throws SQLException {
    double wide = toDouble(value);
    if (Float.isInfinite((float) wide) && !Double.isInfinite(wide)) {
      throw TextConversions.cannotConvert(SqlState.OUT_OF_RANGE, value, "REAL");
    }
    return (float) wide;
  }

  public static double toDouble(Object value) throws SQLException {
    if (value instanceof Double exact) {
      return exact;
    }
    Number number = toNumber(value, "DOUBLE");
    double wide = widen(number);
    if (Double.isInfinite(wide) && number instanceof BigDecimal) {
      throw TextConversions.cannotConvert(SqlState.OUT_OF_RANGE, value, "DOUBLE");
    }
    return wide;
  }

  /** Widens a float by its digits, so that 0.1f is 0.1 and not 0.10000000149011612. */
  static double widen(Number number) {
    return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
  }

  static BigDecimal toDecimal(Object value) throws SQLException {
    Number number = toNumber(value, "DECIMAL");
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (!Double.isFinite(number.doubleValue())) {
      throw TextConversions.cannotConvert(SqlState.OUT_OF_RANGE, value, "DECIMAL");
    }
    return new BigDecimal(TextConversions.of(number));
  }

  public static BigDecimal toDecimal(Object value, int scale) throws SQLException {
    if (Math.abs((long) scale) > TextConversions.MAX_PLAIN_EXPONENT) {
      throw Errors.badArgument("scale", scale);
    }
    return bounded(toDecimal(value), "DECIMAL").setScale(scale, RoundingMode.HALF_UP);
  }

  static BigInteger toBigInteger(Object value) throws SQLException {
    return bounded(toDecimal(value), "an integer").toBigInteger();
  }

  /** Keeps a short text such as 1e999999999 from being rescaled into a billion digits. */
  private static BigDecimal bounded(BigDecimal decimal, String type) throws SQLException {
    long exponent = (long) decimal.precision() - decimal.scale();
    if (decimal.signum() == 0 || exponent < -TextConversions.MAX_PLAIN_EXPONENT) {
      return BigDecimal.ZERO;
    }
    if (exponent > TextConversions.MAX_PLAIN_EXPONENT) {
      throw TextConversions.cannotConvert(SqlState.OUT_OF_RANGE, decimal, type);
    }
    return decimal;
  }

  private static Number toNumber(Object value, String type) throws SQLException {
    if (value instanceof Number number) {
      return number;
    }
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    Number parsed = value instanceof String text ? parse(text.strip()) : null;
    if (parsed == null) {
      throw TextConversions.cannotConvert(SqlState.BAD_CAST, value, type);
    }
    return parsed;
  }

  private static @Nullable Number parse(String text) {
    if (text.length() > MAX_NUMBER_CHARS) {
      return null;
    }
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      double score = Scores.parse(Text.encode(text));
      return Double.isInfinite(score) ? score : null;
    }
  }
}
