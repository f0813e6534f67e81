package dev.zset.sql.internal.memory;

import dev.zset.store.internal.Cancellation;
import org.jspecify.annotations.Nullable;

/**
 * Picks the first row of each key. While the keys fit in the budget it answers at once. After that
 * it puts aside the rows of new keys, and sorts them to find their firsts at the end.
 */
public final class DistinctRows implements AutoCloseable {
  private final MemoryContext memory;
  private final Cancellation cancellation;
  private final KeyTable seen;

  private final ByteWriter record = new ByteWriter();
  private @Nullable Sorter putAside;
  private KeyBatch keys = new KeyBatch();

  public DistinctRows(MemoryContext parent, Cancellation cancellation) {
    this.memory = parent.child();
    this.cancellation = cancellation;
    this.seen = new KeyTable(memory);
  }

  /** Writes the row at an index, if it has to be put aside. */
  public interface Payloads {
    void write(int index, ByteWriter out);
  }

  /** Takes the keys of the rows that are offered next. */
  public void load(KeyBatch batch) {
    keys = batch;
    seen.load(batch);
  }

  /** Tells whether a row is known to be its key's first. If not, it may yet be in {@link #rest}. */
  public boolean offer(int index, Payloads payloads) {
    if (seen.find(index) >= 0) {
      return false;
    }
    int keyLength = keys.startRecord(index, record);
    if (putAside == null) {
      if (seen.tryAdd(keys, index, record, 0)) {
        return true;
      }
      putAside = new Sorter(memory, cancellation);
    }
    payloads.write(index, record);
    putAside.add(record, keyLength);
    return false;
  }

  /** Ends the input, and returns the first rows that {@link #offer} could not tell. */
  public RecordCursor rest() {
    seen.close();
    if (putAside == null) {
      return () -> null;
    }
    RecordCursor sorted = putAside.sorted();
    return new RecordCursor() {
      private byte @Nullable [] key;

      @Override
      public @Nullable RecordView next() {
        RecordView next = sorted.next();
        while (next != null && key != null && next.hasKey(key, 0, key.length)) {
          next = sorted.next();
        }
        key = next == null ? null : next.copyKey();
        return next;
      }
    };
  }

  @Override
  public void close() {
    seen.close();
    if (putAside != null) {
      putAside.close();
    }
    memory.close();
  }
}
