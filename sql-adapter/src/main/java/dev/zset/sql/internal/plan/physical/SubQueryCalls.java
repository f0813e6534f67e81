package dev.zset.sql.internal.plan.physical;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.plan.optimize.SubQuery;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.sql.internal.value.ValueList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Expressions that run a sub-query. */
final class SubQueryCalls {
  /** A constant sub-query's result, which may be NULL. */
  private record Answer(@Nullable Object value) {}

  private SubQueryCalls() {}

  static Expression call(SubQuery subQuery, Operator query, Expression[] outerValues) {
    SubQuery.Result result = subQuery.result();
    int firstSlot = subQuery.firstSlot();
    if (subQuery.isConstant()) {
      return (run, row) ->
          run.memo(query, Answer.class, () -> new Answer(read(result, query.open(run)))).value();
    }
    return (run, row) ->
        read(
            result, query.open(run.with(firstSlot, Expression.evaluateAll(outerValues, run, row))));
  }

  static Expression some(Expression value, Comparison comparison, Expression list) {
    return (run, row) ->
        Predicates.some(
            run,
            value.evaluate(run, row),
            comparison,
            (ValueList) requireNonNull(list.evaluate(run, row)));
  }

  private static @Nullable Object read(SubQuery.Result result, RowCursor rows) {
    return switch (result) {
      case EXISTS -> rows.next() != null;
      case SCALAR -> {
        List<@Nullable Object[]> first = rows.take(2);
        if (first.size() > 1) {
          throw new SqlFailure(
              SqlState.CARDINALITY, "A scalar sub-query returned more than one row");
        }
        yield first.isEmpty() ? null : first.get(0)[0];
      }
      case LIST -> {
        ValueList list = new ValueList();
        for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
          list.add(row.length == 1 ? row[0] : row);
        }
        yield list;
      }
    };
  }
}
