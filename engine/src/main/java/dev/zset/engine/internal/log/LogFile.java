package dev.zset.engine.internal.log;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An open log whose header has been checked. */
record LogFile(long number, Path path, DiskFile file, FileHeader header) implements AutoCloseable {
  /** Returns the header of the frame that ends at a position, or null if there is none. */
  @Nullable FrameHeader frameBefore(Position position) throws IOException {
    long offset = position.previous();
    return new Window(this, offset + FrameHeader.HEADER_BYTES).header(offset);
  }

  @Override
  public void close() {
    file.close();
  }
}
