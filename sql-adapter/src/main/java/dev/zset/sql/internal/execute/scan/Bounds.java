package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.ValueList;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;

/** Turns a comparison with a value into the selection that it stands for. */
final class Bounds {
  private static final Intervals<Long> EVERY_POSITION = Intervals.of(0L, Long.MAX_VALUE);

  private Bounds() {}

  static Selection compare(ColumnRole role, Comparison comparison, Object value) {
    if (role == ColumnRole.MEMBER) {
      return new Selection.Members(Set.of(Casts.toText(value)));
    }
    return role == ColumnRole.SCORE
        ? new Selection.Spans(scores(comparison, value))
        : new Selection.Positions(role, positions(role, comparison, value));
  }

  static Selection in(ColumnRole role, ValueList list, boolean negated) {
    if (negated && list.hasNull()) {
      return Selection.NONE;
    }
    if (role == ColumnRole.MEMBER) {
      Set<String> members = new LinkedHashSet<>(Lists.transform(list.values(), Casts::toText));
      return new Selection.Members(members);
    }
    if (role == ColumnRole.SCORE) {
      Intervals<Cut> cuts =
          Intervals.union(Lists.transform(list.values(), v -> scores(Comparison.EQUAL, v)));
      return new Selection.Spans(negated ? Selection.EVERY_CUT.minus(cuts) : cuts);
    }
    Intervals<Long> positions =
        Intervals.union(Lists.transform(list.values(), v -> positions(role, Comparison.EQUAL, v)));
    return new Selection.Positions(role, negated ? EVERY_POSITION.minus(positions) : positions);
  }

  static Selection amongTies(Object scoreValue, Comparison comparison, Object memberValue) {
    double score = Numbers.of(scoreValue).doubleValue();
    if (Double.isNaN(score)) {
      return Selection.NONE;
    }
    byte[] member = Text.encode(Casts.toText(memberValue));
    return new Selection.Spans(
        around(
            comparison,
            Cut.below(score),
            Cut.below(score, member),
            Cut.above(score, member),
            Cut.above(score)));
  }

  /** Selects the members with a score whose bytes start with a prefix. */
  static Selection startingWith(Object scoreValue, String prefix) {
    double score = Numbers.of(scoreValue).doubleValue();
    if (Double.isNaN(score)) {
      return Selection.NONE;
    }
    byte[] first = Text.encode(prefix);
    int length = first.length;
    while (length > 0 && first[length - 1] == (byte) 0xff) {
      length--;
    }
    Cut end = Cut.above(score);
    if (length > 0) {
      byte[] next = Arrays.copyOf(first, length);
      next[length - 1]++;
      end = Cut.below(score, next);
    }
    return new Selection.Spans(
        Intervals.of(first.length == 0 ? Cut.below(score) : Cut.below(score, first), end));
  }

  /** Evaluates SOME, or its negation, by the list's extreme. The comparison is one of order. */
  static Selection some(Condition.Some test, ValueList list) {
    if (test.negated() && list.hasNull()) {
      return Selection.NONE;
    }
    if (list.values().isEmpty()) {
      return test.negated() ? Selection.ALL : Selection.NONE;
    }
    Comparison comparison = test.comparison();
    Comparator<Object> order = Values::compare;
    Object extreme =
        Collections.max(list.values(), comparison.holds(-1) ? order : order.reversed());
    return compare(test.role(), test.negated() ? comparison.negated() : comparison, extreme);
  }

  private static Intervals<Cut> scores(Comparison comparison, Object value) {
    double score = Numbers.of(value).doubleValue();
    return Double.isNaN(score)
        ? around(comparison, Cut.BOTTOM, Cut.TOP, Cut.TOP, Cut.TOP)
        : around(comparison, Cut.BOTTOM, Cut.below(score), Cut.above(score), Cut.TOP);
  }

  /**
   * Bounds may be negative, fractional or huge. None wraps around, as a rank sent to Redis would.
   */
  private static Intervals<Long> positions(ColumnRole role, Comparison comparison, Object value) {
    Number number = Numbers.of(value);
    long first = role.isPlace() ? 1 : 0;
    double approximate = number.doubleValue();
    if (approximate < 0 || !(approximate < 0x1p62)) {
      long end = approximate < 0 ? 0 : Long.MAX_VALUE;
      return around(comparison, 0L, end, end, Long.MAX_VALUE);
    }
    long floor = number.longValue();
    long ceiling = Values.compare(number, floor) == 0 ? floor : floor + 1;
    return around(comparison, 0L, Math.max(0, ceiling - first), floor + 1 - first, Long.MAX_VALUE);
  }

  /**
   * Picks from a line on which the points equal to a value lie from {@code below} to {@code above}.
   */
  private static <T extends Comparable<T>> Intervals<T> around(
      Comparison comparison, T start, T below, T above, T end) {
    return switch (comparison) {
      case EQUAL -> Intervals.of(below, above);
      case NOT_EQUAL -> Intervals.of(start, end).minus(Intervals.of(below, above));
      case LESS -> Intervals.of(start, below);
      case AT_MOST -> Intervals.of(start, above);
      case GREATER -> Intervals.of(above, end);
      case AT_LEAST -> Intervals.of(below, end);
    };
  }
}
