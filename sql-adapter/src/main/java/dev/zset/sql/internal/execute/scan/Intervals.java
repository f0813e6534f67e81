package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Comparators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;

/** An immutable set of half-open intervals, kept as its boundaries in rising order. */
final class Intervals<T extends Comparable<T>> {
  /** Starts are at even positions and ends at odd ones. No two are equal. */
  private final List<T> boundaries;

  private Intervals(List<T> boundaries) {
    this.boundaries = boundaries;
  }

  static <T extends Comparable<T>> Intervals<T> none() {
    return new Intervals<>(List.<T>of());
  }

  /** Returns the interval from start to end, or none if they are not in that order. */
  static <T extends Comparable<T>> Intervals<T> of(T start, T end) {
    return start.compareTo(end) < 0 ? new Intervals<>(List.of(start, end)) : none();
  }

  /** Unites any number of sets in O(n log n). */
  static <T extends Comparable<T>> Intervals<T> union(List<Intervals<T>> sets) {
    if (sets.size() <= 1) {
      return sets.isEmpty() ? none() : sets.get(0);
    }
    int half = sets.size() / 2;
    return union(sets.subList(0, half))
        .merge(union(sets.subList(half, sets.size())), Boolean::logicalOr);
  }

  Intervals<T> intersect(Intervals<T> other) {
    if (size() == 1 && other.size() == 1) {
      return of(Comparators.max(start(0), other.start(0)), Comparators.min(end(0), other.end(0)));
    }
    return merge(other, Boolean::logicalAnd);
  }

  Intervals<T> minus(Intervals<T> other) {
    return merge(other, (mine, theirs) -> mine && !theirs);
  }

  /** Sweeps over both sets' boundaries, and keeps each at which {@code keep} changes its answer. */
  private Intervals<T> merge(Intervals<T> other, BiPredicate<Boolean, Boolean> keep) {
    List<T> mine = boundaries;
    List<T> theirs = other.boundaries;
    List<T> merged = new ArrayList<>(2);
    for (int i = 0, j = 0; i < mine.size() || j < theirs.size(); ) {
      int order =
          i == mine.size() ? 1 : j == theirs.size() ? -1 : mine.get(i).compareTo(theirs.get(j));
      T boundary = order <= 0 ? mine.get(i) : theirs.get(j);
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
      if (keep.test(i % 2 == 1, j % 2 == 1) != (merged.size() % 2 == 1)) {
        merged.add(boundary);
      }
    }
    return new Intervals<>(merged);
  }

  /** Tells whether the interval that starts at {@code point} lies inside the set. */
  boolean contains(T point) {
    int found = Collections.binarySearch(boundaries, point);
    return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
  }

  List<T> boundaries() {
    return boundaries;
  }

  boolean isEmpty() {
    return boundaries.isEmpty();
  }

  /** Returns the number of intervals. */
  int size() {
    return boundaries.size() / 2;
  }

  T start(int interval) {
    return boundaries.get(2 * interval);
  }

  T end(int interval) {
    return boundaries.get(2 * interval + 1);
  }
}
