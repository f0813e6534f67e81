package dev.zset.sql.internal.execute.vector;

import dev.zset.sql.internal.value.Arithmetic;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Arithmetic on primitive columns. What may fail is left to the function for single values. */
public final class NumberKernels {
  /** Below this, a double's whole multiples of a smaller whole number are exact. */
  private static final double MAX_EXACT = 0x1p52;

  private NumberKernels() {}

  public static Kernel onDoubles(Arithmetic operator) {
    return (operands, size) -> {
      double[] a = doubles(operands[0], size);
      if (a != null
          && operator == Arithmetic.REMAINDER
          && operands[1] instanceof ColumnVector.Constant constant
          && constant.value() instanceof Number divisor) {
        return new ColumnVector.Doubles(remainders(a, divisor.doubleValue(), size));
      }
      double[] b = doubles(operands[1], size);
      return a == null || b == null ? null : new ColumnVector.Doubles(apply(operator, a, b, size));
    };
  }

  private static double[] apply(Arithmetic operator, double[] a, double[] b, int size) {
    double[] out = new double[size];
    switch (operator) {
      case ADD -> {
        for (int i = 0; i < size; i++) {
          out[i] = a[i] + b[i];
        }
      }
      case SUBTRACT -> {
        for (int i = 0; i < size; i++) {
          out[i] = a[i] - b[i];
        }
      }
      case MULTIPLY -> {
        for (int i = 0; i < size; i++) {
          out[i] = a[i] * b[i];
        }
      }
      case DIVIDE -> {
        for (int i = 0; i < size; i++) {
          out[i] = b[i] == 0 ? operator.apply(a[i], b[i]) : a[i] / b[i];
        }
      }
      case REMAINDER -> {
        for (int i = 0; i < size; i++) {
          out[i] = operator.apply(a[i], b[i]);
        }
      }
    }
    return out;
  }

  /** The JVM's own remainder of doubles is a slow library call, which whole divisors can avoid. */
  private static double[] remainders(double[] a, double b, int size) {
    double limit = b >= 1 && b < MAX_EXACT && b == Math.rint(b) ? MAX_EXACT : 0;
    double[] out = new double[size];
    // This loop has no branch, so it becomes vector instructions. The next one mends its mistakes.
    for (int i = 0; i < size; i++) {
      out[i] = a[i] - Math.floor(a[i] / b) * b;
    }
    for (int i = 0; i < size; i++) {
      if (!(a[i] > 0 && a[i] < limit && out[i] >= 0)) {
        out[i] = Arithmetic.REMAINDER.apply(a[i], b);
      }
    }
    return out;
  }

  public static Kernel onLongs(Arithmetic operator) {
    return (operands, size) -> {
      long[] a = longs(operands[0], size);
      long[] b = longs(operands[1], size);
      if (a == null || b == null) {
        return null;
      }
      long[] out = new long[size];
      for (int i = 0; i < size; i++) {
        out[i] = operator.apply(a[i], b[i]);
      }
      return new ColumnVector.Longs(out);
    };
  }

  /** Converts a column to doubles, and applies a function to each. */
  public static Kernel onDouble(DoubleUnaryOperator function) {
    return (operands, size) -> {
      double[] values = doubles(operands[0], size);
      if (values == null) {
        return null;
      }
      double[] out = new double[size];
      for (int i = 0; i < size; i++) {
        out[i] = function.applyAsDouble(values[i]);
      }
      return new ColumnVector.Doubles(out);
    };
  }

  /** Returns a column as doubles, or null if it is not known to hold only numbers. */
  static double @Nullable [] doubles(ColumnVector column, int size) {
    if (column instanceof ColumnVector.Doubles doubles) {
      return doubles.values();
    }
    if (column instanceof ColumnVector.Longs longs) {
      double[] values = new double[size];
      for (int i = 0; i < size; i++) {
        values[i] = (double) longs.values()[i];
      }
      return values;
    } else if (column instanceof ColumnVector.Constant constant
        && constant.value() instanceof Number number) {
      double[] values = new double[size];
      Arrays.fill(values, number.doubleValue());
      return values;
    }
    return null;
  }

  /** Returns a column as longs, or null if it is not known to hold only integers. */
  static long @Nullable [] longs(ColumnVector column, int size) {
    if (column instanceof ColumnVector.Longs longs) {
      return longs.values();
    }
    if (column instanceof ColumnVector.Constant constant
        && (constant.value() instanceof Long || constant.value() instanceof Integer)) {
      long[] values = new long[size];
      Arrays.fill(values, ((Number) constant.value()).longValue());
      return values;
    }
    return null;
  }
}
