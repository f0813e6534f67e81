package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.sql.internal.value.LikePattern;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Translates predicates over a scan into {@link Condition}s. What it can translate is, by
 * definition, what can be pushed down; for anything else it returns null.
 */
final class ConditionTranslator {
  private final ScanSpec spec;
  private final ScanOperands operands;
  private final boolean searching;

  /** The equalities among each list of siblings, found once for all of them. */
  private final IdentityHashMap<List<RexNode>, List<RexNode>> equalities = new IdentityHashMap<>();

  /** Without {@code searching}, no expression of a column is taken, as only we may evaluate it. */
  ConditionTranslator(ScanOperands operands, boolean searching) {
    this.spec = operands.scan().spec();
    this.operands = operands;
    this.searching = searching;
  }

  /** Translates a choice of keys for a sys table. */
  @Nullable Condition onKeys(RexNode node) {
    if (!(node instanceof RexCall call)) {
      return null;
    }
    if (call.isA(SqlKind.OR)) {
      List<@Nullable Condition> parts = new ArrayList<>();
      call.getOperands().forEach(part -> parts.add(onKeys(part)));
      return parts.contains(null) ? null : new Condition.Or(List.copyOf(parts));
    }
    String escape = escapeOfLike(call, ColumnRole.KEY);
    if (escape != null) {
      return new Condition.KeyLike(add(call.getOperands().get(1)), escape);
    }
    Condition test = columnTest(call, false);
    return isEquality(test, ColumnRole.KEY) ? test : null;
  }

  /** Returns the escape if a call tests a column against a pattern, and otherwise null. */
  private @Nullable String escapeOfLike(RexCall call, ColumnRole role) {
    List<RexNode> sides = call.getOperands();
    if (!call.getOperator().equals(SqlStdOperatorTable.LIKE)
        || roleOf(sides.get(0)) != role
        || !ZsetScan.canBeOperand(sides.get(1))) {
      return null;
    }
    return sides.size() == 2
        ? LikePattern.DEFAULT_ESCAPE
        : sides.get(2) instanceof RexLiteral literal ? literal.getValueAs(String.class) : null;
  }

  /** Translates {@code member LIKE} to the range of its prefix, where all scores are equal. */
  Condition.@Nullable Prefix prefix(RexNode node, Condition known) {
    int score = known.requiredValue(ColumnRole.SCORE);
    String escape =
        score >= 0 && searching && node instanceof RexCall call
            ? escapeOfLike(call, ColumnRole.MEMBER)
            : null;
    return escape == null
        ? null
        : new Condition.Prefix(score, add(((RexCall) node).getOperands().get(1)), escape);
  }

  /** Translates a choice among a set's entries. {@code siblings} are known to hold beside it. */
  @Nullable Condition onEntries(RexNode node, List<RexNode> siblings) {
    return spec.table().hasScores() ? translate(node, false, siblings) : onMembers(node);
  }

  /** Without scores, elements can only be looked up by their names. */
  private @Nullable Condition onMembers(RexNode node) {
    if (node.isA(SqlKind.OR)) {
      List<@Nullable Condition> parts =
          RelOptUtil.disjunctions(node).stream().map(this::onMembers).toList();
      return parts.contains(null) ? null : new Condition.Or(List.copyOf(parts));
    }
    Condition test = node instanceof RexCall call ? columnTest(call, false) : null;
    return isEquality(test, ColumnRole.MEMBER) ? test : null;
  }

  private @Nullable Condition translate(RexNode node, boolean negated, List<RexNode> siblings) {
    if (ZsetScan.canBeOperand(node)) {
      return new Condition.Guard(add(node), !negated);
    }
    if (!(node instanceof RexCall call)) {
      return null;
    }
    List<RexNode> parts = call.getOperands();
    Condition plain =
        switch (call.getKind()) {
          case NOT -> translate(parts.get(0), !negated, siblings);
          case IS_TRUE, IS_NOT_TRUE ->
              call.isA(SqlKind.IS_TRUE) == negated
                  ? null
                  : translate(parts.get(0), false, siblings);
          case AND, OR -> connect(call, negated);
          case IS_NULL, IS_NOT_NULL ->
              roleOf(parts.get(0)) == null
                  ? null
                  : call.isA(SqlKind.IS_NULL) == negated ? Condition.always() : Condition.never();
          default -> leaf(columnTest(call, negated), siblings);
        };
    return plain != null
        ? plain
        : search(negated ? operands.rex().makeCall(SqlStdOperatorTable.NOT, node) : node, false);
  }

  Condition.@Nullable Search search(RexNode test, boolean rechecked) {
    StepFunction steps =
        searching && spec.table().hasScores() ? StepFunction.of(test, operands) : null;
    return steps == null
        ? null
        : new Condition.Search(steps.toFormula(), steps.selectsOneRange() && !rechecked, rechecked);
  }

  private @Nullable Condition connect(RexCall call, boolean negated) {
    boolean all = call.isA(SqlKind.AND) != negated;
    List<RexNode> nodes =
        call.isA(SqlKind.AND)
            ? RexUtil.flattenAnd(call.getOperands())
            : RexUtil.flattenOr(call.getOperands());
    List<Condition> parts = new ArrayList<>();
    for (RexNode node : nodes) {
      Condition part = translate(node, negated, all && !negated ? nodes : List.of());
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    return all ? new Condition.And(parts) : new Condition.Or(parts);
  }

  /** Members are in order only among equal scores, so a range of them needs {@code score =}. */
  private @Nullable Condition leaf(@Nullable Condition test, List<RexNode> siblings) {
    if (test == null
        || test.roles().stream().allMatch(ColumnRole::isOrdered)
        || isEquality(test, ColumnRole.MEMBER)) {
      return test;
    }
    if (test instanceof Condition.Compare range && range.role() == ColumnRole.MEMBER) {
      for (RexNode sibling :
          equalities.computeIfAbsent(
              siblings, all -> all.stream().filter(node -> node.isA(SqlKind.EQUALS)).toList())) {
        if (sibling instanceof RexCall call
            && call.getOperands().stream().anyMatch(side -> roleOf(side) == ColumnRole.SCORE)
            && columnTest(call, false) instanceof Condition.Compare tie
            && isEquality(tie, ColumnRole.SCORE)) {
          return new Condition.AmongTies(tie.operand(), range.comparison(), range.operand());
        }
      }
    }
    return null;
  }

  /** Reads any column against a value or a list, whether or not a scan can answer that. */
  private @Nullable Condition columnTest(RexCall call, boolean negated) {
    Condition decoded = negated ? null : DecodedConditions.lookUp(call, this);
    if (decoded != null) {
      return decoded;
    }
    if (call.getOperator() instanceof QuantifiedComparison some) {
      ColumnRole role = roleOf(call.getOperands().get(0));
      RexNode list = call.getOperands().get(1);
      boolean isShort =
          !(list instanceof RexCall rows && rows.getOperator() instanceof SubQuery query)
              || RowEstimates.isSmall(query.rel());
      return role != null
              && role.isOrdered()
              && some.isOfOrder()
              && isShort
              && ZsetScan.canBeOperand(list)
          ? new Condition.Some(role, some.comparison(), add(list), negated)
          : null;
    }
    Comparison comparison = Comparison.of(call.getKind());
    boolean in = call.getOperator().equals(Predicates.IN_LIST);
    for (int side = 0; side < (in ? 1 : comparison == null ? 0 : 2); side++) {
      ColumnRole role = roleOf(call.getOperands().get(side));
      RexNode value = call.getOperands().get(1 - side);
      if (role != null && ZsetScan.canBeOperand(value) && !(in && RowEstimates.isLongList(value))) {
        if (comparison == null) {
          return new Condition.In(role, add(value), negated);
        }
        Comparison facing = side == 0 ? comparison : comparison.mirrored();
        return new Condition.Compare(role, negated ? facing.negated() : facing, add(value));
      }
    }
    return null;
  }

  private static boolean isEquality(@Nullable Condition test, ColumnRole role) {
    return (test instanceof Condition.Compare compare
            && compare.role() == role
            && compare.comparison() == Comparison.EQUAL)
        || (test instanceof Condition.In in && in.role() == role && !in.negated());
  }

  /** Sees through the casts that lose nothing, which Calcite adds to compare unlike numbers. */
  @Nullable ColumnRole roleOf(RexNode node) {
    if (node instanceof RexInputRef column) {
      return operands.roleOf(column.getIndex());
    }
    if (!(node instanceof RexCall cast && cast.isA(SqlKind.CAST))) {
      return null;
    }
    RelDataType from = cast.getOperands().get(0).getType();
    RelDataType to = cast.getType();
    boolean holdsAnyRank =
        to.getSqlTypeName() == SqlTypeName.DOUBLE
            || (SqlTypeUtil.isDecimal(to)
                && to.getPrecision() - to.getScale() >= from.getPrecision());
    boolean lossless =
        SqlTypeUtil.equalSansNullability(from, to)
            || (from.getSqlTypeName() == SqlTypeName.BIGINT && holdsAnyRank);
    return lossless ? roleOf(cast.getOperands().get(0)) : null;
  }

  RexBuilder rex() {
    return operands.rex();
  }

  int add(RexNode operand) {
    return operands.add(operand);
  }
}
