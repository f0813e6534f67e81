package dev.zset.engine.internal.log;

import java.io.IOException;
import java.io.OutputStream;

/** Cuts a commit's bytes into frames, and writes each frame with one call. */
final class FrameWriter extends OutputStream {
  private final DiskFile file;
  private final long salt;
  private final byte[] buffer;
  private int filled = FrameHeader.HEADER_BYTES;
  private Position position = Position.START;
  private long synced;

  FrameWriter(DiskFile file, long salt, int payloadBytes) {
    this.file = file;
    this.salt = salt;
    buffer = new byte[FrameHeader.HEADER_BYTES + payloadBytes];
  }

  /** Starts a commit, and forgets any that was left unfinished. */
  void begin(Position at, long syncedOffset) {
    position = at;
    synced = syncedOffset;
    filled = FrameHeader.HEADER_BYTES;
  }

  @Override
  public void write(int value) throws IOException {
    makeRoom();
    buffer[filled++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      makeRoom();
      int count = Math.min(length - done, buffer.length - filled);
      System.arraycopy(bytes, offset + done, buffer, filled, count);
      filled += count;
      done += count;
    }
  }

  /** Writes the commit's last frame, and returns its end. */
  Position finish() throws IOException {
    emit(/* last= */ true);
    return position;
  }

  private void makeRoom() throws IOException {
    if (filled == buffer.length) {
      emit(/* last= */ false);
    }
  }

  private void emit(boolean last) throws IOException {
    int length = filled - FrameHeader.HEADER_BYTES;
    int checksum =
        FrameHeader.checksum(position.checksum(), buffer, FrameHeader.HEADER_BYTES, length);
    FrameHeader frame = new FrameHeader(last, length, synced, checksum);
    frame.encode(buffer, salt, position.offset());
    file.write(position.offset(), buffer, filled);
    position = position.after(frame);
    filled = FrameHeader.HEADER_BYTES;
  }
}
