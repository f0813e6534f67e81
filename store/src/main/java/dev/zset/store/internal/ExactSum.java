package dev.zset.store.internal;

import org.jspecify.annotations.Nullable;

/**
 * A sum of doubles with no rounding until it is read, so it does not depend on order or grouping.
 * Sums kept in a tree and sums of a scan therefore agree to the bit.
 *
 * <p>The sum is {@code high + low + rest}. Knuth's TwoSum gives each addition's rounding error,
 * which goes to the next part. Whole numbers stay in {@code high}, and most other data in the two
 * doubles; only values that span more than about 100 bits reach the {@link Superaccumulator}.
 */
public final class ExactSum {
  private double high;
  private double low;
  private @Nullable Superaccumulator rest;

  /** The sum of the infinities and NaNs alone, or 0. */
  private double nonFinite;

  public void add(double value) {
    double sum = high + value;
    double error = roundingError(high, value, sum);
    if (error == 0) {
      high = sum;
    } else {
      addInexact(value, sum, error);
    }
  }

  /** Adds the values from {@code from} up to but not including {@code to}. */
  public void add(double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      add(values[i]);
    }
  }

  /** Adds another sum, and leaves that one as it is. */
  public void add(ExactSum other) {
    add(other.high);
    add(other.low);
    nonFinite += other.nonFinite;
    if (other.rest != null) {
      rest().add(other.rest);
    }
  }

  /**
   * Returns the nearest double, ties to even, and 0 for no values. As in IEEE addition, both
   * infinities together give NaN. A finite sum is infinite only if the whole of it is too large.
   */
  public double value() {
    if (nonFinite != 0) {
      return nonFinite;
    }
    if (rest == null) {
      return high + low;
    }
    Superaccumulator whole = new Superaccumulator();
    whole.add(rest);
    whole.add(high);
    whole.add(low);
    return whole.value();
  }

  /** Returns a few doubles whose exact sum this is, so that a sum can be stored and rebuilt. */
  public double[] terms() {
    if (nonFinite != 0) {
      return new double[] {nonFinite};
    }
    return rest == null ? new double[] {high, low} : rest.termsAfter(high, low);
  }

  private void addInexact(double value, double sum, double error) {
    if (Double.isFinite(error)) {
      high = sum;
      double lowSum = low + error;
      if (roundingError(low, error, lowSum) == 0) {
        low = lowSum;
      } else {
        rest().add(error);
      }
    } else if (Double.isFinite(value)) {
      rest().add(value);
    } else {
      nonFinite += value;
    }
  }

  /** Returns exactly {@code a + b - sum}, or no finite number if anything overflowed. */
  private static double roundingError(double a, double b, double sum) {
    double roundedB = sum - a;
    return (a - (sum - roundedB)) + (b - roundedB);
  }

  private Superaccumulator rest() {
    if (rest == null) {
      rest = new Superaccumulator();
    }
    return rest;
  }
}
