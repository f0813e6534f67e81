package dev.zset.sql.internal.execute.aggregate;

import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** Variance and covariance by Welford's method, which stays exact for epoch-sized scores. */
final class Variance implements Accumulator {
  private final SqlKind kind;
  private double count;
  private double meanX;
  private double meanY;
  private double comoment;

  Variance(SqlKind kind) {
    this.kind = kind;
  }

  @Override
  public void add(Object value, @Nullable Object second) {
    Object other = kind == SqlKind.COVAR_POP || kind == SqlKind.COVAR_SAMP ? second : value;
    if (other == null) {
      return;
    }
    double y = ((Number) other).doubleValue();
    double stepX = ((Number) value).doubleValue() - meanX;
    count++;
    meanX += stepX / count;
    meanY += (y - meanY) / count;
    comoment += stepX * (y - meanY);
  }

  @Override
  public @Nullable Object result() {
    boolean sample =
        kind == SqlKind.VAR_SAMP || kind == SqlKind.STDDEV_SAMP || kind == SqlKind.COVAR_SAMP;
    double divisor = sample ? count - 1 : count;
    if (divisor <= 0) {
      return null;
    }
    double variance = comoment / divisor;
    return kind == SqlKind.STDDEV_POP || kind == SqlKind.STDDEV_SAMP
        ? Math.sqrt(variance)
        : variance;
  }
}
