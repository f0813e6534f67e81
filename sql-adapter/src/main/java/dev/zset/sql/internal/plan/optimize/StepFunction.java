package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Sets;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.catalog.function.ScalarOperator;
import dev.zset.sql.internal.execute.scan.Formula;
import dev.zset.sql.internal.value.Comparison;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Recognises expressions of one ordered column whose value changes at a few points only, such as
 * {@code ABS(score - 5) <= 2} or a CASE of tiers.
 *
 * <p>It collects the comparisons of a monotone value with a constant. Between the points at which
 * one of those guides changes its outcome, each is constant, and so is all that is made of them.
 */
final class StepFunction {
  /** Finding the steps takes time that is quadratic in the guides. */
  private static final int MAX_GUIDES = 100;

  /** What an expression does while the guides so far keep their outcomes. */
  private enum Trend {
    CONSTANT,
    MONOTONE,
    OTHER
  }

  private final ScanOperands operands;
  private final RexNode node;
  private final List<Pair<RexNode, RexNode>> guides = new ArrayList<>();
  private @Nullable ColumnRole column;

  private StepFunction(RexNode node, ScanOperands operands) {
    this.node = node;
    this.operands = operands;
  }

  /** Returns null for any other expression. */
  static @Nullable StepFunction of(RexNode node, ScanOperands operands) {
    StepFunction function = new StepFunction(node, operands);
    return function.trendOf(node) == Trend.CONSTANT && function.guides.size() <= MAX_GUIDES
        ? function
        : null;
  }

  Formula toFormula() {
    return operands.formula(node, guides);
  }

  /** Tells whether this is a test that holds on one range of entries. */
  boolean selectsOneRange() {
    Comparison comparison = Comparison.of(node.getKind());
    if (comparison == null
        || comparison == Comparison.NOT_EQUAL
        || guides.isEmpty()
        || (column != null && column.reversesTies())) {
      return false;
    }
    Pair<RexNode, RexNode> last = guides.get(guides.size() - 1);
    int side = ((RexCall) node).getOperands().indexOf(last.left);
    boolean near =
        last.left instanceof RexCall call
            && call.getOperator().getName().equals("ABS")
            && comparison.holds(side == 0 ? -1 : 1);
    RexNode value = near ? ((RexCall) last.left).getOperands().get(0) : last.left;
    return side >= 0
        && Monotonicity.isConstant(last.right, operands::roleOf)
        && Monotonicity.of(value, operands::roleOf) != null;
  }

  private Trend trendOf(RexNode part) {
    if (part instanceof RexInputRef reference) {
      ColumnRole role = operands.roleOf(reference.getIndex());
      column = column == null && role.isOrdered() ? role : column;
      return role == column ? Trend.MONOTONE : role.isOfPartition() ? Trend.CONSTANT : Trend.OTHER;
    }
    if (!(part instanceof RexCall call) || part instanceof RexOver || part instanceof RexSubQuery) {
      return part instanceof RexLiteral || part instanceof RexDynamicParam
          ? Trend.CONSTANT
          : Trend.OTHER;
    }
    Set<RexNode> varying = Sets.newIdentityHashSet();
    for (RexNode operand : call.getOperands()) {
      Trend trend = trendOf(operand);
      if (trend == Trend.OTHER) {
        return trend;
      } else if (trend == Trend.MONOTONE) {
        varying.add(operand);
      }
    }
    if (!call.getOperator().isDeterministic()) {
      return Trend.OTHER;
    }
    return varying.isEmpty() ? Trend.CONSTANT : trendOf(call, varying);
  }

  private Trend trendOf(RexCall call, Set<RexNode> varying) {
    List<RexNode> parts = call.getOperands();
    if (call.isA(SqlKind.CASE)) {
      return Trend.MONOTONE; // Its conditions are constant, so it is one of its branches.
    }
    if (call.isA(SqlKind.IS_NULL) || call.isA(SqlKind.IS_NOT_NULL)) {
      guides.add(Pair.of(parts.get(0), operands.rex().makeNullLiteral(parts.get(0).getType())));
      return Trend.CONSTANT;
    }
    if (Comparison.of(call.getKind()) != null
        || call.isA(SqlKind.IS_DISTINCT_FROM)
        || call.isA(SqlKind.IS_NOT_DISTINCT_FROM)
        || isInWrittenList(call)) {
      int side = varying.contains(parts.get(0)) ? 0 : 1;
      guides.add(Pair.of(parts.get(side), parts.get(1 - side)));
      return varying.contains(parts.get(1 - side)) ? Trend.OTHER : Trend.CONSTANT;
    }
    boolean absolute = call.getOperator().getName().equals("ABS");
    // SQRT is NaN below 0, so it keeps no order for a sort. A search notices a NaN.
    int carrier =
        absolute || call.getOperator().getName().equals("SQRT")
            ? 0
            : Monotonicity.carrierOf(call, operand -> !varying.contains(operand));
    if (carrier < 0) {
      return Trend.OTHER;
    }
    // A guide also shows a NaN, which a function such as LEAST would hide.
    RexNode inner = parts.get(carrier);
    if (absolute
        || (call.getOperator() instanceof ScalarOperator
            && SqlTypeUtil.isApproximateNumeric(inner.getType())
            && Monotonicity.of(inner, operands::roleOf) == null)) {
      guides.add(Pair.of(inner, operands.rex().makeExactLiteral(BigDecimal.ZERO)));
    }
    return Trend.MONOTONE;
  }

  /** A sub-query's list may be so long that reading the set is cheaper than searching for each. */
  private static boolean isInWrittenList(RexCall call) {
    return call.getOperator().equals(Predicates.IN_LIST)
        && SqlTypeUtil.isNumeric(call.getOperands().get(0).getType())
        && !(call.getOperands().get(1) instanceof RexCall list
            && list.getOperator() instanceof SubQuery);
  }
}
