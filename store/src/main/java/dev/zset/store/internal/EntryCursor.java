package dev.zset.store.internal;

import dev.zset.store.internal.text.Text;

/**
 * Steps through the entries of a {@link Scan}. While others write, each member that they leave
 * alone comes exactly once. A cursor holds only memory, so it needs no closing.
 */
public interface EntryCursor {
  /** Moves to the next entry, or returns false at the end and ever after. */
  boolean next();

  /**
   * Replaces the batch's contents by the next entries, or empties it and returns false at the end.
   * A batch that is not full need not be the last. Calls may alternate with {@link #next}, but
   * after this one the cursor stands on no entry.
   */
  default boolean nextBatch(EntryBatch batch) {
    batch.clear();
    while (batch.room() > 0 && next()) {
      batch.append(this);
    }
    return batch.size() > 0;
  }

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
