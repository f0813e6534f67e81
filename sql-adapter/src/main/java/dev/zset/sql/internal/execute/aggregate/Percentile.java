package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * MEDIAN, PERCENTILE_CONT and PERCENTILE_DISC. The fraction is the second argument, if not fixed.
 */
final class Percentile implements Accumulator {
  private final boolean continuous;
  private final Comparator<Object> order;
  private final List<Object> values = new ArrayList<>();
  private double fraction;

  Percentile(boolean continuous, boolean descending, double fraction) {
    Comparator<Object> ascending = Values::compare;
    this.continuous = continuous;
    this.order = descending ? ascending.reversed() : ascending;
    this.fraction = fraction;
  }

  @Override
  public void add(Object value, @Nullable Object second) {
    values.add(value);
    if (second instanceof Number number) {
      fraction = number.doubleValue();
      if (!(fraction >= 0 && fraction <= 1)) {
        throw new SqlFailure(
            SqlState.BAD_ARGUMENT, "A percentile is between 0 and 1, not " + number);
      }
    }
  }

  @Override
  public @Nullable Object result() {
    if (values.isEmpty() || Double.isNaN(fraction)) {
      return null;
    }
    values.sort(order);
    // In decimal, because 0.1 * 30 is just over 3 in binary.
    BigDecimal exactFraction = BigDecimal.valueOf(fraction);
    if (!continuous) {
      BigDecimal rows = exactFraction.multiply(BigDecimal.valueOf(values.size()));
      return values.get(Math.max(0, rows.setScale(0, RoundingMode.CEILING).intValue() - 1));
    }
    BigDecimal position = exactFraction.multiply(BigDecimal.valueOf(values.size() - 1L));
    int below = position.intValue();
    double weight = position.subtract(BigDecimal.valueOf(below)).doubleValue();
    double low = numberAt(below);
    return weight == 0 || low == numberAt(below + 1)
        ? low
        : low * (1 - weight) + numberAt(below + 1) * weight;
  }

  private double numberAt(int index) {
    return Numbers.of(values.get(index)).doubleValue();
  }
}
