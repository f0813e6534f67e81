package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.Literals;
import dev.zset.sql.internal.validate.QueryTranslator;
import dev.zset.sql.internal.value.Comparison;
import dev.zset.sql.internal.value.Values;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelRule;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.rules.FilterAggregateTransposeRule;
import org.apache.calcite.rel.rules.FilterJoinRule;
import org.apache.calcite.rel.rules.FilterMergeRule;
import org.apache.calcite.rel.rules.FilterSetOpTransposeRule;
import org.apache.calcite.rel.rules.ProjectRemoveRule;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** The rules that bring filters and sorts down to the scans. */
final class ReshapingRules {
  static final List<RelOptRule> TIDYING =
      List.of(
          calcite(ProjectRemoveRule.Config.DEFAULT),
          Rewrite.of(
              "MergeProjects",
              LogicalProject.class,
              LogicalProject.class,
              ReshapingRules::mergeProjects));

  static final List<RelOptRule> DOWNWARDS =
      List.of(
          Rewrite.of("DropImpossible", LogicalFilter.class, ReshapingRules::dropImpossible),
          calcite(FilterMergeRule.Config.DEFAULT),
          calcite(FilterJoinRule.FilterIntoJoinRule.FilterIntoJoinRuleConfig.DEFAULT),
          calcite(FilterJoinRule.JoinConditionPushRule.JoinConditionPushRuleConfig.DEFAULT),
          // Below a ROLLUP, a filter that reads no column would leave the grand total behind.
          calcite(
              FilterAggregateTransposeRule.Config.DEFAULT.withOperandSupplier(
                  filter ->
                      filter
                          .operand(Filter.class)
                          .oneInput(
                              input ->
                                  input
                                      .operand(Aggregate.class)
                                      .predicate(Aggregate::isSimple)
                                      .anyInputs()))),
          calcite(FilterSetOpTransposeRule.Config.DEFAULT),
          Rewrite.of(
              "FilterPastProject",
              LogicalFilter.class,
              LogicalProject.class,
              ReshapingRules::filterPastProject),
          Rewrite.of(
              "FilterPastSort",
              LogicalFilter.class,
              LogicalSort.class,
              ReshapingRules::filterPastSort),
          Rewrite.of(
              "SortPastProject",
              LogicalSort.class,
              LogicalProject.class,
              ReshapingRules::sortPastProject),
          SingleRowGroups.RULE,
          UnionRules.FLATTEN,
          FullJoinFilters.RULE,
          Rewrite.of(
              "SortPastLookups",
              LogicalSort.class,
              LookupJoin.class,
              ReshapingRules::sortPastLookups),
          Rewrite.of(
              "PageIntoSort", LogicalSort.class, LogicalSort.class, ReshapingRules::pageIntoSort));

  /** How many nodes an expression may grow by when projections are merged into it. */
  static final int MAX_BLOAT = 100;

  private ReshapingRules() {}

  /** Rules are made one by one, since loading Calcite's CoreRules would make them all. */
  static RelOptRule calcite(RelRule.Config config) {
    return config.withRelBuilderFactory(QueryTranslator.REL_BUILDER).toRule();
  }

  /** Tools ask for a result's shape with {@code WHERE 1 = 0}, around any query at all. */
  private static @Nullable RelNode dropImpossible(Filter filter) {
    for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
      if (conjunct.isAlwaysFalse() || isFalseComparison(conjunct)) {
        return LogicalValues.createEmpty(filter.getCluster(), filter.getRowType());
      }
    }
    return null;
  }

  private static boolean isFalseComparison(RexNode node) {
    Comparison comparison = Comparison.of(node.getKind());
    return comparison != null
        && ((RexCall) node).getOperands().get(0) instanceof RexLiteral left
        && ((RexCall) node).getOperands().get(1) instanceof RexLiteral right
        && Literals.valueOf(left) instanceof Number a
        && Literals.valueOf(right) instanceof Number b
        && !comparison.holds(Values.compare(a, b));
  }

  /** A window sees all of its input, and RAND() must not be drawn twice. */
  static boolean isTransparent(Project project) {
    return !project.containsOver()
        && project.getProjects().stream().allMatch(RexUtil::isDeterministic);
  }

  static @Nullable RelNode mergeProjects(Project top, Project bottom) {
    List<RexNode> merged =
        isTransparent(bottom)
            ? RelOptUtil.pushPastProjectUnlessBloat(top.getProjects(), bottom, MAX_BLOAT)
            : null;
    return merged == null
        ? null
        : top.copy(top.getTraitSet(), bottom.getInput(), merged, top.getRowType());
  }

  private static @Nullable RelNode filterPastProject(Filter filter, Project project) {
    List<RexNode> condition =
        isTransparent(project)
            ? RelOptUtil.pushPastProjectUnlessBloat(
                List.of(filter.getCondition()), project, MAX_BLOAT)
            : null;
    return condition == null
        ? null
        : withInput(project, filter(project.getInput(), condition.get(0)));
  }

  private static @Nullable RelNode filterPastSort(Filter filter, Sort sort) {
    return isPaged(sort) ? null : withInput(sort, filter(sort.getInput(), filter.getCondition()));
  }

  private static @Nullable RelNode sortPastProject(Sort sort, Project project) {
    RelCollation keys = SortKeys.below(project, sort.getCollation());
    return keys == null ? null : withInput(project, sort(project.getInput(), keys, sort));
  }

  /** Look-ups keep their left side's order, so a LIMIT above them stops them early. */
  private static @Nullable RelNode sortPastLookups(Sort sort, LookupJoin join) {
    if (sort.getCollation().getKeys().isEmpty()
        || !SortKeys.comeFree(join.getLeft(), sort.getCollation())) {
      return null;
    }
    RelNode sorted = LogicalSort.create(join.getLeft(), sort.getCollation(), null, null);
    return sort(
        join.copy(join.getTraitSet(), List.of(sorted, join.getRight())), RelCollations.EMPTY, sort);
  }

  /** Sorts by some keys and takes another sort's page, as far as there are any. */
  static RelNode sort(RelNode input, RelCollation keys, Sort page) {
    return keys.getKeys().isEmpty() && !isPaged(page)
        ? input
        : LogicalSort.create(input, keys, page.offset, page.fetch);
  }

  /** A LIMIT around a sorted sub-query lets the sort keep only the best rows. */
  private static @Nullable RelNode pageIntoSort(Sort page, Sort sort) {
    return isPaged(sort) || !page.getCollation().getFieldCollations().isEmpty()
        ? null
        : LogicalSort.create(sort.getInput(), sort.getCollation(), page.offset, page.fetch);
  }

  static RelNode filter(RelNode input, RexNode condition) {
    return LogicalFilter.create(
        input, RexUtil.flatten(input.getCluster().getRexBuilder(), condition));
  }

  private static boolean isPaged(Sort sort) {
    return sort.offset != null || sort.fetch != null;
  }

  private static RelNode withInput(RelNode rel, RelNode input) {
    return rel.copy(rel.getTraitSet(), List.of(input));
  }
}
