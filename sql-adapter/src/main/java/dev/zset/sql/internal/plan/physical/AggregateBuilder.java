package dev.zset.sql.internal.plan.physical;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.aggregate.AggregateCallRunner;
import dev.zset.sql.internal.execute.aggregate.Frame;
import dev.zset.sql.internal.execute.aggregate.GroupOperator;
import dev.zset.sql.internal.execute.aggregate.WindowOperator;
import dev.zset.sql.internal.execute.operator.Operators;
import dev.zset.sql.internal.execute.operator.SetOperators;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;

/** Builds the operators for GROUP BY and for window functions. */
final class AggregateBuilder {
  private AggregateBuilder() {}

  /** {@code columns} gives the aggregate's input columns from a row of {@code input}. */
  static Operator group(Operator input, Aggregate aggregate, Expression[] columns) {
    List<AggregateCallRunner> runners = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (!isGrouping(call)) {
        runners.add(runner(call, columns));
      }
    }
    List<Operator> sets = new ArrayList<>();
    for (ImmutableBitSet set : aggregate.getGroupSets()) {
      Expression[] keys =
          set.asList().stream().map(column -> columns[column]).toArray(Expression[]::new);
      sets.add(Operators.project(new GroupOperator(input, keys, runners), layout(aggregate, set)));
    }
    return sets.size() == 1 ? sets.get(0) : SetOperators.union(sets, true);
  }

  private static AggregateCallRunner runner(AggregateCall call, Expression[] columns) {
    if (call.distinctKeys != null) {
      throw new SqlFailure(SqlState.UNSUPPORTED, "WITHIN DISTINCT is not supported");
    }
    return new AggregateCallRunner(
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
      columns.add(set.get(key) ? column(set.indexOf(key)) : (run, row) -> null);
    }
    int nextResult = set.cardinality();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (isGrouping(call)) {
        long absent =
            call.getArgList().stream()
                .mapToLong(key -> set.get(key) ? 0 : 1)
                .reduce(0, (bits, bit) -> bits << 1 | bit);
        columns.add((run, row) -> absent);
      } else {
        columns.add(column(nextResult++));
      }
    }
    return columns.toArray(new Expression[0]);
  }

  private static boolean isGrouping(AggregateCall call) {
    return call.getAggregation().getKind() == SqlKind.GROUPING;
  }

  /** Appends a column for each window function of a projection, then evaluates the rest. */
  static Operator projectWithWindows(
      Operator input, Project project, ExpressionCompiler expressions) {
    int width = project.getInput().getRowType().getFieldCount();
    List<RexOver> windows = new ArrayList<>();
    RexShuttle extract =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            if (!windows.contains(over)) {
              windows.add(over);
            }
            return new RexInputRef(width + windows.indexOf(over), over.getType());
          }
        };
    Expression[] columns = expressions.compileAll(extract.apply(project.getProjects()));
    Operator extended = input;
    for (RexOver over : windows) {
      extended = window(extended, over, expressions);
    }
    return Operators.project(extended, columns);
  }

  private static Operator window(Operator input, RexOver over, ExpressionCompiler expressions) {
    RexWindow window = over.getWindow();
    List<RowOrder.Key> keys = new ArrayList<>();
    for (RexFieldCollation key : window.orderKeys) {
      keys.add(sortKey(expressions.compile(key.left), key.getDirection(), key.getNullDirection()));
    }
    Frame frame =
        new Frame(
            window.isRows(),
            edge(window.getLowerBound(), window, expressions),
            edge(window.getUpperBound(), window, expressions),
            window.getExclude(),
            new RowOrder(keys));
    return new WindowOperator(
        input,
        over,
        List.of(expressions.compileAll(over.getOperands())),
        expressions.compileAll(window.partitionKeys),
        frame);
  }

  private static Frame.Edge edge(
      RexWindowBound bound, RexWindow window, ExpressionCompiler expressions) {
    RexNode offset = bound.getOffset();
    return new Frame.Edge(
        bound.isCurrentRow() ? 0 : bound.isPreceding() ? -1 : 1,
        offset == null ? null : distance(offset, window, expressions));
  }

  /** Returns a frame's offset in the unit of its sort key. Intervals are in milliseconds. */
  private static Expression distance(
      RexNode offset, RexWindow window, ExpressionCompiler expressions) {
    if (SqlTypeName.YEAR_INTERVAL_TYPES.contains(offset.getType().getSqlTypeName())) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED, "A window frame cannot be measured in months or years; use days");
    }
    Expression value = expressions.compile(offset);
    boolean inDays =
        SqlTypeUtil.isInterval(offset.getType())
            && SqlTypeUtil.isDate(window.orderKeys.get(0).left.getType());
    return inDays
        ? (run, row) ->
            value.evaluate(run, row) instanceof Long millis
                ? Duration.ofMillis(millis).toDays()
                : null
        : value;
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
  private static RowOrder.Key sortKey(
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
    return (run, row) -> row[index];
  }
}
