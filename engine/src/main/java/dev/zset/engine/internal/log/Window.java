package dev.zset.engine.internal.log;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A bounded buffer that slides over a log, up to a fixed limit. */
final class Window {
  private static final int CAPACITY = 4 * FrameHeader.MAX_PAYLOAD;

  private final LogFile log;
  private final long limit;
  private byte[] bytes = new byte[0];
  private long start;
  private int filled;

  Window(LogFile log, long limit) {
    this.log = log;
    this.limit = limit;
  }

  /** Returns the buffer, which holds until the next load. */
  byte[] bytes() {
    return bytes;
  }

  /** Returns where a range of the file is in {@link #bytes}, or -1 if the file ends before that. */
  int load(long offset, int length) throws IOException {
    if (offset + length > limit) {
      return -1;
    }
    if (offset < start || offset + length > start + filled) {
      int wanted = (int) Math.min(CAPACITY, limit - offset);
      if (bytes.length < wanted) {
        bytes = new byte[wanted];
      }
      filled = log.file().read(offset, bytes, wanted);
      start = offset;
    }
    return offset + length > start + filled ? -1 : (int) (offset - start);
  }

  /** Returns the frame header at an offset, or null if there is no intact one. */
  @Nullable FrameHeader header(long offset) throws IOException {
    int at = load(offset, FrameHeader.HEADER_BYTES);
    return at < 0 ? null : FrameHeader.parse(bytes, at, log.header().salt(), offset);
  }
}
