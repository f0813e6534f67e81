package dev.zset.sql.internal.plan.optimize;

import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** The rows of its input whose keys equal values from an outer row. The input is read only once. */
public final class IndexedRows extends SingleRel {
  private final List<RexNode> sought;
  private final Set<Integer> nullSafe;

  /** The keys are the input's first columns. */
  IndexedRows(RelNode input, List<RexNode> sought, Set<Integer> nullSafe) {
    super(input.getCluster(), input.getCluster().traitSetOf(Convention.NONE), input);
    this.sought = sought;
    this.nullSafe = nullSafe;
  }

  public List<RexNode> keys() {
    return List.copyOf(
        getCluster().getRexBuilder().identityProjects(getRowType()).subList(0, sought.size()));
  }

  public List<RexNode> sought() {
    return sought;
  }

  /** Returns the positions of the keys at which NULL equals NULL. */
  public Set<Integer> nullSafe() {
    return nullSafe;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new IndexedRows(sole(inputs), sought, nullSafe);
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    List<RexNode> changed = shuttle.apply(sought);
    return changed.equals(sought) ? this : new IndexedRows(getInput(), changed, nullSafe);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("keys", keys())
        .item("equalTo", sought)
        .itemIf("nullSafe", nullSafe, !nullSafe.isEmpty());
  }
}
