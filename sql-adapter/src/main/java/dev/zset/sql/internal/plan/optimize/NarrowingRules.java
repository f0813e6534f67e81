package dev.zset.sql.internal.plan.optimize;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.rules.ProjectJoinTransposeRule;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.mapping.Mappings;
import org.jspecify.annotations.Nullable;

/**
 * The rules that drop columns which nobody reads. That pays, since ranks and places cost reads and
 * members cost decoding. They run apart from the other rules, which would undo them.
 */
final class NarrowingRules {
  static final List<RelOptRule> ALL =
      List.of(
          ReshapingRules.calcite(
              ProjectJoinTransposeRule.Config.DEFAULT.withPreserveExprCondition(
                  expression -> false)),
          Rewrite.of("NarrowAggregate", LogicalAggregate.class, NarrowingRules::aggregate),
          Rewrite.of("NarrowSort", LogicalProject.class, LogicalSort.class, NarrowingRules::sort),
          Rewrite.of(
              "NarrowFilter", LogicalProject.class, LogicalFilter.class, NarrowingRules::filter),
          Rewrite.of(
              "NarrowProject", LogicalProject.class, LogicalProject.class, NarrowingRules::project),
          Rewrite.of(
              "NarrowUnion", LogicalProject.class, LogicalUnion.class, NarrowingRules::union),
          Rewrite.of("NarrowScan", LogicalProject.class, ZsetScan.class, NarrowingRules::scan));

  private NarrowingRules() {}

  /** The columns of an input that are read, and their new numbers. */
  private record Used(RelNode input, ImmutableBitSet columns) {
    boolean isAll() {
      return columns.cardinality() == input.getRowType().getFieldCount();
    }

    Mappings.TargetMapping mapping() {
      return Mappings.target(columns.asList(), input.getRowType().getFieldCount());
    }

    RelNode projected() {
      List<RexInputRef> references =
          columns.asList().stream()
              .map(column -> RexInputRef.of(column, input.getRowType()))
              .toList();
      return LogicalProject.create(
          input, List.of(), references, pick(input.getRowType().getFieldNames()), Set.of());
    }

    <T> List<T> pick(List<T> all) {
      return columns.asList().stream().map(all::get).toList();
    }

    RelNode under(Project project, RelNode narrowed) {
      return project.copy(
          project.getTraitSet(),
          narrowed,
          RexUtil.apply(mapping(), project.getProjects()),
          project.getRowType());
    }
  }

  private static ImmutableBitSet readBy(Project project, @Nullable RexNode condition) {
    return RelOptUtil.InputFinder.bits(project.getProjects(), condition);
  }

  private static @Nullable RelNode aggregate(Aggregate aggregate) {
    Used used =
        new Used(aggregate.getInput(), ImmutableBitSet.of(RelOptUtil.getAllFields(aggregate)));
    if (used.isAll()) {
      return null;
    }
    Mappings.TargetMapping mapping = used.mapping();
    return aggregate.copy(
        aggregate.getTraitSet(),
        used.projected(),
        aggregate.getGroupSet().permute(mapping),
        aggregate.getGroupSets().stream().map(set -> set.permute(mapping)).toList(),
        aggregate.getAggCallList().stream().map(call -> call.transform(mapping)).toList());
  }

  private static @Nullable RelNode sort(Project project, Sort sort) {
    Used used =
        new Used(
            sort.getInput(),
            readBy(project, null).union(ImmutableBitSet.of(sort.getCollation().getKeys())));
    return used.isAll()
        ? null
        : used.under(
            project,
            LogicalSort.create(
                used.projected(),
                RelCollations.permute(sort.getCollation(), used.mapping()),
                sort.offset,
                sort.fetch));
  }

  private static @Nullable RelNode filter(Project project, Filter filter) {
    Used used = new Used(filter.getInput(), readBy(project, filter.getCondition()));
    return used.isAll()
        ? null
        : used.under(
            project,
            LogicalFilter.create(
                used.projected(), RexUtil.apply(used.mapping(), filter.getCondition())));
  }

  private static @Nullable RelNode project(Project top, Project bottom) {
    Used used = new Used(bottom, readBy(top, null));
    if (used.isAll()) {
      return null;
    }
    List<String> names = used.pick(bottom.getRowType().getFieldNames());
    return used.under(
        top,
        LogicalProject.create(
            bottom.getInput(), List.of(), used.pick(bottom.getProjects()), names, Set.of()));
  }

  private static @Nullable RelNode union(Project project, Union union) {
    Used used = new Used(union, readBy(project, null));
    // A union of no columns has no row type.
    return used.isAll() || !union.all || used.columns().isEmpty()
        ? null
        : used.under(
            project,
            LogicalUnion.create(
                Lists.transform(
                    union.getInputs(), branch -> new Used(branch, used.columns()).projected()),
                true));
  }

  private static @Nullable RelNode scan(Project project, ZsetScan scan) {
    ScanSpec spec = scan.spec();
    Used used = new Used(scan, readBy(project, null));
    return used.isAll() || !spec.summaries().isEmpty()
        ? null
        : used.under(project, scan.with(spec.withColumns(used.pick(spec.columns()))));
  }
}
