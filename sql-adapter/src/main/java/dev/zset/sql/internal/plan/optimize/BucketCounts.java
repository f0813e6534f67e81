package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.api.TableColumn;
import dev.zset.sql.internal.execute.scan.ScanSpec;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * A GROUP BY that only counts, and whose every group is one range of scores: a histogram. Its input
 * is a scan of the score alone. Each row holds the keys, and then the count in every other column.
 */
public final class BucketCounts extends SingleRel {
  /** They run last, so no other rule needs to know this node. */
  static final List<RelOptRule> RULES =
      List.of(
          Rewrite.of(
              "ZsetBuckets",
              LogicalAggregate.class,
              ZsetScan.class,
              (aggregate, scan) -> of(aggregate, scan.columns(), scan)),
          Rewrite.overScan(
              "ZsetProjectedBuckets",
              LogicalAggregate.class,
              LogicalProject.class,
              (aggregate, project, scan) -> of(aggregate, project.getProjects(), scan)));

  private final List<RexNode> keys;

  private BucketCounts(RelNode scan, List<RexNode> keys, RelDataType rowType) {
    super(scan.getCluster(), scan.getTraitSet(), scan);
    this.keys = keys;
    this.rowType = rowType;
  }

  /** {@code inputs} are the aggregate's input columns, as expressions over the scan. */
  private static @Nullable RelNode of(
      Aggregate aggregate, List<? extends RexNode> inputs, ZsetScan scan) {
    ScanSpec spec = scan.spec();
    if (aggregate.getGroupCount() == 0
        || !Aggregate.isSimple(aggregate)
        || spec.named() == null
        || !spec.isOpen()
        || spec.entries().roles().contains(ColumnRole.MEMBER)
        || !aggregate.getAggCallList().stream()
            .map(call -> PushDownRules.summary(call, inputs, spec))
            .allMatch(ScanSpec.Summary.COUNT::equals)) {
      return null;
    }
    RexShuttle toFirstColumn =
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef score) {
            return new RexInputRef(0, score.getType());
          }
        };
    List<RexNode> keys = new ArrayList<>();
    for (int column : aggregate.getGroupSet()) {
      if (!Monotonicity.followsScore(inputs.get(column), spec.roles())) {
        return null;
      }
      keys.add(inputs.get(column).accept(toFirstColumn));
    }
    return new BucketCounts(
        scan.with(spec.withColumns(List.of(TableColumn.SCORE))), keys, aggregate.getRowType());
  }

  public List<RexNode> keys() {
    return keys;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new BucketCounts(sole(inputs), keys, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("group", Util.toString(keys, "", ", ", ""))
        .item("counts", getRowType().getFieldCount() - keys.size());
  }
}
