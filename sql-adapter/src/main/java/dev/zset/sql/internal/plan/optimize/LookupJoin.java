package dev.zset.sql.internal.plan.optimize;

import java.util.List;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** A join whose right side reads the left row from slots, and so runs once for each left row. */
public final class LookupJoin extends BiRel {
  private final int firstSlot;
  private final boolean outer;

  LookupJoin(RelNode left, RelNode right, int firstSlot, boolean outer) {
    super(left.getCluster(), left.getCluster().traitSetOf(Convention.NONE), left, right);
    this.firstSlot = firstSlot;
    this.outer = outer;
  }

  /** Returns the slot of the left row's first column; the others follow it. */
  public int firstSlot() {
    return firstSlot;
  }

  /** Tells whether left rows with no match are kept. */
  public boolean isOuter() {
    return outer;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new LookupJoin(inputs.get(0), inputs.get(1), firstSlot, outer);
  }

  @Override
  protected RelDataType deriveRowType() {
    return SqlValidatorUtil.deriveJoinRowType(
        left.getRowType(),
        right.getRowType(),
        outer ? JoinRelType.LEFT : JoinRelType.INNER,
        getCluster().getTypeFactory(),
        null,
        List.of());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("joinType", outer ? "left" : "inner")
        .item("leftRowFrom", "?" + firstSlot);
  }
}
