package dev.zset.engine.internal.log;

import java.nio.file.Path;

/** An open log whose header has been checked. */
record LogFile(long number, Path path, DiskFile file, FileHeader header) implements AutoCloseable {
  @Override
  public void close() {
    file.close();
  }
}
