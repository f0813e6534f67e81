package dev.zset.sql.internal.value;

import dev.zset.sql.internal.interval.Interval;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Order and equality of the values in rows.
 *
 * <p>Rows hold Calcite's internal forms: a DATE is an Integer of days, a TIMESTAMP a Long of
 * milliseconds, a VARBINARY a ByteString, and a ROW an Object array.
 */
public final class Values {
  private Values() {}

  /** Orders text by its bytes, makes -0 equal 0, and puts NaN above all numbers. */
  @SuppressWarnings("unchecked") // The validator lets only values of one family meet.
  public static int compare(Object left, Object right) {
    if (left instanceof Number a && right instanceof Number b) {
      return compareNumbers(a, b);
    }
    if (left instanceof String a && right instanceof String b) {
      return Text.compare(a, b);
    }
    if (left instanceof Object[] a && right instanceof Object[] b) {
      return Arrays.compare(a, b, Comparator.nullsFirst(Values::compare));
    }
    if (left instanceof List<?> a && right instanceof List<?> b) {
      return compare(a.toArray(), b.toArray());
    }
    return ((Comparable<Object>) left).compareTo(right);
  }

  private static int compareNumbers(Number a, Number b) {
    if (isApproximate(a) || isApproximate(b)) {
      return Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
    }
    if (a instanceof BigDecimal || b instanceof BigDecimal) {
      return Numbers.toDecimal(a).compareTo(Numbers.toDecimal(b));
    }
    return Long.compare(a.longValue(), b.longValue());
  }

  static boolean isApproximate(Number number) {
    return number instanceof Double || number instanceof Float;
  }

  /** Returns an object that equals another value's key just when SQL calls the two not distinct. */
  public static @Nullable Object key(@Nullable Object value) {
    if (value instanceof Double number) {
      return number == 0 ? (Object) 0.0 : value;
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.stripTrailingZeros();
    }
    if (value instanceof Number number) {
      return isApproximate(number)
          ? (Object) (number.doubleValue() + 0.0)
          : (Object) number.longValue();
    }
    if (value instanceof Interval interval) {
      return new Interval(0, 0, interval.length());
    }
    if (value instanceof List<?> array) {
      return key(array.toArray());
    }
    if (value instanceof Object[] row) {
      @Nullable Object[] keys = new Object[row.length];
      Arrays.setAll(keys, i -> key(row[i]));
      return Arrays.asList(keys);
    }
    return value;
  }
}
