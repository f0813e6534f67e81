package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.ImmutableSet;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.validate.QueryTranslator;
import dev.zset.sql.internal.value.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.tools.RelBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Whether some row lies beyond an outer value depends only on the greatest or the least. So {@code
 * EXISTS (... WHERE x > outer)} becomes {@code (SELECT MAX(x) ...) > outer}, whose sub-query is the
 * same for many outer rows, or for all.
 */
final class InequalityExists {
  private InequalityExists() {}

  /** {@code inner comparison outer}, and the conjuncts beside it. */
  private record Split(RexNode inner, Comparison comparison, RexNode outer, List<RexNode> others) {}

  /** Returns the comparison that an EXISTS amounts to, or null. The variables stand for its row. */
  static @Nullable RexNode toComparison(RexSubQuery exists, Set<CorrelationId> variables) {
    RelNode rel = exists.rel;
    while (rel instanceof Project project && !project.containsOver()) {
      rel = project.getInput();
    }
    if (!exists.isA(SqlKind.EXISTS)
        || !(rel instanceof Filter filter)
        || !filter.getVariablesSet().isEmpty()) {
      return null;
    }
    Split split = split(filter, variables);
    if (split == null) {
      return null;
    }
    RexBuilder rex = filter.getCluster().getRexBuilder();
    RexNode outer =
        split.outer.accept(
            new RexShuttle() {
              @Override
              public RexNode visitFieldAccess(RexFieldAccess access) {
                return new RexInputRef(access.getField().getIndex(), access.getType());
              }
            });
    RelNode rows =
        split.others.isEmpty()
            ? filter.getInput()
            : LogicalFilter.create(
                filter.getInput(), RexUtil.composeConjunction(rex, split.others));
    RelNode values =
        LogicalProject.create(rows, List.of(), List.of(split.inner), (List<String>) null, Set.of());
    List<RexNode> tests = new ArrayList<>();
    for (int side : new int[] {-1, 1}) {
      if (split.comparison.holds(side)) {
        boolean orEqual = split.comparison.holds(0);
        SqlOperator beyond =
            side < 0
                ? (orEqual ? SqlStdOperatorTable.LESS_THAN_OR_EQUAL : SqlStdOperatorTable.LESS_THAN)
                : (orEqual
                    ? SqlStdOperatorTable.GREATER_THAN_OR_EQUAL
                    : SqlStdOperatorTable.GREATER_THAN);
        tests.add(
            rex.makeCall(
                beyond,
                extreme(side < 0 ? SqlStdOperatorTable.MIN : SqlStdOperatorTable.MAX, values),
                outer));
      }
    }
    return rex.makeCall(SqlStdOperatorTable.IS_TRUE, RexUtil.composeDisjunction(rex, tests));
  }

  private static RexNode extreme(SqlAggFunction function, RelNode values) {
    RelBuilder builder = QueryTranslator.REL_BUILDER.create(values.getCluster(), null).push(values);
    return RexSubQuery.scalar(
        builder
            .aggregate(builder.groupKey(), builder.aggregateCall(function, builder.field(0)))
            .build());
  }

  /**
   * Finds the one inequality with the outer row, where all else that reads that row is an equality.
   */
  private static @Nullable Split split(Filter filter, Set<CorrelationId> variables) {
    List<RexNode> others = new ArrayList<>();
    Split split = null;
    for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
      Comparison comparison = Comparison.of(conjunct.getKind());
      if (!RexUtil.isDeterministic(conjunct) || RexUtil.SubQueryFinder.find(conjunct) != null) {
        return null;
      }
      if (comparison == null
          || comparison == Comparison.EQUAL
          || !RexUtil.containsCorrelation(conjunct)) {
        if (RexUtil.containsCorrelation(conjunct)
            && (comparison == null || findsMember(filter, (RexCall) conjunct))) {
          return null;
        }
        others.add(conjunct);
        continue;
      }
      List<RexNode> sides = ((RexCall) conjunct).getOperands();
      int inner = RexUtil.containsCorrelation(sides.get(0)) ? 1 : 0;
      if (split != null
          || RexUtil.containsCorrelation(sides.get(inner))
          || sides.get(inner).getType().isStruct()
          || !readsOnly(sides.get(1 - inner), variables)) {
        return null;
      }
      split =
          new Split(
              sides.get(inner),
              inner == 0 ? comparison : comparison.mirrored(),
              sides.get(1 - inner),
              others);
    }
    return split;
  }

  /** A look-up of one member is better left as it is. */
  private static boolean findsMember(Filter filter, RexCall equality) {
    return equality.getOperands().stream()
        .anyMatch(side -> SubQueryIndexes.roleOf(side, filter.getInput()) == ColumnRole.MEMBER);
  }

  private static boolean readsOnly(RexNode node, Set<CorrelationId> variables) {
    if (node instanceof RexFieldAccess access) {
      return access.getReferenceExpr() instanceof RexCorrelVariable variable
          && variables.contains(variable.id);
    }
    return node instanceof RexCall call
        ? call.getOperands().stream().allMatch(operand -> readsOnly(operand, variables))
        : !(node instanceof RexInputRef);
  }

  /**
   * Writes {@code LEFT JOIN ... WHERE right IS NULL} as NOT EXISTS, if that can be a comparison. As
   * a join it would make every matching pair, only to drop it.
   */
  static @Nullable RelNode ofAntiJoin(Filter filter) {
    if (!(filter.getInput() instanceof Join join)
        || !join.getVariablesSet().isEmpty()
        || !join.getJoinType().isOuterJoin()
        || join.getJoinType() == JoinRelType.FULL) {
      return null;
    }
    boolean keepsLeft = join.getJoinType() == JoinRelType.LEFT;
    RelNode kept = join.getInput(keepsLeft ? 0 : 1);
    RelNode other = join.getInput(keepsLeft ? 1 : 0);
    int keptStart = keepsLeft ? 0 : other.getRowType().getFieldCount();
    int otherStart = keepsLeft ? kept.getRowType().getFieldCount() : 0;
    if (RelOptUtil.conjunctions(filter.getCondition()).stream()
        .noneMatch(conjunct -> meansUnmatched(conjunct, other, otherStart))) {
      return null;
    }
    RexBuilder rex = join.getCluster().getRexBuilder();
    CorrelationId id = join.getCluster().createCorrel();
    IntPredicate isKept =
        column -> column >= keptStart && column < keptStart + kept.getRowType().getFieldCount();
    RexNode condition =
        join.getCondition()
            .accept(
                new RexShuttle() {
                  @Override
                  public RexNode visitInputRef(RexInputRef column) {
                    return isKept.test(column.getIndex())
                        ? rex.makeFieldAccess(
                            rex.makeCorrel(kept.getRowType(), id), column.getIndex() - keptStart)
                        : rex.makeInputRef(other, column.getIndex() - otherStart);
                  }
                });
    RexNode matched =
        toComparison(RexSubQuery.exists(ReshapingRules.filter(other, condition)), Set.of(id));
    if (matched == null) {
      return null;
    }
    RelNode unmatched =
        LogicalFilter.create(
            kept, rex.makeCall(SqlStdOperatorTable.NOT, matched), ImmutableSet.of(id));
    List<RexNode> columns =
        join.getRowType().getFieldList().stream()
            .<RexNode>map(
                field ->
                    isKept.test(field.getIndex())
                        ? rex.makeInputRef(kept, field.getIndex() - keptStart)
                        : rex.makeNullLiteral(field.getType()))
            .toList();
    return filter.copy(
        filter.getTraitSet(),
        List.of(LogicalProject.create(unmatched, List.of(), columns, join.getRowType(), Set.of())));
  }

  private static boolean meansUnmatched(RexNode conjunct, RelNode other, int otherStart) {
    if (!conjunct.isA(SqlKind.IS_NULL)
        || !(((RexCall) conjunct).getOperands().get(0) instanceof RexInputRef column)) {
      return false;
    }
    int index = column.getIndex() - otherStart;
    List<RelDataTypeField> fields = other.getRowType().getFieldList();
    return index >= 0 && index < fields.size() && !fields.get(index).getType().isNullable();
  }
}
