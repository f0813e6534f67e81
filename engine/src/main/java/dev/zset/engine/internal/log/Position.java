package dev.zset.engine.internal.log;

/**
 * A place between two frames.
 *
 * @param offset where the next frame starts
 * @param previous where the frame before it starts
 * @param checksum that frame's checksum, which the next one continues
 */
record Position(long offset, long previous, int checksum) {
  static final Position START = new Position(FileHeader.BYTES, 0, 0);

  Position after(FrameHeader frame) {
    return new Position(
        offset + FrameHeader.HEADER_BYTES + frame.length(), offset, frame.checksum());
  }
}
