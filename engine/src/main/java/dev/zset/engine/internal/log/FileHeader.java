package dev.zset.engine.internal.log;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * The start of a log file.
 *
 * @param salt a random number in each frame's checksum, so that neither a member's bytes nor a
 *     block left from another file can pass for a frame
 * @param baseEnd the file's size when it got its name, all of which had been synced
 */
record FileHeader(int version, long salt, long baseEnd) {
  static final int BYTES = 32;
  static final int VERSION = 2;

  private static final byte[] MAGIC = "ZSETLOG\n".getBytes(US_ASCII);
  private static final int VERSION_AT = 8;
  private static final int SALT_AT = 12;
  private static final int BASE_END_AT = 20;
  private static final int CHECKSUM_AT = 28;

  static FileHeader read(DiskFile file, Path path) throws IOException {
    byte[] bytes = new byte[BYTES];
    int length = file.read(0, bytes, BYTES);
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    int compared = Math.min(length, MAGIC.length);
    if (!Arrays.equals(bytes, 0, compared, MAGIC, 0, compared)) {
      throw new BadLogException(path, 0, "this is not a zset log, or its start is damaged");
    }
    // The version comes before the checksum, since a later one may lay the rest out differently.
    long version = Integer.toUnsignedLong(fields.getInt(VERSION_AT));
    if (version > VERSION) {
      throw new BadLogException(
          path,
          VERSION_AT,
          "format version "
              + version
              + " is newer than this release, which reads up to "
              + VERSION);
    }
    if (length < BYTES) {
      throw BadLogException.damage(path, length, "the file ends inside its header");
    }
    if (version == 0 || fields.getInt(CHECKSUM_AT) != checksum(bytes)) {
      throw BadLogException.damage(path, 0, "bad header");
    }
    return new FileHeader((int) version, fields.getLong(SALT_AT), fields.getLong(BASE_END_AT));
  }

  /** Tells whether a file holds the start of a header that we can read, and no more. */
  static boolean isCutShort(DiskFile file) throws IOException {
    byte[] bytes = new byte[BYTES];
    int length = file.read(0, bytes, BYTES);
    int fixed = Math.min(length, SALT_AT);
    return length < BYTES
        && IntStream.rangeClosed(1, VERSION)
            .mapToObj(version -> new FileHeader(version, 0, 0).encode())
            .anyMatch(header -> Arrays.equals(bytes, 0, fixed, header, 0, fixed));
  }

  byte[] encode() {
    ByteBuffer fields = ByteBuffer.allocate(BYTES);
    byte[] bytes = fields.put(MAGIC).putInt(version).putLong(salt).putLong(baseEnd).array();
    fields.putInt(checksum(bytes));
    return bytes;
  }

  private static int checksum(byte[] header) {
    CRC32C crc = new CRC32C();
    crc.update(header, 0, CHECKSUM_AT);
    return (int) crc.getValue();
  }
}
