package dev.zset.sql.internal.plan.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** Rules for UNION ALL. */
final class UnionRules {
  /** One union of many branches lets the other rules reach them all in one step. */
  static final RelOptRule FLATTEN =
      Rewrite.of("FlattenUnion", LogicalUnion.class, UnionRules::flatten);

  private UnionRules() {}

  private static @Nullable RelNode flatten(Union union) {
    List<RelNode> branches = new ArrayList<>();
    for (RelNode input : union.getInputs()) {
      // Between unlike types, the inner union's conversion would be lost.
      if (union.all
          && input instanceof Union inner
          && inner.all
          && RelOptUtil.areRowTypesEqual(inner.getRowType(), union.getRowType(), false)) {
        branches.addAll(inner.getInputs());
      } else {
        branches.add(input);
      }
    }
    return branches.size() == union.getInputs().size() ? null : LogicalUnion.create(branches, true);
  }

  /** Returns each branch as one projection, of the union's types and then of what is above it. */
  static List<RelNode> branchesOf(Union union, @Nullable Project above) {
    RexBuilder rex = union.getCluster().getRexBuilder();
    List<RelNode> branches = new ArrayList<>();
    for (RelNode input : union.getInputs()) {
      List<RexNode> columns =
          RexUtil.generateCastExpressions(rex, union.getRowType(), input.getRowType());
      RelNode branch =
          merged(
              LogicalProject.create(
                  input, List.of(), columns, union.getRowType().getFieldNames(), Set.of()));
      branches.add(
          above == null
              ? branch
              : merged(
                  LogicalProject.create(
                      branch,
                      List.of(),
                      above.getProjects(),
                      above.getRowType().getFieldNames(),
                      Set.of())));
    }
    return branches;
  }

  private static RelNode merged(Project project) {
    RelNode merged =
        project.getInput() instanceof Project below
            ? ReshapingRules.mergeProjects(project, below)
            : null;
    return merged == null ? project : merged;
  }
}
