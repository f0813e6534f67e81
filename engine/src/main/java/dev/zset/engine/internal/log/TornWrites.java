package dev.zset.engine.internal.log;

import java.io.IOException;
import java.util.Arrays;

/**
 * Tells a write that a crash cut short from damage.
 *
 * <p>If no frame follows a bad one, the log ended there. If one does, that is damage, but for one
 * case: power loss can keep a later sector and lose an earlier one, which then reads as zeros. That
 * happens only to unsynced data, and each frame says how much had been synced before it.
 */
final class TornWrites {
  private static final int SECTOR = 512;
  private static final byte[] ZEROS = new byte[SECTOR];

  private TornWrites() {}

  /** Tells whether a crash explains that there is no good frame at {@code fault}. */
  static boolean isTorn(LogFile log, long fault, long size) throws IOException {
    Window window = new Window(log, size);
    long firstSurvivor = -1;
    // Every offset is tried, because the bad frame's length cannot be trusted.
    for (long offset = fault + 1; offset + FrameHeader.HEADER_BYTES <= size; offset++) {
      FrameHeader frame = window.header(offset);
      if (frame != null && frame.synced() > fault) {
        return false;
      }
      if (frame != null && firstSurvivor < 0) {
        firstSurvivor = offset;
      }
    }
    return firstSurvivor < 0 || hasLostSector(window, fault, firstSurvivor);
  }

  private static boolean hasLostSector(Window window, long from, long to) throws IOException {
    long start = from;
    for (long end = (from / SECTOR + 1) * SECTOR; end <= to; end += SECTOR) {
      int length = (int) (end - start);
      int at = window.load(start, length);
      if (at >= 0 && Arrays.equals(window.bytes(), at, at + length, ZEROS, 0, length)) {
        return true;
      }
      start = end;
    }
    return false;
  }
}
