package dev.zset.engine.internal.data;

/**
 * The part of a hash table that one call of SCAN visits.
 *
 * <p>A key's position is its hash with the bits reversed. Each page covers one run of positions,
 * and a key's position never changes. So a scan meets each key that stays in the table exactly
 * once, however the table is resized or rebuilt between calls.
 */
record ScanRange(long from, long to) {
  static final long POSITIONS = 1L << Integer.SIZE;

  /** Returns a range wide enough for about {@code count} of a table's keys. */
  static ScanRange of(long cursor, long count, int size) {
    long from = cursor & (POSITIONS - 1);
    return new ScanRange(
        from, count >= size ? POSITIONS : Math.min(POSITIONS, from + POSITIONS / size * count));
  }

  boolean contains(byte[] key) {
    long position = Integer.toUnsignedLong(Integer.reverse((int) SipHash.of(key)));
    return position >= from && position < to;
  }

  /** Returns where to go on, or 0 at the end. */
  long nextCursor() {
    return to == POSITIONS ? 0 : to;
  }
}
