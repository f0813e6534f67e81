package dev.zset.sql.internal.execute.vector;

import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.RowFormat;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers a batch from rows that are in the {@link RowFormat}. */
public final class BatchBuilder {
  private final int capacity;
  private VectorBuilder[] columns = {};
  private int size;
  private long bytes;

  public BatchBuilder(int capacity) {
    this.capacity = capacity;
  }

  public int size() {
    return size;
  }

  public boolean isFull() {
    return size == capacity || bytes >= Batch.MAX_BYTES;
  }

  /** Reads the rows of some records as batches. */
  public static @Nullable Batch read(RecordCursor records, int capacity) {
    BatchBuilder builder = new BatchBuilder(capacity);
    for (RecordView record; !builder.isFull() && (record = records.next()) != null; ) {
      builder.readRow(record.payload());
    }
    return builder.size == 0 ? null : builder.build();
  }

  public void readRow(ByteReader in) {
    int start = in.position();
    start(in.readLength());
    for (VectorBuilder column : columns) {
      column.read(in);
    }
    bytes += in.position() - start;
  }

  public void addNulls(int width) {
    start(width);
    for (VectorBuilder column : columns) {
      column.add(null);
    }
  }

  private void start(int width) {
    if (size++ == 0) {
      columns = new VectorBuilder[width];
      Arrays.setAll(columns, i -> new VectorBuilder(capacity));
    }
  }

  public Batch build() {
    ColumnVector[] built = new ColumnVector[columns.length];
    Arrays.setAll(built, i -> columns[i].build());
    return new Batch(size, built);
  }
}
