package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** One call of an aggregate function, with its arguments, DISTINCT, FILTER and WITHIN GROUP. */
public final class AggregateCallRunner {
  private static final Expression ANY_ROW = (run, row) -> true;

  private final Supplier<Accumulator> accumulators;
  private final Expression first;
  private final @Nullable Expression second;
  private final boolean distinct;
  private final @Nullable Expression filter;
  private final @Nullable RowOrder order;

  /** {@code withinGroup} is the order in which rows must be added, if one was given. */
  public AggregateCallRunner(
      SqlAggFunction function,
      RelDataType type,
      List<Expression> arguments,
      boolean distinct,
      @Nullable Expression filter,
      @Nullable RowOrder withinGroup) {
    List<Expression> values = new ArrayList<>(arguments);
    boolean percentile =
        function.getKind() == SqlKind.PERCENTILE_CONT
            || function.getKind() == SqlKind.PERCENTILE_DISC;
    boolean descending = false;
    if (withinGroup != null && percentile) {
      RowOrder.Key sorted = withinGroup.keys().get(0);
      values.add(0, sorted.value());
      descending = sorted.descending();
    } else if (function.getKind() == SqlKind.ARG_MIN || function.getKind() == SqlKind.ARG_MAX) {
      Collections.reverse(values);
    } else if (values.size() > 1 && type.getSqlTypeName() == SqlTypeName.BIGINT) {
      values = List.of(rowUnlessNull(arguments.toArray(new Expression[0])));
    }
    this.accumulators = Accumulators.of(function, type, descending);
    this.first = values.isEmpty() ? ANY_ROW : values.get(0);
    this.second = values.size() > 1 ? values.get(1) : null;
    this.distinct = distinct;
    this.filter = filter;
    this.order = percentile ? null : withinGroup;
  }

  /** COUNT of several arguments counts the rows in which none is NULL. */
  private static Expression rowUnlessNull(Expression[] arguments) {
    return (run, row) -> {
      @Nullable Object[] values = Expression.evaluateAll(arguments, run, row);
      return Arrays.asList(values).contains(null) ? null : values;
    };
  }

  State start(Run run) {
    return new State(run);
  }

  /** The call's progress over one group or frame. */
  final class State {
    private final Run run;
    private final Accumulator accumulator = accumulators.get();
    private final @Nullable Set<@Nullable Object> seen = distinct ? new HashSet<>() : null;
    private final @Nullable List<@Nullable Object[]> unsorted =
        order == null ? null : new ArrayList<>();

    private State(Run run) {
      this.run = run;
    }

    void add(@Nullable Object[] row) {
      if (filter != null && !filter.isTrue(run, row)) {
        return;
      }
      if (unsorted != null) {
        unsorted.add(row);
      } else {
        accumulate(row);
      }
    }

    @Nullable Object result() {
      if (unsorted != null && order != null) {
        unsorted.sort(order.comparator(run));
        unsorted.forEach(this::accumulate);
        unsorted.clear();
      }
      return accumulator.result();
    }

    private void accumulate(@Nullable Object[] row) {
      Object value = first.evaluate(run, row);
      if (value != null && (seen == null || seen.add(Values.key(value)))) {
        accumulator.add(value, second == null ? null : second.evaluate(run, row));
      }
    }
  }
}
