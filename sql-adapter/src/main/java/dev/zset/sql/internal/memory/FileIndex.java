package dev.zset.sql.internal.memory;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Records in a file, sorted by the hashes of their keys. The heap holds only the first hash of each
 * small block, so that finding a key takes one read.
 */
final class FileIndex {
  private static final int BLOCK_BYTES = 768;
  private static final int BUFFER_BYTES = 32 * 1024;
  private static final int DIRECTORY_ENTRY_BYTES = 16;

  private final MemoryContext memory;
  private final Cancellation cancellation;
  private final TempFile file;
  private final Sorter sorter;
  private final ByteWriter scratch = new ByteWriter();
  private int[] firstHashes = {};
  private int[] firstNumbers = {};
  private long[] positions = {};
  private int blocks;

  FileIndex(MemoryContext memory, Cancellation cancellation) {
    this.memory = memory;
    this.cancellation = cancellation;
    this.file = memory.newFile();
    this.sorter = new Sorter(memory, cancellation);
  }

  void add(int hash, byte[] record, int from, int keyLength, int to) {
    startKey(hash, scratch);
    scratch.write(record, from, to);
    sorter.add(scratch, Integer.BYTES + keyLength);
  }

  /** Flips the sign, so that the bytes sort as the number does. */
  private static void startKey(int hash, ByteWriter out) {
    out.clear();
    out.writeInt(hash ^ Integer.MIN_VALUE);
  }

  void finish() {
    RecordCursor sorted = sorter.sorted();
    ByteWriter buffer = new ByteWriter();
    int number = 0;
    for (RecordView record = sorted.next(); record != null; record = sorted.next()) {
      int hash = Bytes.getInt(record.bytes(), record.keyStart()) ^ Integer.MIN_VALUE;
      long position = file.size() + buffer.size();
      if (blocks == 0 || position - positions[blocks - 1] >= BLOCK_BYTES) {
        startBlock(hash, number, position);
      }
      record.writeWhole(buffer);
      if (++number < 0) {
        throw new StoreException(
            StoreException.Kind.LIMIT,
            "A join or a sub-query cannot keep more than 2,147,483,647 rows");
      }
      if (buffer.size() >= BUFFER_BYTES) {
        cancellation.check();
        file.append(buffer);
      }
    }
    file.append(buffer);
    sorter.close();
  }

  private void startBlock(int hash, int number, long position) {
    if (blocks == positions.length) {
      int more = blocks / 2 + 8;
      memory.reserve((long) more * DIRECTORY_ENTRY_BYTES, "the directory of a temporary file");
      firstHashes = Arrays.copyOf(firstHashes, blocks + more);
      firstNumbers = Arrays.copyOf(firstNumbers, blocks + more);
      positions = Arrays.copyOf(positions, blocks + more);
    }
    firstHashes[blocks] = hash;
    firstNumbers[blocks] = number;
    positions[blocks++] = position;
  }

  /** Returns the last block that starts below a hash, or else the first. */
  private int blockOf(int hash) {
    int low = 0;
    for (int high = blocks - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (firstHashes[middle] < hash) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  RecordCursor all() {
    return new FileRecords(file, BUFFER_BYTES).seek(0, file.size());
  }

  RowIndex.Matches matches() {
    return new RowIndex.Matches() {
      private final FileRecords records =
          new FileRecords(file, BLOCK_BYTES + BLOCK_BYTES / 3).seek(0, 0);
      private final ByteWriter key = new ByteWriter();
      private KeyBatch keys = new KeyBatch();
      private int number;

      @Override
      public void load(KeyBatch batch) {
        keys = batch;
      }

      @Override
      public void seek(int index) {
        startKey(keys.hash(index), key);
        key.write(keys.array(), keys.start(index), keys.end(index));
        int block = blockOf(keys.hash(index));
        number = firstNumbers[block] - 1;
        records.seek(positions[block], file.size());
      }

      @Override
      public @Nullable RecordView next() {
        for (RecordView record = records.next(); record != null; record = records.next()) {
          number++;
          int order = record.compareKey(key.array(), 0, key.size());
          if (order == 0) {
            return record;
          } else if (order > 0) {
            records.seek(0, 0);
          }
        }
        return null;
      }

      @Override
      public int number() {
        return number;
      }
    };
  }
}
