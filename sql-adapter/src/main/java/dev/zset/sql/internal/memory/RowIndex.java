package dev.zset.sql.internal.memory;

import static java.util.Objects.requireNonNull;

import dev.zset.store.internal.Cancellation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds records by key, and those of one key in the order in which they came. It is filled first
 * and read afterwards. While the budget lasts it is a hash table, and after that a {@link
 * FileIndex}.
 */
public final class RowIndex implements AutoCloseable {
  private static final int PLACED_TOGETHER = 64;

  private final MemoryContext memory;
  private final Cancellation cancellation;
  private final RecordPages records;
  private int[] hashes = new int[4];
  private int[] nextOfKey = {};
  private boolean hasRepeats;
  private @Nullable HashSlots slots;
  private @Nullable FileIndex file;

  /** A position among the records of one key. It is meant to be used again. */
  public interface Matches extends RecordCursor {
    /** Takes the keys that are sought next. */
    void load(KeyBatch keys);

    /** Goes before the first record with one of those keys, which are sought in order. */
    void seek(int index);

    /** Goes before the first record with a batch's only key. */
    default Matches seek(KeyBatch key) {
      load(key);
      seek(0);
      return this;
    }

    /** Returns the place in {@link #all} of the record that was returned last. */
    int number();
  }

  public RowIndex(MemoryContext parent, Cancellation cancellation) {
    this.memory = parent.child();
    this.cancellation = cancellation;
    this.records = new RecordPages(memory);
  }

  /** Adds a record, which {@link KeyBatch#startRecord} began with one of some keys. */
  public void add(KeyBatch keys, int index, ByteWriter record) {
    int keyLength = keys.end(index) - keys.start(index);
    if (file == null && records.tryAdd(record, keyLength, Long.BYTES)) {
      if (records.size() > hashes.length) {
        hashes = Arrays.copyOf(hashes, hashes.length + hashes.length / 2);
      }
      hashes[records.size() - 1] = keys.hash(index);
      return;
    }
    if (file == null) {
      file = spill();
    }
    file.add(keys.hash(index), record.array(), 0, keyLength, record.size());
  }

  private FileIndex spill() {
    FileIndex spilled = new FileIndex(memory, cancellation);
    RecordView view = new RecordView();
    for (int i = 0; i < records.size(); i++) {
      records.get(i, view);
      spilled.add(hashes[i], view.bytes(), view.keyStart(), view.keyLength(), view.end());
    }
    records.clear();
    hashes = new int[0];
    return spilled;
  }

  /** Ends the input. */
  public RowIndex finish() {
    if (file != null) {
      file.finish();
      return this;
    }
    HashSlots table = new HashSlots(records, records.size());
    // Each hash gives way to a link. Going backwards leaves each chain in the order of arrival.
    for (int to = records.size(); to > 0; to -= PLACED_TOGETHER) {
      if (to % (PLACED_TOGETHER * PLACED_TOGETHER) < PLACED_TOGETHER) {
        cancellation.check();
      }
      int from = Math.max(0, to - PLACED_TOGETHER);
      table.prefetch(hashes, from, to);
      for (int i = to - 1; i >= from; i--) {
        hashes[i] = table.put(hashes[i], records.addressOf(i));
        hasRepeats |= hashes[i] >= 0;
      }
    }
    nextOfKey = hashes;
    slots = table;
    return this;
  }

  public Matches matches() {
    if (file != null) {
      return file.matches();
    }
    HashSlots table = requireNonNull(slots);
    return new Matches() {
      private RecordView view = new RecordView();
      private final HashSlots.Finder finder = table.new Finder();
      private int current;
      private int next = -1;

      @Override
      public void load(KeyBatch keys) {
        finder.load(keys);
        // Once a view has aged, G1 makes each store into it wait for all earlier cache misses.
        view = new RecordView();
      }

      @Override
      public void seek(int index) {
        next = finder.addressOf(index);
      }

      @Override
      public @Nullable RecordView next() {
        if (next < 0) {
          return null;
        }
        current = next;
        next = hasRepeats ? nextOfKey[number()] : -1;
        return records.at(current, view);
      }

      @Override
      public int number() {
        return records.numberAt(current);
      }
    };
  }

  /** Reads every record's payload. */
  public RecordCursor all() {
    return file != null ? file.all() : records.read(null);
  }

  @Override
  public void close() {
    records.clear();
    slots = null;
    hashes = new int[0];
    nextOfKey = hashes;
    memory.close();
  }
}
