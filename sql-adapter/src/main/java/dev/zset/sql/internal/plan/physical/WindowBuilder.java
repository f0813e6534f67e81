package dev.zset.sql.internal.plan.physical;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.aggregate.Frame;
import dev.zset.sql.internal.execute.aggregate.WindowFunctions;
import dev.zset.sql.internal.execute.aggregate.WindowOperator;
import dev.zset.sql.internal.execute.operator.Operators;
import dev.zset.sql.internal.parse.GroupsFrames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexVisitorImpl;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Builds the operator for the window functions that share a PARTITION BY and an ORDER BY. */
final class WindowBuilder {
  private final List<RexNode> operands = new ArrayList<>();

  private WindowBuilder() {}

  /** Appends a column for each window function of a projection, then evaluates the rest. */
  static Operator project(Operator input, Project project, VectorCompiler expressions) {
    Map<List<?>, Set<RexOver>> byWindow = new LinkedHashMap<>();
    new RexVisitorImpl<Void>(true) {
      @Override
      public Void visitOver(RexOver over) {
        RexWindow window = over.getWindow();
        byWindow
            .computeIfAbsent(
                List.of(window.partitionKeys, window.orderKeys), unused -> new LinkedHashSet<>())
            .add(over);
        return null;
      }
    }.visitEach(project.getProjects());
    Operator extended = input;
    List<RexOver> appended = new ArrayList<>();
    for (Set<RexOver> calls : byWindow.values()) {
      extended = new WindowBuilder().build(extended, calls, expressions);
      appended.addAll(calls);
    }
    int width = project.getInput().getRowType().getFieldCount();
    RexShuttle toColumns =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            return new RexInputRef(width + appended.indexOf(over), over.getType());
          }
        };
    return Operators.project(
        extended, expressions.compileAll(toColumns.apply(project.getProjects())));
  }

  private Operator build(Operator input, Set<RexOver> calls, VectorCompiler expressions) {
    RexWindow shared = calls.iterator().next().getWindow();
    RowOrder order =
        new RowOrder(
            shared.orderKeys.stream()
                .map(
                    key ->
                        AggregateBuilder.sortKey(
                            operand(key.left), key.getDirection(), key.getNullDirection()))
                .toList());
    List<Expression> partitionKeys = shared.partitionKeys.stream().map(this::operand).toList();
    List<WindowFunctions.WindowFunction> functions = new ArrayList<>();
    for (RexOver call : calls) {
      functions.add(
          WindowFunctions.of(
              call,
              call.getOperands().stream().map(this::operand).toList(),
              frame(call.getWindow(), order)));
    }
    return new WindowOperator(
        input, expressions.compileAll(operands), partitionKeys, order, functions);
  }

  /** Has a value worked out once for each row, and returns what reads it. */
  private Expression operand(RexNode node) {
    if (!operands.contains(node) || !RexUtil.isDeterministic(node)) {
      operands.add(node);
    }
    return new Expression.ColumnRef(operands.lastIndexOf(node));
  }

  private Frame frame(RexWindow window, RowOrder order) {
    boolean groups = countsGroups(window.getLowerBound()) || countsGroups(window.getUpperBound());
    if (groups && order.keys().isEmpty()) {
      throw new SqlFailure(SqlState.SYNTAX, "A GROUPS frame needs an ORDER BY in its window");
    }
    return new Frame(
        groups ? Frame.Unit.GROUPS : window.isRows() ? Frame.Unit.ROWS : Frame.Unit.RANGE,
        edge(window.getLowerBound(), window),
        edge(window.getUpperBound(), window),
        window.getExclude(),
        order);
  }

  private static boolean countsGroups(RexWindowBound bound) {
    return bound.getOffset() instanceof RexCall call
        && call.getOperator().equals(GroupsFrames.GROUPS);
  }

  private Frame.Edge edge(RexWindowBound bound, RexWindow window) {
    RexNode offset = bound.getOffset();
    if (offset instanceof RexCall call && countsGroups(bound)) {
      offset = call.getOperands().get(0);
    }
    return new Frame.Edge(
        bound.isCurrentRow() ? 0 : bound.isPreceding() ? -1 : 1,
        offset == null ? null : distance(offset, window));
  }

  /** Returns a frame's offset in the unit of its sort key. Intervals are in milliseconds. */
  private Expression distance(RexNode offset, RexWindow window) {
    if (SqlTypeName.YEAR_INTERVAL_TYPES.contains(offset.getType().getSqlTypeName())) {
      throw new SqlFailure(
          SqlState.UNSUPPORTED, "A window frame cannot be measured in months or years; use days");
    }
    Expression value = operand(offset);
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
}
