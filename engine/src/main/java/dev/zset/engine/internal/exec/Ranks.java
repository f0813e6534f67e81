package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.ZSet;
import dev.zset.engine.internal.store.Span;

/** The ranks from {@code from} up to but not including {@code to}. */
record Ranks(int from, int to) {
  static final Ranks NONE = new Ranks(0, 0);

  static Ranks between(int from, int to) {
    return from < to ? new Ranks(from, to) : NONE;
  }

  static Ranks of(ZSet set, Span span) {
    return between(set.countBelow(span.low()), set.countBelow(span.high()));
  }

  /** Reads ranks as ZRANGE does: both ends count, and negative ones count from the top. */
  static Ranks ofIndexes(int size, long first, long last) {
    long from = Math.max(0, first < 0 ? first + size : first);
    long to = Math.min(size - 1L, last < 0 ? last + size : last) + 1;
    return from < to ? new Ranks((int) from, (int) to) : NONE;
  }

  int size() {
    return to - from;
  }

  /** Returns the same places counted from the top of a set. */
  Ranks mirrored(int setSize) {
    return new Ranks(setSize - to, setSize - from);
  }

  /** Skips {@code offset} ranks in the direction of travel, then keeps at most {@code limit}. */
  Ranks page(long offset, long limit, boolean descending) {
    if (offset < 0 || offset >= size()) {
      return NONE;
    }
    int skipped = (int) offset;
    int kept = (int) Math.min(limit, size() - skipped);
    int start = descending ? to - skipped - kept : from + skipped;
    return new Ranks(start, start + kept);
  }
}
