package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.catalog.function.Literals;
import dev.zset.sql.internal.execute.aggregate.OrderedSet;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.Formula;
import dev.zset.sql.internal.execute.scan.Summary;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Translates the keys and calls of an aggregate over a scan. It returns null for what takes rows.
 */
final class SummaryTranslator {
  private static final Set<SqlTypeName> SUM_TYPES =
      EnumSet.of(SqlTypeName.DOUBLE, SqlTypeName.DECIMAL, SqlTypeName.BIGINT);

  private final ScanOperands operands;
  private final List<? extends RexNode> inputs;

  /** An argument with the CASE around it taken off, and the rows for which it then counts. */
  private record Argument(RexNode value, Condition filter, boolean zeroElsewhere) {}

  /** {@code inputs} are the aggregate's input columns, as expressions over the scan. */
  SummaryTranslator(ScanOperands operands, List<? extends RexNode> inputs) {
    this.operands = operands;
    this.inputs = inputs;
  }

  /**
   * Returns GROUP BY's keys: buckets of the score or tiers, either of them beside the set's key.
   */
  @Nullable List<Summary> groups(ImmutableBitSet columns) {
    List<RexNode> keys = columns.asList().stream().<RexNode>map(inputs::get).toList();
    boolean buckets = keys.stream().anyMatch(this::followsScore);
    List<Summary> groups = new ArrayList<>();
    for (RexNode key : keys) {
      StepFunction steps = buckets ? null : StepFunction.of(key, operands);
      if (roleOf(key) == ColumnRole.KEY) {
        groups.add(new Summary.Key());
      } else if (buckets && (followsScore(key) || ZsetScan.canBeOperand(key))) {
        groups.add(new Summary.Bucket(operands.formula(key)));
      } else if (steps != null) {
        groups.add(new Summary.Tier(steps.toFormula()));
      } else {
        return null;
      }
    }
    return groups;
  }

  private boolean followsScore(RexNode node) {
    Monotonicity trend = Monotonicity.of(node, operands::roleOf);
    return trend != null && operands.roleOf(trend.column()) == ColumnRole.SCORE;
  }

  /** {@code oneSet} says that no group has entries of two sets. */
  @Nullable Summary call(AggregateCall call, boolean oneSet) {
    Condition filter =
        call.hasFilter() ? condition(inputs.get(call.filterArg)) : Condition.always();
    List<RexNode> arguments = call.getArgList().stream().<RexNode>map(inputs::get).toList();
    if (filter == null || call.distinctKeys != null) {
      return null;
    }
    SqlKind kind = call.getAggregation().getKind();
    OrderedSet sorted = OrderedSet.of(call.getAggregation());
    if (sorted != null) {
      return oneSet && !call.isDistinct() && sorted != OrderedSet.MODE
          ? percentile(call, arguments, sorted == OrderedSet.PERCENTILE_CONT, filter)
          : null;
    }
    if (kind == SqlKind.ARG_MIN || kind == SqlKind.ARG_MAX) {
      return oneSet
              && roleOf(arguments.get(0)) == ColumnRole.MEMBER
              && roleOf(arguments.get(1)) == ColumnRole.SCORE
          ? new Summary.Holder(kind == SqlKind.ARG_MAX, filter)
          : null;
    }
    if (arguments.size() != 1) {
      return kind == SqlKind.COUNT && arguments.isEmpty() ? new Summary.Count(filter) : null;
    }
    Argument argument =
        withoutCase(arguments.get(0), filter, kind == SqlKind.SUM || kind == SqlKind.AVG);
    return switch (kind) {
      case COUNT ->
          call.isDistinct() && !(oneSet && roleOf(argument.value) == ColumnRole.MEMBER)
              ? null
              : count(argument);
      case MIN, MAX ->
          Monotonicity.of(argument.value, operands::roleOf) == null
              ? null
              : new Summary.Extreme(
                  operands.formula(argument.value), kind == SqlKind.MAX, argument.filter);
      case SUM, AVG -> call.isDistinct() ? null : sum(call, argument);
      default -> null;
    };
  }

  private @Nullable Condition condition(RexNode test) {
    return new ConditionTranslator(operands, true).onEntries(test, List.of());
  }

  /**
   * {@code CASE WHEN p THEN x END} is {@code x} with a filter, and for a sum so is {@code ELSE 0}.
   */
  private Argument withoutCase(RexNode argument, Condition filter, boolean summed) {
    if (argument instanceof RexCall choice
        && choice.isA(SqlKind.CASE)
        && choice.getOperands().size() == 3) {
      RexNode otherwise = RexUtil.removeCast(choice.getOperands().get(2));
      RexNode value = choice.getOperands().get(1);
      boolean zero =
          summed
              && filter.isAlways()
              && !value.getType().isNullable()
              && !SqlTypeUtil.isDecimal(choice.getType())
              && otherwise instanceof RexLiteral literal
              && Literals.valueOf(literal) instanceof Number number
              && number.doubleValue() == 0;
      Condition when =
          zero || RexUtil.isNullLiteral(otherwise, true)
              ? condition(choice.getOperands().get(0))
              : null;
      if (when != null) {
        return new Argument(withoutIdleCast(value), filter.and(when), zero);
      }
    }
    return new Argument(withoutIdleCast(argument), filter, false);
  }

  private RexNode withoutIdleCast(RexNode node) {
    return node instanceof RexCall call && Monotonicity.isIdle(call)
        ? withoutIdleCast(call.getOperands().get(0))
        : node;
  }

  private @Nullable Summary count(Argument argument) {
    RexNode value = argument.value;
    if ((value instanceof RexInputRef && !value.getType().isNullable())
        || (value instanceof RexLiteral literal && !literal.isNull())) {
      return new Summary.Count(argument.filter);
    }
    Condition present = condition(operands.rex().makeCall(SqlStdOperatorTable.IS_NOT_NULL, value));
    return present == null ? null : new Summary.Count(argument.filter.and(present));
  }

  private @Nullable Summary sum(AggregateCall call, Argument argument) {
    SqlTypeName type = call.getType().getSqlTypeName();
    boolean mean = call.getAggregation().getKind() == SqlKind.AVG;
    if (!SUM_TYPES.contains(type) || (mean && type != SqlTypeName.DOUBLE)) {
      return null;
    }
    StepFunction steps = StepFunction.of(argument.value, operands);
    Formula value =
        roleOf(argument.value) == ColumnRole.SCORE
            ? Formula.of(ColumnRole.SCORE)
            : steps == null ? null : steps.toFormula();
    return value == null
        ? null
        : new Summary.Sum(
            value, mean, ColumnType.valueOf(type.name()), argument.filter, argument.zeroElsewhere);
  }

  /** The value is in WITHIN GROUP, or else it is the first argument. MEDIAN has no fraction. */
  private @Nullable Summary percentile(
      AggregateCall call, List<RexNode> arguments, boolean continuous, Condition filter) {
    List<RelFieldCollation> order = call.getCollation().getFieldCollations();
    if (order.size() > (call.getAggregation().isPercentile() ? 1 : 0)) {
      return null;
    }
    RexNode value = order.isEmpty() ? arguments.get(0) : inputs.get(order.get(0).getFieldIndex());
    RexNode fraction =
        arguments.size() + order.size() == 1
            ? operands.rex().makeExactLiteral(new BigDecimal("0.5"))
            : arguments.get(arguments.size() - 1);
    boolean descending =
        order.isEmpty()
            ? OrderedSet.isDescending(call.getAggregation())
            : order.get(0).getDirection().isDescending();
    Monotonicity trend = Monotonicity.of(value, operands::roleOf);
    if (trend == null
        || trend.sign() == 0
        || !SqlTypeUtil.isNumeric(value.getType())
        || !ZsetScan.canBeOperand(fraction)) {
      return null;
    }
    boolean falling = descending != (trend.sign() < 0);
    return new Summary.Percentile(
        operands.formula(value), falling, operands.add(fraction), continuous, filter);
  }

  private @Nullable ColumnRole roleOf(RexNode node) {
    return node instanceof RexInputRef column ? operands.roleOf(column.getIndex()) : null;
  }
}
