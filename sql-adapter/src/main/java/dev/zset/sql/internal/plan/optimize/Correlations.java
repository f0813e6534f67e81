package dev.zset.sql.internal.plan.optimize;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.Predicates;
import dev.zset.sql.internal.value.Comparison;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCorrelVariable;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Replaces Calcite's correlation variables by slots, from the outside in. Afterwards every
 * expression names all that it depends on, and rules can move it freely.
 */
final class Correlations {
  private final Optimizer optimizer;

  Correlations(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  RelNode replaceIn(RelNode rel) {
    if (rel instanceof Correlate lateral) {
      int firstSlot = optimizer.allocateSlots(lateral.getLeft().getRowType().getFieldCount());
      RelNode right =
          bind(
              lateral.getRight(), lateral.getVariablesSet(), field -> firstSlot + field.getIndex());
      return new LookupJoin(
          replaceIn(lateral.getLeft()),
          Memoize.ifCostly(replaceIn(right), OuterValues.of(right, optimizer)),
          firstSlot,
          lateral.getJoinType() == JoinRelType.LEFT);
    }
    RelNode antiJoin = rel instanceof Filter filter ? InequalityExists.ofAntiJoin(filter) : null;
    if (antiJoin != null) {
      return replaceIn(antiJoin);
    }
    Set<CorrelationId> owned = rel.getVariablesSet();
    RelNode replaced =
        RuleRunner.mapInputs(rel, this::replaceIn)
            .accept(
                new RexShuttle() {
                  @Override
                  public RexNode visitSubQuery(RexSubQuery subQuery) {
                    RexNode comparison = InequalityExists.toComparison(subQuery, owned);
                    return comparison != null
                        ? comparison.accept(this)
                        : toCall(subQuery, visitList(subQuery.getOperands()), owned);
                  }
                });
    return owned.isEmpty() ? replaced : withoutVariables(replaced);
  }

  private RexNode toCall(RexSubQuery subQuery, List<RexNode> tested, Set<CorrelationId> owned) {
    RexBuilder rex = subQuery.rel.getCluster().getRexBuilder();
    int firstSlot = optimizer.allocateSlots(0);

    List<RexNode> outerValues = new ArrayList<>();
    RelNode bound =
        bind(
            subQuery.rel,
            owned,
            field -> {
              outerValues.add(new RexInputRef(field.getIndex(), field.getType()));
              return optimizer.allocateSlots(1);
            });
    List<RexNode> dependencies = OuterValues.of(bound, optimizer);
    BiFunction<SubQuery.Result, RelNode, SubQuery> plan =
        (result, rel) -> optimizer.planSubQuery(result, rel, firstSlot, dependencies);
    return switch (subQuery.getKind()) {
      case SCALAR_QUERY ->
          rex.makeCall(
              subQuery.getType(),
              plan.apply(SubQuery.Result.SCALAR, firstRows(bound, 2)),
              outerValues);
      case EXISTS ->
          rex.makeCall(
              subQuery.getType(),
              plan.apply(SubQuery.Result.EXISTS, firstRows(bound, 1)),
              outerValues);
      case IN, SOME -> {
        RelDataType any = rex.getTypeFactory().createSqlType(SqlTypeName.ANY);
        RexNode list = rex.makeCall(any, plan.apply(SubQuery.Result.LIST, bound), outerValues);
        RexNode value =
            tested.size() == 1 ? tested.get(0) : rex.makeCall(SqlStdOperatorTable.ROW, tested);
        SqlOperator test =
            subQuery.getOperator() instanceof SqlQuantifyOperator some
                ? new QuantifiedComparison(requireNonNull(Comparison.of(some.comparisonKind)))
                : Predicates.IN_LIST;
        yield rex.makeCall(subQuery.getType(), test, List.of(value, list));
      }
      default ->
          throw new SqlFailure(
              SqlState.UNSUPPORTED,
              subQuery.getOperator().getName() + " of a sub-query is not supported");
    };
  }

  private static RelNode firstRows(RelNode rel, int count) {
    return LogicalSort.create(
        rel,
        RelCollations.EMPTY,
        null,
        rel.getCluster().getRexBuilder().makeExactLiteral(BigDecimal.valueOf(count)));
  }

  private static RelNode bind(
      RelNode rel, Set<CorrelationId> variables, ToIntFunction<RelDataTypeField> slotOf) {
    return new DeepShuttle() {
      @Override
      public RexNode visitFieldAccess(RexFieldAccess access) {
        return access.getReferenceExpr() instanceof RexCorrelVariable variable
                && variables.contains(variable.id)
            ? new RexDynamicParam(access.getType(), slotOf.applyAsInt(access.getField()))
            : super.visitFieldAccess(access);
      }
    }.applyTo(rel);
  }

  private static RelNode withoutVariables(RelNode rel) {
    if (rel instanceof Filter filter) {
      return LogicalFilter.create(filter.getInput(), filter.getCondition());
    }
    if (rel instanceof Project project) {
      return LogicalProject.create(
          project.getInput(), List.of(), project.getProjects(), project.getRowType(), Set.of());
    }
    Join join = (Join) rel;
    return LogicalJoin.create(
        join.getLeft(),
        join.getRight(),
        List.of(),
        join.getCondition(),
        Set.of(),
        join.getJoinType());
  }

  /** Visits every expression of a tree, those of its sub-queries too. */
  abstract static class DeepShuttle extends RexShuttle {
    RelNode applyTo(RelNode rel) {
      return RuleRunner.mapInputs(rel, this::applyTo).accept(this);
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery subQuery) {
      return ((RexSubQuery) super.visitSubQuery(subQuery)).clone(applyTo(subQuery.rel));
    }
  }
}
