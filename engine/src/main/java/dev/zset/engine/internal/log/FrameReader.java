package dev.zset.engine.internal.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads frames in order, and gives out only those whose checksums hold. */
final class FrameReader {
  private final LogFile log;
  private final Window window;
  private final long limit;
  private Position position;
  private ByteBuffer payload = ByteBuffer.allocate(0);

  FrameReader(LogFile log, Position from, long limit) {
    this.log = log;
    this.limit = limit;
    window = new Window(log, limit);
    position = from;
  }

  /** Returns the end of the frame read last. */
  Position position() {
    return position;
  }

  /** Returns the payload of the frame read last, which holds until the next is read. */
  ByteBuffer payload() {
    return payload;
  }

  /** Returns how many bytes lie between the position and the limit. */
  long remaining() {
    return limit - position.offset();
  }

  /** Reads the next frame, or returns null and stays put if it is not there whole. */
  @Nullable FrameHeader tryNext() throws IOException {
    FrameHeader frame = window.header(position.offset());
    if (frame == null) {
      return null;
    }
    int length = frame.length();
    int at = window.load(position.offset() + FrameHeader.HEADER_BYTES, length);
    if (at < 0
        || FrameHeader.checksum(position.checksum(), window.bytes(), at, length)
            != frame.checksum()) {
      return null;
    }
    payload = ByteBuffer.wrap(window.bytes(), at, length);
    position = position.after(frame);
    return frame;
  }

  /** Reads a frame that is known to have been written. */
  FrameHeader next() throws IOException {
    FrameHeader frame = tryNext();
    if (frame == null) {
      throw BadLogException.damage(log.path(), position.offset(), "bad frame");
    }
    return frame;
  }
}
