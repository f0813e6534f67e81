package dev.zset.store.internal;

import dev.zset.store.internal.text.Text;

/**
 * Steps through the entries of a {@link Scan}. While others write, each member that they leave
 * alone comes exactly once. A cursor holds only memory, so it needs no closing.
 */
public interface EntryCursor {
  /** Moves to the next entry, or returns false at the end and ever after. */
  boolean next();

  byte[] member();

  /** Returns the member as {@link Text#decode} gives it. */
  default String memberText() {
    return Text.decode(member());
  }

  double score();

  /** Returns the entry's ZRANK. Defined only if the scan asked for ranks. */
  long rank();

  /** Returns the entry's ZREVRANK. Defined only if the scan asked for ranks. */
  long reverseRank();
}
