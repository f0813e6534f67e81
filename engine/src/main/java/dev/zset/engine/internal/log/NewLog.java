package dev.zset.engine.internal.log;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** A log being built under a temporary name. Closing it before it is published deletes it. */
final class NewLog implements AutoCloseable {
  private final LogDirectory directory;
  private final long number;
  private final Path temporary;
  private final DiskFile file;
  private final long salt = ThreadLocalRandom.current().nextLong();
  private final FrameWriter base;
  private boolean mayBeVisible;

  NewLog(LogDirectory directory, long number, LogSizes sizes) throws IOException {
    this.directory = directory;
    this.number = number;
    temporary = directory.unfinished(number);
    directory.disk().delete(temporary);
    file = directory.disk().openToWrite(temporary);
    base = new FrameWriter(file, salt, sizes.frameBytes());
  }

  /** Returns the stream for the log's first commit. */
  OutputStream base() {
    return base;
  }

  Position finishBase() throws IOException {
    return base.finish();
  }

  void sync() throws IOException {
    file.sync();
  }

  /** Makes this the store's log, durably, and opens it for appending. */
  LogFile publish(Position end) throws IOException {
    file.write(
        0, new FileHeader(FileHeader.VERSION, salt, end.offset()).encode(), FileHeader.BYTES);
    file.sync();
    // Windows does not rename an open file.
    file.close();
    mayBeVisible = true;
    try {
      directory.disk().rename(temporary, directory.log(number));
    } catch (IOException e) {
      mayBeVisible = directory.newest() == number;
      throw e;
    }
    directory.disk().syncDirectory(directory.path());
    return directory.openToWrite(number);
  }

  /** Tells whether the next open may choose this log, even though publishing it failed. */
  boolean mayBeVisible() {
    return mayBeVisible;
  }

  @Override
  public void close() {
    file.close();
    directory.tryDelete(temporary);
  }
}
