package dev.zset.sql.internal.plan.physical;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.aggregate.Aggregation;
import dev.zset.sql.internal.execute.aggregate.GroupOperator;
import dev.zset.sql.internal.execute.operator.Operators;
import dev.zset.sql.internal.execute.operator.SetOperators;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/** Builds the operators for GROUP BY. */
final class AggregateBuilder {
  private AggregateBuilder() {}

  /** {@code columns} gives the aggregate's input columns from a row of {@code input}. */
  static Operator group(Operator input, Aggregate aggregate, Expression[] columns) {
    List<Aggregation> runners = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (!isGrouping(call)) {
        runners.add(runner(call, columns));
      }
    }
    List<Operator> sets = new ArrayList<>();
    for (ImmutableBitSet set : aggregate.getGroupSets()) {
      Expression[] keys =
          set.asList().stream().map(column -> columns[column]).toArray(Expression[]::new);
      Operator groups =
          runners.isEmpty() && keys.length > 0
              ? Operators.distinct(Operators.project(input, keys))
              : new GroupOperator(input, keys, runners);
      sets.add(Operators.project(groups, layout(aggregate, set)));
    }
    return sets.size() == 1 ? sets.get(0) : SetOperators.union(sets, true);
  }

  private static Aggregation runner(AggregateCall call, Expression[] columns) {
    if (call.distinctKeys != null) {
      throw new SqlFailure(SqlState.UNSUPPORTED, "WITHIN DISTINCT is not supported");
    }
    return Aggregation.of(
        call.getAggregation(),
        call.getType(),
        call.getArgList().stream().map(column -> columns[column]).toList(),
        call.isDistinct(),
        call.hasFilter() ? columns[call.filterArg] : null,
        call.getCollation().getFieldCollations().isEmpty()
            ? null
            : order(call.getCollation(), column -> columns[column]));
  }

  /** Spreads one grouping set's keys and results over the columns that all the sets share. */
  private static Expression[] layout(Aggregate aggregate, ImmutableBitSet set) {
    List<Expression> columns = new ArrayList<>();
    for (int key : aggregate.getGroupSet()) {
      columns.add(set.get(key) ? column(set.indexOf(key)) : new Expression.Fixed(null));
    }
    int nextResult = set.cardinality();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (isGrouping(call)) {
        long absent =
            call.getArgList().stream()
                .mapToLong(key -> set.get(key) ? 0 : 1)
                .reduce(0, (bits, bit) -> bits << 1 | bit);
        columns.add(new Expression.Fixed(absent));
      } else {
        columns.add(column(nextResult++));
      }
    }
    return columns.toArray(new Expression[0]);
  }

  private static boolean isGrouping(AggregateCall call) {
    return call.getAggregation().getKind() == SqlKind.GROUPING;
  }

  static RowOrder order(RelCollation collation) {
    return order(collation, AggregateBuilder::column);
  }

  private static RowOrder order(RelCollation collation, IntFunction<Expression> columns) {
    return new RowOrder(
        collation.getFieldCollations().stream()
            .map(
                key ->
                    sortKey(columns.apply(key.getFieldIndex()), key.direction, key.nullDirection))
            .toList());
  }

  /** As in H2, NULL is the lowest value unless the statement says otherwise. */
  static RowOrder.Key sortKey(
      Expression value,
      RelFieldCollation.Direction direction,
      RelFieldCollation.NullDirection nulls) {
    boolean nullsFirst =
        nulls == RelFieldCollation.NullDirection.UNSPECIFIED
            ? !direction.isDescending()
            : nulls == RelFieldCollation.NullDirection.FIRST;
    return new RowOrder.Key(value, direction.isDescending(), nullsFirst);
  }

  private static Expression column(int index) {
    return new Expression.ColumnRef(index);
  }
}
