package dev.zset.engine.internal.log;

import java.io.IOException;

/** An open file. One thread at a time uses it, and another may be in {@link #sync} meanwhile. */
interface DiskFile extends AutoCloseable {
  long size() throws IOException;

  /** Reads into the start of the array, and returns less than asked only at the end of the file. */
  int read(long offset, byte[] into, int length) throws IOException;

  /** Writes the start of the array. If this throws, part of it may have been written. */
  void write(long offset, byte[] bytes, int length) throws IOException;

  void truncate(long size) throws IOException;

  /** Makes the contents and the size survive power loss. */
  void sync() throws IOException;

  /** Never fails: what must last has been synced before. */
  @Override
  void close();
}
