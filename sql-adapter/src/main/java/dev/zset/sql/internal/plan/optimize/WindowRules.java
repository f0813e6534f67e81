package dev.zset.sql.internal.plan.optimize;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** The rules that bring window functions down to the scans, and filters past them. */
final class WindowRules {
  static final List<RelOptRule> ALL =
      List.of(
          RankingWindows.RULE,
          Rewrite.of(
              "FilterPastWindows",
              LogicalFilter.class,
              LogicalProject.class,
              WindowRules::filterPastWindows),
          Rewrite.of(
              "WindowsPastJoin",
              LogicalProject.class,
              LogicalJoin.class,
              WindowRules::windowsPastJoin));

  private WindowRules() {}

  static List<RexOver> windowsOf(Project project) {
    Set<RexOver> windows = new LinkedHashSet<>();
    new RexShuttle() {
      @Override
      public RexNode visitOver(RexOver over) {
        windows.add(over);
        return over;
      }
    }.apply(project.getProjects());
    return List.copyOf(windows);
  }

  /** A condition on the keys of all partitions keeps or drops each partition whole. */
  private static @Nullable RelNode filterPastWindows(Filter filter, Project project) {
    if (!project.containsOver()) {
      return null;
    }
    List<RexOver> windows = windowsOf(project);
    RexBuilder rex = filter.getCluster().getRexBuilder();
    List<RexNode> below = new ArrayList<>();
    List<RexNode> above = new ArrayList<>();
    for (RexNode conjunct : RelOptUtil.conjunctions(filter.getCondition())) {
      boolean onKeys =
          RexUtil.isDeterministic(conjunct)
              && RelOptUtil.InputFinder.bits(conjunct).asList().stream()
                  .map(project.getProjects()::get)
                  .allMatch(
                      value ->
                          value instanceof RexInputRef
                              && windows.stream()
                                  .allMatch(
                                      over -> over.getWindow().partitionKeys.contains(value)));
      (onKeys ? below : above).add(conjunct);
    }
    if (below.isEmpty()) {
      return null;
    }
    RelNode narrowed =
        project.copy(
            project.getTraitSet(),
            List.of(
                ReshapingRules.filter(
                    project.getInput(),
                    RelOptUtil.pushPastProject(RexUtil.composeConjunction(rex, below), project))));
    return above.isEmpty()
        ? narrowed
        : LogicalFilter.create(narrowed, RexUtil.composeConjunction(rex, above));
  }

  /** A left join on the right side's member gives each left row once, so its windows are theirs. */
  private static @Nullable RelNode windowsPastJoin(Project project, Join join) {
    if (join.getJoinType() != JoinRelType.LEFT || !project.containsOver()) {
      return null;
    }
    List<RexOver> windows = windowsOf(project);
    RelNode left = join.getLeft();
    int width = left.getRowType().getFieldCount();
    boolean oneToOne =
        JoinKeys.of(join).right().stream()
            .anyMatch(
                key ->
                    key instanceof RexInputRef column
                        && SingleRowGroups.isMember(join.getRight(), column.getIndex()));
    if (!oneToOne || RelOptUtil.InputFinder.bits(List.copyOf(windows), null).length() > width) {
      return null;
    }
    List<RexNode> columns =
        new ArrayList<>(project.getCluster().getRexBuilder().identityProjects(left.getRowType()));
    columns.addAll(windows);
    RexShuttle shift =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef column) {
            return column.getIndex() < width
                ? column
                : new RexInputRef(column.getIndex() + windows.size(), column.getType());
          }

          @Override
          public RexNode visitOver(RexOver over) {
            return new RexInputRef(width + windows.indexOf(over), over.getType());
          }
        };
    RelNode ranked = LogicalProject.create(left, List.of(), columns, (List<String>) null, Set.of());
    RelNode joined =
        LogicalJoin.create(
            ranked,
            join.getRight(),
            List.of(),
            join.getCondition().accept(shift),
            Set.of(),
            JoinRelType.LEFT);
    return project.copy(
        project.getTraitSet(), joined, shift.apply(project.getProjects()), project.getRowType());
  }
}
