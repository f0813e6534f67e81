package dev.zset.engine.internal.log;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/** A file's bytes in the page cache and on the platter. */
final class MemoryFile {
  static final int SECTOR = 512;

  private byte[] cached;
  private byte[] stored;
  private final BitSet dirty = new BitSet();

  /** The lowest size since the last sync. */
  private int trimmedTo;

  int handles;

  MemoryFile(byte[] contents) {
    cached = contents;
    stored = contents;
    trimmedTo = contents.length;
  }

  /** Returns what a reader sees. The array is never changed. */
  byte[] cached() {
    return cached;
  }

  byte[] stored() {
    return stored;
  }

  void write(int offset, byte[] bytes, int length) {
    cached = Arrays.copyOf(cached, Math.max(cached.length, offset + length));
    System.arraycopy(bytes, 0, cached, offset, length);
    dirty.set(offset / SECTOR, (offset + length + SECTOR - 1) / SECTOR);
  }

  void truncate(int size) {
    cached = Arrays.copyOf(cached, size);
    trimmedTo = Math.min(trimmedTo, size);
  }

  /** Returns the same file, for a process that starts after this one was killed. */
  MemoryFile copy() {
    MemoryFile copy = new MemoryFile(stored);
    copy.cached = cached;
    copy.trimmedTo = trimmedTo;
    copy.dirty.or(dirty);
    return copy;
  }

  /** Stores what an earlier {@link #copy} held, and nothing that was written since. */
  void finishSync(MemoryFile atStart) {
    stored = atStart.merge(atStart.cached.length, atStart.dirty);
    trimmedTo = stored.length;
    if (Arrays.equals(cached, atStart.cached)) {
      dirty.clear();
    }
  }

  /** As Linux does, marks the pages clean although they never reached the disk. */
  void failSync() {
    dirty.clear();
  }

  /** Returns what is left if only some of the unsynced sectors, and of the growth, were stored. */
  byte[] scramble(Random random) {
    if (random.nextInt(8) == 0) {
      return stored;
    }
    BitSet survivors = new BitSet();
    dirty.stream().filter(sector -> random.nextInt(3) > 0).forEach(survivors::set);
    int growth = cached.length - trimmedTo;
    return merge(
        trimmedTo + (random.nextBoolean() ? growth : random.nextInt(growth + 1)), survivors);
  }

  private byte[] merge(int size, BitSet sectors) {
    byte[] merged = Arrays.copyOf(Arrays.copyOf(stored, trimmedTo), size);
    sectors.stream()
        .map(sector -> sector * SECTOR)
        .filter(start -> start < size)
        .forEach(at -> System.arraycopy(cached, at, merged, at, Math.min(SECTOR, size - at)));
    return merged;
  }
}
