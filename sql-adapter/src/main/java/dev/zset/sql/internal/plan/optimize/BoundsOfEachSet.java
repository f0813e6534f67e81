package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.scan.Condition;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import dev.zset.sql.internal.execute.scan.Summary;
import dev.zset.sql.internal.value.Comparison;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code sys.entries} set by set where a bound depends on the key, as in {@code score =
 * (SELECT MAX(score) ... WHERE x.key = e.key)}. With the key in a slot, the bound is pushed down.
 */
final class BoundsOfEachSet {
  private BoundsOfEachSet() {}

  static RelOptRule rule(Optimizer optimizer) {
    return Rewrite.of(
        "BoundsOfEachSet",
        LogicalFilter.class,
        ZsetScan.class,
        (filter, scan) -> rewrite(filter, scan, optimizer));
  }

  private static @Nullable RelNode rewrite(Filter filter, ZsetScan scan, Optimizer optimizer) {
    ScanSpec spec = scan.spec();
    int key = spec.roles().indexOf(ColumnRole.KEY);
    if (key < 0
        || !spec.isOpen()
        || !spec.table().hasScores()
        || spec.readsOneSet()
        || RelOptUtil.conjunctions(filter.getCondition()).stream()
            .noneMatch(part -> isBoundByKey(part, key, spec))) {
      return null;
    }
    RexInputRef column = RexInputRef.of(key, scan.getRowType());
    int slot = optimizer.allocateSlots(1);
    RexNode current = new RexDynamicParam(column.getType(), slot);
    RexNode condition =
        filter
            .getCondition()
            .accept(
                new RexShuttle() {
                  @Override
                  public RexNode visitInputRef(RexInputRef reference) {
                    return reference.getIndex() == key ? current : reference;
                  }
                });
    ScanOperands operands = new ScanOperands(scan);
    Condition oneKey =
        new Condition.Compare(ColumnRole.KEY, Comparison.EQUAL, operands.add(current));
    RelNode entries =
        ReshapingRules.filter(
            operands.scanWith(spec.withConditions(oneKey, spec.entries())), condition);
    RelNode keys =
        scan.with(
                spec.withConditions(spec.keys(), Condition.always())
                    .withSummaries(List.of(new Summary.Key())))
            .returning(
                scan.getCluster().getTypeFactory().builder().add("key", column.getType()).build());
    RelNode join = new LookupJoin(keys, entries, slot, false);
    List<? extends RexNode> columns =
        scan.getCluster().getRexBuilder().identityProjects(join.getRowType());
    return LogicalProject.create(
        join, List.of(), columns.subList(1, columns.size()), filter.getRowType(), Set.of());
  }

  private static boolean isBoundByKey(RexNode test, int key, ScanSpec spec) {
    for (int side = 0; side < 2 && Comparison.of(test.getKind()) != null; side++) {
      List<RexNode> sides = ((RexCall) test).getOperands();
      if (Monotonicity.of(sides.get(side), spec.roles()::get) != null
          && RelOptUtil.InputFinder.bits(sides.get(1 - side)).equals(ImmutableBitSet.of(key))) {
        return true;
      }
    }
    return false;
  }
}
