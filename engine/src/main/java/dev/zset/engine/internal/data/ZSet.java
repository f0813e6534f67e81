package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.ExactSum;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A sorted set. Every range becomes a range of ranks through {@link #countBelow}, so counts and
 * offsets cost no more than a look-up. No score is NaN or -0.
 */
public abstract sealed class ZSet extends MemberSet permits PackedZSet, TreeZSet {
  ZSet() {}

  public static ZSet empty() {
    return PackedZSet.EMPTY;
  }

  /** Builds a set in linear time from distinct members in Redis's order. */
  public static ZSet ofSorted(Entries entries) {
    return PackedZSet.canHold(entries) ? PackedZSet.of(entries) : TreeZSet.of(entries, UNOWNED);
  }

  /** Counts the entries below a cut, which is the rank of the first entry above it. */
  public abstract int countBelow(Cut cut);

  /** Returns the rank of a member that is present with this score. */
  public int rank(byte[] member, double score) {
    return countBelow(Cut.below(score, member));
  }

  /** Sums the scores of the ranks from {@code from} up to but not including {@code to}. */
  public ExactSum sum(int from, int to) {
    ExactSum sum = new ExactSum();
    for (RankCursor cursor = cursor(from, to, false); cursor.next(); ) {
      sum.add(cursor.score());
    }
    return sum;
  }

  /** Opens a cursor over the ranks from {@code from} up to but not including {@code to}. */
  public abstract RankCursor cursor(int from, int to, boolean descending);

  /** Returns a cursor that stands on the entry with this rank. */
  public final RankCursor at(int rank) {
    RankCursor cursor = cursor(rank, rank + 1, false);
    cursor.next();
    return cursor;
  }

  /** Returns the entries that {@link #cursor} would step through. */
  public final Entries range(int from, int to, boolean descending) {
    Entries entries = new Entries(Math.max(0, to - from));
    cursor(from, to, descending).visitRest(entries);
    return entries;
  }

  abstract ZSet put(byte[] member, double score, long generation);

  @Override
  abstract ZSet remove(byte[] member, long generation);

  abstract ZSet removeRanks(int from, int to, long generation);

  @Override
  public final String type() {
    return "zset";
  }

  @Override
  public final void forEach(Visitor visitor) {
    cursor(0, size(), false).visitRest(visitor);
  }

  @Override
  public final void visitRandom(Visitor visitor) {
    RankCursor entry = at(ThreadLocalRandom.current().nextInt(size()));
    visitor.visit(entry.member(), entry.score());
  }

  @Override
  public final void describe(byte[] key, Effects effects) {
    forEach((member, score) -> effects.putScore(key, member, score));
  }
}
