package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.LookupFunctions;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;

/**
 * Moves look-ups up an optimized plan, past sorts, limits, other filters, windows and joins, so
 * that they are made for as few rows as possible (late materialization). Where they can go no
 * further they become a {@link Lookup}.
 */
final class LateLookups {
  /** Inlining can double an expression at each level, so past this size it is evaluated. */
  private static final int MAX_DEFERRED_NODES = 500;

  private LateLookups() {}

  static RelNode place(RelNode rel) {
    return defer(rel).evaluate(rel.getRowType().getFieldNames());
  }

  static Deferred defer(RelNode rel) {
    if (rel instanceof LookupJoin join) {
      return DeferredJoins.over(join);
    }
    if (rel instanceof LogicalJoin join && join.getJoinType().projectsRight()) {
      return DeferredJoins.over(join);
    }
    if (!(rel instanceof LogicalProject
        || rel instanceof LogicalFilter
        || rel instanceof LogicalSort)) {
      return unchanged(rel, rel.getInputs().stream().map(LateLookups::place).toList());
    }
    Deferred input = defer(rel.getInput(0));
    if (RexUtil.nodeCount(input.columns()) > MAX_DEFERRED_NODES) {
      input = input.evaluate(column -> true);
    }
    if (rel instanceof Project project
        && (!input.isNothing() || LookupFunctions.occurIn(project.getProjects()))) {
      return project(project, input);
    }
    if (rel instanceof Filter filter
        && (!input.isNothing() || LookupFunctions.occurIn(List.of(filter.getCondition())))) {
      return filter(filter, input);
    }
    return rel instanceof Sort sort && !input.isNothing()
        ? sort(sort, input)
        : unchanged(rel, List.of(input.rel()));
  }

  static Deferred unchanged(RelNode rel, List<RelNode> inputs) {
    return Deferred.nothing(
        inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs));
  }

  private static Deferred project(Project project, Deferred input) {
    Deferred all =
        new Deferred(input.rel(), input.conditions(), input.inline(project.getProjects()));
    if (ReshapingRules.isTransparent(project)) {
      return all;
    }
    // A window must see these very rows, and RAND() must be drawn once for each.
    return all.evaluateCalls((call, inWindow) -> inWindow && LookupFunctions.occurIn(List.of(call)))
        .evaluateCalls(
            (call, inWindow) -> call instanceof RexOver || !call.getOperator().isDeterministic());
  }

  private static Deferred filter(Filter filter, Deferred input) {
    List<RexNode> late = new ArrayList<>(input.conditions());
    List<RexNode> early = new ArrayList<>();
    for (RexNode conjunct : input.inline(RelOptUtil.conjunctions(filter.getCondition()))) {
      (LookupFunctions.occurIn(List.of(conjunct)) ? late : early).add(conjunct);
    }
    RexBuilder rex = filter.getCluster().getRexBuilder();
    RelNode rel =
        early.isEmpty()
            ? input.rel()
            : ReshapingRules.filter(input.rel(), RexUtil.composeConjunction(rex, early));
    return new Deferred(rel, late, input.columns());
  }

  private static Deferred sort(Sort sort, Deferred input) {
    Deferred keyed = input.evaluate(sort.getCollation().getKeys()::contains);
    RelCollation keys =
        RelCollations.of(
            sort.getCollation().getFieldCollations().stream()
                .map(key -> key.withFieldIndex(keyed.positionOf(key.getFieldIndex())))
                .toList());
    return new Deferred(
        LogicalSort.create(keyed.rel(), keys, sort.offset, sort.fetch), List.of(), keyed.columns());
  }
}
