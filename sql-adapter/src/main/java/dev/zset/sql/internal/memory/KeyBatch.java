package dev.zset.sql.internal.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys of a batch of rows, end to end, with their hashes. It is meant to be used again. */
public final class KeyBatch {
  private final ByteWriter bytes = new ByteWriter();
  private int[] offsets = new int[2];
  private int[] hashes = new int[1];
  private int size;
  private int hashed;

  public void clear() {
    bytes.clear();
    size = 0;
    hashed = 0;
  }

  /** Returns where the next key is to be written. */
  public ByteWriter writer() {
    return bytes;
  }

  /** Ends the key that was written. */
  public void endKey() {
    if (size == hashes.length) {
      hashes = Arrays.copyOf(hashes, 4 * size);
      offsets = Arrays.copyOf(offsets, hashes.length + 1);
    }
    offsets[++size] = bytes.size();
  }

  /** Appends keys of one text each, which lie end to end in an array. */
  public void addTexts(byte[] texts, int[] starts, int count) {
    boolean plain = Bytes.indexOf(texts, starts[0], starts[count], (byte) 0) < 0;
    for (int i = 0; i < count; i++) {
      if (plain) {
        KeyFormat.writePlainText(texts, starts[i], starts[i + 1], bytes);
      } else {
        KeyFormat.writeText(texts, starts[i], starts[i + 1], bytes);
      }
      endKey();
    }
  }

  /** Makes this a batch of the one key of some values. */
  public KeyBatch set(@Nullable Object... values) {
    clear();
    for (Object value : values) {
      KeyFormat.write(value, bytes);
    }
    endKey();
    return this;
  }

  public int size() {
    return size;
  }

  /** Starts a record with one of the keys, and returns that key's length. */
  public int startRecord(int index, ByteWriter record) {
    record.clear();
    record.write(bytes.array(), start(index), end(index));
    return record.size();
  }

  byte[] array() {
    return bytes.array();
  }

  int start(int index) {
    return offsets[index];
  }

  int end(int index) {
    return offsets[index + 1];
  }

  /**
   * Hashes in a loop of its own, since reading bytes that were just written stalls the processor.
   */
  int[] hashes() {
    for (; hashed < size; hashed++) {
      hashes[hashed] = Bytes.hash(bytes.array(), offsets[hashed], offsets[hashed + 1]);
    }
    return hashes;
  }

  int hash(int index) {
    return hashes()[index];
  }
}
