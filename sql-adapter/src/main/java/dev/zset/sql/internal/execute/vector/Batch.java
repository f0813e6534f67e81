package dev.zset.sql.internal.execute.vector;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.DistinctRows;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.RowFormat;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Some rows, at least one, as columns. */
public final class Batch {
  /** Enough to hide the cost of a call, and few enough to stay in the processor's cache. */
  public static final int MAX_ROWS = 1024;

  /** A batch takes no further rows once they are this large. */
  public static final int MAX_BYTES = 256 * 1024;

  private final int size;
  private final @Nullable ColumnVector[] columns;
  private final @Nullable List<@Nullable Object[]> rows;
  private final @Nullable IntFunction<ColumnVector> source;

  public Batch(int size, ColumnVector[] columns) {
    this.size = size;
    this.columns = columns;
    this.rows = null;
    this.source = null;
  }

  public Batch(List<@Nullable Object[]> rows) {
    this.size = rows.size();
    this.columns = new ColumnVector[rows.get(0).length];
    this.rows = rows;
    this.source = index -> ColumnVector.of(rows.size(), row -> rows.get(row)[index]);
  }

  /** Creates a batch that makes each column only if it is read. */
  public Batch(int size, int width, IntFunction<ColumnVector> source) {
    this.size = size;
    this.columns = new ColumnVector[width];
    this.rows = null;
    this.source = source;
  }

  public int size() {
    return size;
  }

  public int width() {
    return columns.length;
  }

  public ColumnVector column(int index) {
    ColumnVector column = columns[index];
    if (column == null) {
      column = requireNonNull(source).apply(index);
      columns[index] = column;
    }
    return column;
  }

  /** Returns a row, which outlives the batch. */
  public @Nullable Object[] row(int index) {
    if (rows != null) {
      return rows.get(index);
    }
    @Nullable Object[] row = new Object[columns.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = column(i).get(index);
    }
    return row;
  }

  /** Returns some rows, in the order given. The indexes must not change afterwards. */
  public Batch select(int[] indexes, int count) {
    return new Batch(count, width(), i -> column(i).select(indexes, count));
  }

  /** Does as {@link #select} for indexes that only rise, and so copies nothing if all are there. */
  public Batch keep(int[] indexes, int count) {
    return count == size ? this : select(indexes, count);
  }

  /** Returns this batch's columns and then another's. */
  public Batch beside(Batch right) {
    return new Batch(
        size, width() + right.width(), i -> i < width() ? column(i) : right.column(i - width()));
  }

  public static Batch ofNulls(int size, int width) {
    return new Batch(size, width, i -> new ColumnVector.Constant(null));
  }

  /** Writes a row as {@link RowFormat#writeRow} does. */
  public void writeRow(int index, ByteWriter out) {
    out.writeLength(columns.length);
    for (int i = 0; i < columns.length; i++) {
      column(i).write(index, out);
    }
  }

  /** Replaces some keys by those of this batch's rows. */
  public KeyBatch toKeys(KeyBatch keys) {
    ColumnVector[] all = new ColumnVector[width()];
    Arrays.setAll(all, this::column);
    keys.clear();
    if (all.length == 1 && all[0] instanceof ColumnVector.Texts texts) {
      keys.addTexts(texts.bytes(), texts.offsets(), size);
      return keys;
    }
    for (int row = 0; row < size; row++) {
      for (ColumnVector column : all) {
        column.writeKey(row, keys.writer());
      }
      keys.endKey();
    }
    return keys;
  }

  /** Returns the rows for which a condition is TRUE, or null if there are none. */
  public @Nullable Batch where(ColumnVector condition) {
    int[] found = new int[size];
    int count = condition.findTrue(size, found);
    return count == 0 ? null : keep(found, count);
  }

  /** Returns the rows that are known to be the first of their kind, or null if there are none. */
  public @Nullable Batch firsts(DistinctRows seen, KeyBatch keys) {
    seen.load(toKeys(keys));
    DistinctRows.Payloads payloads = this::writeRow;
    boolean[] first = new boolean[size];
    for (int row = 0; row < size; row++) {
      first[row] = seen.offer(row, payloads);
    }
    return where(new ColumnVector.Booleans(first));
  }
}
