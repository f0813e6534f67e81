package dev.zset.sql.internal.execute.vector;

import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.KeyFormat;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One column of a {@link Batch}. The primitive forms hold no NULL, so their loops test for none. A
 * column may change its form from batch to batch, and its arrays may be longer than the batch.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public sealed interface ColumnVector {
  @Nullable Object get(int row);

  /** Copies some rows, in the order given. */
  ColumnVector select(int[] rows, int count);

  default boolean isNull(int row) {
    return false;
  }

  default boolean mayHoldNull() {
    return this instanceof Boxed || isNull(0);
  }

  /** Puts the indexes of the rows that are TRUE in an array, and returns how many there are. */
  default int findTrue(int size, int[] found) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (get(row) instanceof Boolean truth && truth) {
        found[count++] = row;
      }
    }
    return count;
  }

  /** Writes a value in the {@link KeyFormat}. */
  default void writeKey(int row, ByteWriter out) {
    KeyFormat.write(get(row), out);
  }

  /** Writes a value in the {@link RowFormat}. */
  default void write(int row, ByteWriter out) {
    RowFormat.write(get(row), out);
  }

  /** Returns some values in the most primitive form that numbers allow. */
  static ColumnVector of(int count, IntFunction<@Nullable Object> values) {
    VectorBuilder builder = new VectorBuilder(count);
    for (int row = 0; row < count; row++) {
      builder.add(values.apply(row));
    }
    return builder.build();
  }

  record Doubles(double[] values) implements ColumnVector {
    @Override
    public Object get(int row) {
      return values[row];
    }

    @Override
    public ColumnVector select(int[] rows, int count) {
      double[] selected = new double[count];
      for (int i = 0; i < count; i++) {
        selected[i] = values[rows[i]];
      }
      return new Doubles(selected);
    }

    @Override
    public void writeKey(int row, ByteWriter out) {
      KeyFormat.writeDouble(values[row], out);
    }

    @Override
    public void write(int row, ByteWriter out) {
      RowFormat.writeDouble(values[row], out);
    }
  }

  record Longs(long[] values) implements ColumnVector {
    @Override
    public Object get(int row) {
      return values[row];
    }

    @Override
    public ColumnVector select(int[] rows, int count) {
      long[] selected = new long[count];
      for (int i = 0; i < count; i++) {
        selected[i] = values[rows[i]];
      }
      return new Longs(selected);
    }

    @Override
    public void writeKey(int row, ByteWriter out) {
      KeyFormat.writeLong(values[row], out);
    }

    @Override
    public void write(int row, ByteWriter out) {
      RowFormat.writeLong(values[row], out);
    }
  }

  /** Text as its bytes: row i lies from {@code offsets[i]} up to {@code offsets[i + 1]}. */
  record Texts(byte[] bytes, int[] offsets) implements ColumnVector {
    @Override
    public Object get(int row) {
      return Text.decode(bytes, offsets[row], offsets[row + 1] - offsets[row]);
    }

    @Override
    public ColumnVector select(int[] rows, int count) {
      int[] starts = new int[count + 1];
      for (int i = 0; i < count; i++) {
        starts[i + 1] = starts[i] + offsets[rows[i] + 1] - offsets[rows[i]];
      }
      ByteWriter selected = new ByteWriter(starts[count]);
      for (int i = 0; i < count; i++) {
        selected.write(bytes, offsets[rows[i]], offsets[rows[i] + 1]);
      }
      return new Texts(selected.array(), starts);
    }

    @Override
    public void writeKey(int row, ByteWriter out) {
      KeyFormat.writeText(bytes, offsets[row], offsets[row + 1], out);
    }

    @Override
    public void write(int row, ByteWriter out) {
      RowFormat.writeText(bytes, offsets[row], offsets[row + 1], out);
    }
  }

  record Booleans(boolean[] values) implements ColumnVector {
    private static final boolean[] NONE = new boolean[Batch.MAX_ROWS];

    @Override
    public Object get(int row) {
      return values[row];
    }

    @Override
    public ColumnVector select(int[] rows, int count) {
      boolean[] selected = new boolean[count];
      for (int i = 0; i < count; i++) {
        selected[i] = values[rows[i]];
      }
      return new Booleans(selected);
    }

    @Override
    public int findTrue(int size, int[] found) {
      int count = 0;
      for (int row = 0; row < size; ) {
        // Long gaps are skipped with vector instructions, and short ones without branches.
        int gap = Arrays.mismatch(values, row, size, NONE, row, size);
        row = gap < 0 ? size : row + gap;
        for (int end = Math.min(size, row + (gap < 16 ? 64 : 1)); row < end; row++) {
          found[count] = row;
          count += values[row] ? 1 : 0;
        }
      }
      return count;
    }
  }

  /** The same value in every row. */
  record Constant(@Nullable Object value) implements ColumnVector {
    @Override
    public @Nullable Object get(int row) {
      return value;
    }

    @Override
    public ColumnVector select(int[] rows, int count) {
      return this;
    }

    @Override
    public boolean isNull(int row) {
      return value == null;
    }
  }

  /** Values of any type, as rows hold them. */
  record Boxed(@Nullable Object[] values) implements ColumnVector {
    @Override
    public @Nullable Object get(int row) {
      return values[row];
    }

    @Override
    public ColumnVector select(int[] rows, int count) {
      return of(count, i -> values[rows[i]]);
    }

    @Override
    public boolean isNull(int row) {
      return values[row] == null;
    }
  }
}
