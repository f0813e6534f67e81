package dev.zset.engine.internal.exec;

import dev.zset.store.internal.StoreException;
import java.lang.ref.Reference;

/**
 * Stops the stores of a JVM from growing into the last of its heap, so that the host can go on and
 * the user can still delete.
 *
 * <p>The JVM counts garbage as used. When it says that the heap is nearly full, the only way to
 * know is to allocate the headroom, which collects as much as it must.
 */
final class HeapGuard {
  private static final long MAX_HEAP = Runtime.getRuntime().maxMemory();
  private static final long BYTES =
      Math.min(Math.min(MAX_HEAP / 8, 64 << 20), Math.max(MAX_HEAP / 32, 8 << 20));

  /** Small enough that no collector needs special regions for it. */
  private static final int PROBE_CHUNK_BYTES = 64 << 10;

  /** A generous guess at what an entry takes besides its own bytes. */
  private static final int ENTRY_OVERHEAD_BYTES = 128;

  /** What may be stored before the next look. A lost update only puts that look off a little. */
  private static long allowance;

  private HeapGuard() {}

  /** Notes that an entry of this length is being stored. */
  static void spend(long bytes) {
    allowance -= bytes + ENTRY_OVERHEAD_BYTES;
  }

  /** Throws {@code LIMIT}, caused by an {@link OutOfMemoryError}, if the heap is too full. */
  static void require() {
    if (allowance > 0) {
      return;
    }
    Runtime runtime = Runtime.getRuntime();
    if (MAX_HEAP - runtime.totalMemory() + runtime.freeMemory() < BYTES) {
      try {
        probe();
      } catch (OutOfMemoryError e) {
        throw new StoreException(
            StoreException.Kind.LIMIT,
            "OOM command not allowed when the JVM's heap is nearly full;"
                + " delete something or raise -Xmx",
            e);
      }
    }
    allowance = BYTES / 8;
  }

  private static void probe() {
    byte[][] chunks = new byte[(int) (BYTES / PROBE_CHUNK_BYTES)][];
    try {
      for (int i = 0; i < chunks.length; i++) {
        chunks[i] = new byte[PROBE_CHUNK_BYTES];
      }
    } finally {
      Reference.reachabilityFence(chunks);
    }
  }
}
