package dev.zset.sql.internal.mount;

import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.plan.optimize.Rewrite;
import dev.zset.sql.internal.plan.optimize.ZsetScan;
import dev.zset.sql.internal.plan.physical.OperatorBuilder;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexVisitorImpl;
import org.jspecify.annotations.Nullable;

/** A {@link ZsetScan} that the host's generated code can call. */
public final class EnumerableZsetScan extends AbstractRelNode implements EnumerableRel {
  static final RelOptRule RULE =
      Rewrite.of("EnumerableZsetScan", ZsetScan.class, EnumerableZsetScan::new);

  /** Reading rows in order costs far less than any operator that the host would add instead. */
  private static final double COST_PER_ROW = 0.01;

  private final ZsetScan scan;

  private EnumerableZsetScan(ZsetScan scan) {
    super(scan.getCluster(), scan.getTraitSet().replace(EnumerableConvention.INSTANCE));
    this.scan = scan;
    this.rowType = scan.getRowType();
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return scan.explainTerms(writer);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return scan.estimateRowCount(metadata);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    double cost = COST_PER_ROW * estimateRowCount(metadata);
    return planner.getCostFactory().makeCost(cost, cost, 0);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    int[] slots = {0};
    new RexVisitorImpl<Boolean>(true) {
      @Override
      public Boolean visitDynamicParam(RexDynamicParam parameter) {
        slots[0] = Math.max(slots[0], parameter.getIndex() + 1);
        return true;
      }
    }.visitEach(scan.operands());
    Operator operator = new OperatorBuilder(getCluster().getRexBuilder()).scan(scan);
    Source source = new Source((MountedTable) scan.table(), operator, slots[0]);
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
        Blocks.toBlock(
            Expressions.call(implementor.stash(source, Source.class), "rows", DataContext.ROOT)));
  }

  /** What the generated code calls. */
  public record Source(MountedTable table, Operator scan, int parameters) {
    /** Calcite holds a row of one column as its value, and a row of none as an empty list. */
    public Enumerable<@Nullable Object> rows(DataContext context) {
      @Nullable Object[] slots = new Object[parameters];
      Arrays.setAll(slots, index -> context.get("?" + index));
      return Linq4j.asEnumerable(() -> table.open(scan, slots).iterator())
          .select(row -> row.length > 1 ? row : row.length == 1 ? row[0] : List.of());
    }
  }
}
