package dev.zset.sql.internal.execute.aggregate;

import org.jspecify.annotations.Nullable;

/**
 * Means and sums of squared deviations, by Welford's method, which stays accurate for epoch-sized
 * scores. Two states merge by Chan's formula.
 */
final class Moments implements Accumulator.Mergeable {
  private final Statistic statistic;
  private double count;
  private double meanX;
  private double meanY;
  private double xx;
  private double yy;
  private double xy;

  Moments(Statistic statistic) {
    this.statistic = statistic;
  }

  @Override
  public void add(Object value, @Nullable Object second) {
    Object other = statistic.takesPairs() ? second : value;
    if (other == null) {
      return;
    }
    double y = ((Number) value).doubleValue();
    double x = ((Number) other).doubleValue();
    double stepX = x - meanX;
    double stepY = y - meanY;
    count++;
    meanX = advance(meanX, x, 1 / count, stepX / count);
    meanY = advance(meanY, y, 1 / count, stepY / count);
    xx += stepX * (x - meanX);
    yy += stepY * (y - meanY);
    xy += stepX * (y - meanY);
  }

  /** A step from an infinite mean is NaN, where the mean should stay infinite. */
  private static double advance(double mean, double towards, double weight, double step) {
    return Double.isFinite(step) ? mean + step : mean * (1 - weight) + towards * weight;
  }

  @Override
  public void merge(Mergeable later) {
    Moments other = (Moments) later;
    if (other.count == 0) {
      return;
    }
    double weight = other.count / (count + other.count);
    double stepX = other.meanX - meanX;
    double stepY = other.meanY - meanY;
    xx += other.xx + count * weight * stepX * stepX;
    yy += other.yy + count * weight * stepY * stepY;
    xy += other.xy + count * weight * stepX * stepY;
    meanX = advance(meanX, other.meanX, weight, stepX * weight);
    meanY = advance(meanY, other.meanY, weight, stepY * weight);
    count += other.count;
  }

  @Override
  public @Nullable Object result() {
    if (count == 0) {
      return null;
    }
    return switch (statistic) {
      case VAR_POP, COVAR_POP -> xy / count;
      case VAR_SAMP, COVAR_SAMP -> count == 1 ? null : xy / (count - 1);
      case STDDEV_POP -> Math.sqrt(xx / count);
      case STDDEV_SAMP -> count == 1 ? null : Math.sqrt(xx / (count - 1));
      case CORR -> xx == 0 || yy == 0 ? null : xy / Math.sqrt(xx * yy);
      case REGR_AVGX -> meanX;
      case REGR_AVGY -> meanY;
      case REGR_SXX -> xx;
      case REGR_SYY -> yy;
      case REGR_SXY -> xy;
      case REGR_SLOPE -> xx == 0 ? null : xy / xx;
      case REGR_INTERCEPT -> xx == 0 ? null : meanY - xy / xx * meanX;
      case REGR_R2 -> xx == 0 ? null : yy == 0 ? 1.0 : xy * xy / (xx * yy);
    };
  }
}
