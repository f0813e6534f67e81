package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.store.internal.Cut;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * The values of an ordered column, numbered in their order so that they can be bisected. Searching
 * for a bound finds it exactly, where inverting an expression's arithmetic would round.
 */
record Line(ColumnRole role) {
  static final Line SCORES = new Line(ColumnRole.SCORE);

  /** No set has this many members. */
  private static final long MAX_POSITION = 1L << 33;

  private static final int STEPS_TO_SETTLE = 4;

  long first() {
    return role == ColumnRole.SCORE ? -last() : 0;
  }

  long last() {
    return role == ColumnRole.SCORE
        ? Double.doubleToLongBits(Double.POSITIVE_INFINITY)
        : MAX_POSITION;
  }

  long pointOf(Object value) {
    return role == ColumnRole.SCORE
        ? pointOfScore((Double) value)
        : (Long) value - (role.isPlace() ? 1 : 0);
  }

  Object valueAt(long point) {
    return role == ColumnRole.SCORE
        ? (Object) scoreAt(point)
        : (Object) (point + (role.isPlace() ? 1 : 0));
  }

  static long pointOfScore(double score) {
    long magnitude = Double.doubleToLongBits(Math.abs(score));
    return score < 0 ? -magnitude : magnitude;
  }

  static double scoreAt(long point) {
    return Math.copySign(Double.longBitsToDouble(Math.abs(point)), (double) point);
  }

  /** Returns the entries whose values lie in some of a step function's steps. */
  Selection select(List<Steps.Step> steps) {
    if (role == ColumnRole.SCORE) {
      return new Selection.Spans(
          Intervals.union(
              Lists.transform(
                  steps, step -> Intervals.of(cutBefore(step.first()), cutAfter(step.last())))));
    }
    return new Selection.Positions(
        role,
        Intervals.union(
            Lists.transform(
                steps,
                step ->
                    Intervals.of(
                        step.first(), step.last() == last() ? Long.MAX_VALUE : step.last() + 1))));
  }

  private Cut cutAfter(long point) {
    return point == last() ? Cut.TOP : cutBefore(point + 1);
  }

  /**
   * Neighbouring ranges must name the cut between them alike, to be joined. Of the two scores
   * beside it, this takes the rounder, which is likely the one that the statement wrote.
   */
  private Cut cutBefore(long point) {
    return point % 2 == 0 ? Cut.below(scoreAt(point)) : Cut.above(scoreAt(point - 1));
  }

  /**
   * Goes from a point that passes a test towards {@code limit}, in either direction, and returns
   * the last point that does. Those that pass must be neighbours.
   */
  static long lastPassing(long start, long limit, LongPredicate test) {
    if (start == limit || test.test(limit)) {
      return limit;
    }
    int step = start < limit ? 1 : -1;
    long passing = start;
    long failing = limit;
    // Bounds are mostly round numbers. So the points tried are round too, and once one end has
    // stood
    // for a few steps, its neighbour is tried. The start's comes first: a lone value is a common
    // run.
    int streak = 0;
    for (long next = start + step; passing + step != failing; ) {
      boolean passes = test.test(next);
      passing = passes ? next : passing;
      failing = passes ? failing : next;
      streak = passes ? Math.max(streak, 0) + 1 : Math.min(streak, 0) - 1;
      next =
          streak == STEPS_TO_SETTLE
              ? failing - step
              : streak == -STEPS_TO_SETTLE
                  ? passing + step
                  : roundestBetween(Math.min(passing, failing), Math.max(passing, failing));
    }
    return passing;
  }

  /** Returns the point strictly between two that ends in the most zero bits. */
  private static long roundestBetween(long low, long high) {
    return low < 0 && high > 0 ? 0 : (high - 1) & -Long.highestOneBit(low ^ (high - 1));
  }
}
