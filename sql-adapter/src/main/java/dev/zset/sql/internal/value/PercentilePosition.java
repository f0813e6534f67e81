package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** A percentile lies at an index among sorted values, or a part of the way to the next. */
public record PercentilePosition(long index, double weight) {
  public static PercentilePosition of(boolean continuous, Number fraction, long count) {
    if (!(fraction.doubleValue() >= 0 && fraction.doubleValue() <= 1)) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT, "A percentile is between 0 and 1, not " + fraction);
    }
    // In decimal, because 0.1 * 30 is just over 3 in binary.
    BigDecimal exact =
        fraction instanceof BigDecimal decimal
            ? decimal
            : BigDecimal.valueOf(fraction.doubleValue());
    if (!continuous) {
      BigDecimal rows = exact.multiply(BigDecimal.valueOf(count));
      return new PercentilePosition(
          Math.max(0, rows.setScale(0, RoundingMode.CEILING).longValue() - 1), 0);
    }
    BigDecimal position = exact.multiply(BigDecimal.valueOf(count - 1));
    long below = position.longValue();
    return new PercentilePosition(
        below, position.subtract(BigDecimal.valueOf(below)).doubleValue());
  }

  public double between(Object at, @Nullable Object next) {
    double low = Numbers.of(at).doubleValue();
    double high = weight == 0 || next == null ? low : Numbers.of(next).doubleValue();
    return low == high || weight == 0 ? low : low * (1 - weight) + high * weight;
  }
}
