package dev.zset.sql.internal.execute.aggregate;

import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of doubles, with Neumaier's compensation so that row order hardly matters. */
final class DoubleSum implements Accumulator {
  private final SqlKind kind;
  private double sum;
  private double lost;
  private long count;

  DoubleSum(SqlKind kind) {
    this.kind = kind;
  }

  @Override
  public void add(Object value, @Nullable Object second) {
    double addend = ((Number) value).doubleValue();
    double next = sum + addend;
    lost += Math.abs(sum) >= Math.abs(addend) ? (sum - next) + addend : (addend - next) + sum;
    sum = next;
    count++;
  }

  @Override
  public @Nullable Object result() {
    if (count == 0) {
      return kind == SqlKind.SUM0 ? (Object) 0.0 : null;
    }
    double total = Double.isFinite(sum) ? sum + lost : sum;
    return kind == SqlKind.AVG ? total / (double) count : total;
  }
}
