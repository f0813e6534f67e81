package dev.zset.sql.internal.plan.optimize;

import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** The right side of a LATERAL join, whose rows are remembered by the values that decide them. */
public final class Memoize extends SingleRel {
  private final List<RexNode> dependencies;

  private Memoize(RelNode input, List<RexNode> dependencies) {
    super(input.getCluster(), input.getCluster().traitSetOf(Convention.NONE), input);
    this.dependencies = dependencies;
  }

  /** Wraps a query that may read many rows to give few. */
  static RelNode ifCostly(RelNode query, @Nullable List<RexNode> dependencies) {
    RelNode rel = query;
    while (rel instanceof Project || rel instanceof Filter) {
      rel = rel.getInput(0);
    }
    boolean reduces = rel instanceof Aggregate || (rel instanceof Sort sort && sort.fetch != null);
    return reduces && dependencies != null ? new Memoize(query, dependencies) : query;
  }

  public List<RexNode> dependencies() {
    return dependencies;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Memoize(sole(inputs), dependencies);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("by", dependencies);
  }
}
