package dev.zset.engine.internal.data;

import org.jspecify.annotations.Nullable;

/** Arrays here are typed as free of nulls, because only their occupied slots are ever read. */
final class Slots {
  private Slots() {}

  /** Lets the collector have what a slot held, now that the slot is unoccupied. */
  static void clear(@Nullable Object[] slots, int at) {
    slots[at] = null;
  }
}
