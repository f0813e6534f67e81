package dev.zset.engine.internal.data;

import org.jspecify.annotations.Nullable;

/** Arrays here are typed as free of nulls, because only their occupied slots are ever read. */
final class Slots {
  private Slots() {}

  /** Lets the collector have what a slot held, now that the slot is unoccupied. */
  static void clear(@Nullable Object[] slots, int at) {
    slots[at] = null;
  }

  /**
   * Brings byte strings into the processor's cache. In a loop this tight the misses overlap,
   * whereas the work on each string would make the next miss wait its turn.
   */
  static void prefetch(byte[][] slots) {
    int lengths = 0;
    for (byte[] bytes : slots) {
      lengths |= bytes == null ? 0 : bytes.length;
    }
    keepAlive(lengths);
  }

  /** Java has no prefetch instruction, and the compiler drops reads whose result is never used. */
  static void keepAlive(int touched) {
    if (touched == Integer.MAX_VALUE) {
      Thread.onSpinWait();
    }
  }
}
