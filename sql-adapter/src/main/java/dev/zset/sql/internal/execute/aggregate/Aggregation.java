package dev.zset.sql.internal.execute.aggregate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** One call of an aggregate function, with its arguments, DISTINCT, FILTER and WITHIN GROUP. */
public final class Aggregation {
  private static final Expression ANY_ROW = new Expression.Fixed(true);
  private static final RowOrder ANY_ORDER = new RowOrder(List.of());

  final Supplier<Accumulator> accumulators;
  final Expression first;
  final @Nullable Expression second;
  final boolean distinct;
  final @Nullable Expression filter;

  /** The order in which a group's rows must be added, or null if they can be added as they come. */
  final @Nullable RowOrder order;

  private final @Nullable OrderedSet orderedSet;

  private Aggregation(
      Supplier<Accumulator> accumulators,
      List<Expression> arguments,
      boolean distinct,
      @Nullable Expression filter,
      @Nullable RowOrder order,
      @Nullable OrderedSet orderedSet) {
    this.accumulators = accumulators;
    this.first = arguments.isEmpty() ? ANY_ROW : arguments.get(0);
    this.second = arguments.size() > 1 ? arguments.get(1) : null;
    this.distinct = distinct;
    this.filter = filter;
    this.order = order;
    this.orderedSet = orderedSet;
  }

  public static Aggregation count(Expression value) {
    return new Aggregation(Accumulators.Count::new, List.of(value), false, null, null, null);
  }

  public static Aggregation of(
      SqlAggFunction function,
      RelDataType type,
      List<Expression> arguments,
      boolean distinct,
      @Nullable Expression filter,
      @Nullable RowOrder withinGroup) {
    List<Expression> values = new ArrayList<>(arguments);
    OrderedSet set = OrderedSet.of(function);
    SqlKind kind = function.getKind();
    if (set != null) {
      boolean descending = OrderedSet.isDescending(function);
      if (withinGroup != null && set != OrderedSet.MODE && !function.equals(Accumulators.MEDIAN)) {
        values.add(0, withinGroup.keys().get(0).value());
        descending = withinGroup.keys().get(0).descending();
      } else if (function.equals(Accumulators.MEDIAN)) {
        values.add(new Expression.Fixed(new BigDecimal("0.5")));
      }
      Supplier<Accumulator> states =
          set == OrderedSet.MODE
              ? Frequencies.ModeOfSorted::new
              : () -> new Percentiles.Picking(set == OrderedSet.PERCENTILE_CONT);
      return new Aggregation(
          states,
          values,
          distinct,
          filter,
          new RowOrder(List.of(new RowOrder.Key(values.get(0), descending, true))),
          set);
    } else if (kind == SqlKind.ARG_MIN || kind == SqlKind.ARG_MAX) {
      Collections.reverse(values);
    } else if (values.size() > 1 && (kind == SqlKind.COUNT || kind == SqlKind.REGR_COUNT)) {
      values = List.of(rowUnlessNull(arguments.toArray(new Expression[0])));
    }
    Supplier<Accumulator> states = Accumulators.of(function, type);
    // A state that grows is filled one group at a time, from a sort.
    RowOrder order =
        withinGroup != null || states.get() instanceof Accumulator.Mergeable
            ? withinGroup
            : ANY_ORDER;
    return new Aggregation(
        states,
        values,
        distinct && kind != SqlKind.MIN && kind != SqlKind.MAX,
        filter,
        order,
        null);
  }

  /** COUNT of several arguments counts the rows in which none is NULL. */
  private static Expression rowUnlessNull(Expression[] arguments) {
    return (run, row) -> {
      @Nullable Object[] values = Expression.evaluateAll(arguments, run, row);
      return Arrays.asList(values).contains(null) ? null : values;
    };
  }

  /** Returns a state for a moving frame, which takes values in any order. */
  Accumulator moving(Run run) {
    Accumulator state;
    if (orderedSet == null) {
      state = accumulators.get();
    } else {
      RowOrder.Key key = requireNonNull(order).keys().get(0);
      Comparator<Object> comparator =
          (a, b) -> {
            run.tick();
            return RowOrder.compare(key, a, b);
          };
      state =
          orderedSet == OrderedSet.MODE
              ? new Frequencies.MovingMode(comparator)
              : new Percentiles.Moving(orderedSet == OrderedSet.PERCENTILE_CONT, comparator);
    }
    return distinct ? new Frequencies.MovingDistinct(state) : state;
  }

  /** Adds a row to a state, unless its value is NULL. */
  void add(Accumulator state, Run run, @Nullable Object[] row) {
    run.tick();
    Object value = first.evaluate(run, row);
    if (value != null) {
      state.add(value, second == null ? null : second.evaluate(run, row));
    }
  }
}
