package dev.zset.engine.internal.data;

import dev.zset.store.internal.EntryCursor;

/** Steps through a range of ranks of a sorted set, which must not change meanwhile. */
public abstract class RankCursor implements EntryCursor {
  private final int setSize;
  private final int step;
  private int rank;
  private int remaining;

  RankCursor(int setSize, int from, int to, boolean descending) {
    this.setSize = setSize;
    step = descending ? -1 : 1;
    rank = descending ? to : from - 1;
    remaining = Math.max(0, to - from);
  }

  /** Moves to a rank: the first of the range, or {@code step} away from the last one. */
  abstract void moveTo(int rank, int step);

  @Override
  public final boolean next() {
    if (remaining == 0) {
      return false;
    }
    remaining--;
    rank += step;
    moveTo(rank, step);
    return true;
  }

  /** Returns how many entries come after the current one. */
  final int remaining() {
    return remaining;
  }

  final int setSize() {
    return setSize;
  }

  /** Returns 1 or -1, by the direction of travel. */
  final int step() {
    return step;
  }

  /** Passes over entries that the subclass has moved past by itself. */
  final void skip(int entries) {
    remaining -= entries;
    rank += entries * step;
  }

  @Override
  public final long rank() {
    return rank;
  }

  @Override
  public final long reverseRank() {
    return setSize - 1L - rank;
  }

  final void visitRest(MemberSet.Visitor visitor) {
    while (next()) {
      visitor.visit(member(), score());
    }
  }
}
