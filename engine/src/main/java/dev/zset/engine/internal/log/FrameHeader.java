package dev.zset.engine.internal.log;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The header of one piece of a commit. It has a checksum of its own, so a damaged length is never
 * trusted, and later frames can be found without it.
 *
 * @param last whether this frame ends its commit
 * @param length the bytes of payload that follow
 * @param synced how much of the file was known to be on the disk when this frame was written
 * @param checksum of the previous frame's checksum and this payload, so of the whole log so far
 */
record FrameHeader(boolean last, int length, long synced, int checksum) {
  static final int HEADER_BYTES = 20;
  static final int MAX_PAYLOAD = 1 << 16;

  private static final int MORE = 1;
  private static final int LAST = 2;
  private static final int SYNCED_AT = 4;
  private static final int CHECKSUM_AT = 12;
  private static final int SEAL_AT = 16;

  /** Returns the header at {@code at}, or null unless it was written for this file and offset. */
  static @Nullable FrameHeader parse(byte[] bytes, int at, long salt, long offset) {
    int kind = bytes[at];
    if (kind != MORE && kind != LAST) {
      return null;
    }
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    int length = fields.getInt(at) & 0xFF_FFFF;
    long synced = fields.getLong(at + SYNCED_AT);
    if (length > MAX_PAYLOAD
        || Long.compareUnsigned(synced, offset) > 0
        || fields.getInt(at + SEAL_AT) != seal(bytes, at, salt, offset)) {
      return null;
    }
    return new FrameHeader(kind == LAST, length, synced, fields.getInt(at + CHECKSUM_AT));
  }

  /** Writes this header at the start of the array. */
  void encode(byte[] bytes, long salt, long offset) {
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    fields.putInt((last ? LAST : MORE) << 24 | length).putLong(synced).putInt(checksum);
    fields.putInt(seal(bytes, 0, salt, offset));
  }

  static int checksum(int previous, byte[] bytes, int at, int length) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(previous).array());
    crc.update(bytes, at, length);
    return (int) crc.getValue();
  }

  private static int seal(byte[] bytes, int at, long salt, long offset) {
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(2 * Long.BYTES).putLong(salt).putLong(offset).array());
    crc.update(bytes, at, SEAL_AT);
    return (int) crc.getValue();
  }
}
