package dev.zset.sql.internal.execute.vector;

import dev.zset.sql.internal.memory.Bytes;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.store.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Compares primitive columns, in the order of {@link Values#compare}. */
public final class ComparisonKernel implements Kernel {
  private final boolean ifLess;
  private final boolean ifEqual;
  private final boolean ifGreater;

  public ComparisonKernel(Comparison comparison) {
    ifLess = comparison.holds(-1);
    ifEqual = comparison.holds(0);
    ifGreater = comparison.holds(1);
  }

  @Override
  public @Nullable ColumnVector apply(ColumnVector[] operands, int size) {
    ColumnVector left = operands[0];
    ColumnVector right = operands[1];
    if (left instanceof ColumnVector.Texts texts) {
      return right instanceof ColumnVector.Constant constant
              && constant.value() instanceof String text
          ? compare(texts, Text.encode(text), size)
          : right instanceof ColumnVector.Texts others ? compare(texts, others, size) : null;
    } else if (left instanceof ColumnVector.Doubles || right instanceof ColumnVector.Doubles) {
      double[] a = NumberKernels.doubles(left, size);
      double[] b = NumberKernels.doubles(right, size);
      return a == null || b == null ? null : compare(a, b, size);
    }
    long[] a = NumberKernels.longs(left, size);
    long[] b = NumberKernels.longs(right, size);
    return a == null || b == null ? null : compare(a, b, size);
  }

  private ColumnVector compare(double[] a, double[] b, int size) {
    boolean[] out = new boolean[size];
    for (int i = 0; i < size; i++) {
      out[i] =
          a[i] < b[i]
              ? ifLess
              : a[i] > b[i] ? ifGreater : holds(Double.compare(a[i] + 0.0, b[i] + 0.0));
    }
    return new ColumnVector.Booleans(out);
  }

  private ColumnVector compare(long[] a, long[] b, int size) {
    boolean[] out = new boolean[size];
    for (int i = 0; i < size; i++) {
      out[i] = holds(Long.compare(a[i], b[i]));
    }
    return new ColumnVector.Booleans(out);
  }

  private ColumnVector compare(ColumnVector.Texts texts, byte[] other, int size) {
    byte[] bytes = texts.bytes();
    int[] offsets = texts.offsets();
    long first = Bytes.head(other, 0, other.length);
    long second = Bytes.head(other, Long.BYTES, other.length);
    boolean[] out = new boolean[size];
    for (int row = compareHeads(bytes, offsets, first, second, 0, out);
        row < size;
        row = compareHeads(bytes, offsets, first, second, row + 1, out)) {
      out[row] =
          holds(Bytes.compare(bytes, offsets[row], offsets[row + 1], other, 0, other.length));
    }
    return new ColumnVector.Booleans(out);
  }

  /**
   * Decides rows by their first two words, and returns the first row that those do not decide. With
   * no call in it, the loop keeps its state in registers.
   */
  private int compareHeads(
      byte[] bytes, int[] offsets, long first, long second, int firstRow, boolean[] out) {
    for (int row = firstRow; row < out.length; row++) {
      int at = offsets[row];
      if (at > bytes.length - 2 * Long.BYTES) {
        return row;
      }
      long difference = Bytes.getLong(bytes, at) ^ first;
      long against = first;
      if (difference == 0) {
        at += Long.BYTES;
        difference = Bytes.getLong(bytes, at) ^ second;
        against = second;
      }
      int sameBits = Long.numberOfLeadingZeros(difference);
      if (difference == 0 || at + (sameBits >>> 3) >= offsets[row + 1]) {
        return row;
      }
      out[row] = against << sameBits < 0 ? ifLess : ifGreater;
    }
    return out.length;
  }

  private ColumnVector compare(ColumnVector.Texts a, ColumnVector.Texts b, int size) {
    boolean[] out = new boolean[size];
    for (int i = 0; i < size; i++) {
      out[i] =
          holds(
              Bytes.compare(
                  a.bytes(),
                  a.offsets()[i],
                  a.offsets()[i + 1],
                  b.bytes(),
                  b.offsets()[i],
                  b.offsets()[i + 1]));
    }
    return new ColumnVector.Booleans(out);
  }

  private boolean holds(int order) {
    return order < 0 ? ifLess : order == 0 ? ifEqual : ifGreater;
  }
}
