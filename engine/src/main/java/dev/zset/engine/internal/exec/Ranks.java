package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Span;

/** The ranks from {@code from} up to but not including {@code to}. */
record Ranks(int from, int to) {
  static final Ranks NONE = new Ranks(0, 0);

  static Ranks between(int from, int to) {
    return from < to ? new Ranks(from, to) : NONE;
  }

  static Ranks of(ZSet set, Span span) {
    return between(set.countBelow(span.low()), set.countBelow(span.high()));
  }

  /**
   * Returns a {@link #page} of a span, and searches for its far end only if the page reaches it.
   */
  static Ranks pageOf(ZSet set, Span span, long offset, long limit, boolean descending) {
    Cut far = descending ? span.low() : span.high();
    int near = set.countBelow(descending ? span.high() : span.low());
    Ranks open = descending ? between(0, near) : between(near, set.size());
    Ranks page = open.page(offset, limit, descending);
    if (page.size() == 0 || far.equals(descending ? Cut.BOTTOM : Cut.TOP)) {
      return page;
    }
    if (page.size() == limit) {
      // The page's last entry is about to be read anyway, whereas the far end lies in cold memory.
      double last = set.at(descending ? page.from : page.to - 1).score();
      if (descending ? last > far.score() : last < far.score()) {
        return page;
      }
    }
    int end = set.countBelow(far);
    return descending
        ? between(Math.max(page.from, end), page.to)
        : between(page.from, Math.min(page.to, end));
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
