package dev.zset.sql.internal.plan.optimize;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;

/** A join condition, split into the pairs of expressions that can be hashed and a remainder. */
public record JoinKeys(List<RexNode> left, List<RexNode> right, List<RexNode> remainder) {
  /** Each key is over its own side's row; the remainder is over the joined row. */
  public static JoinKeys of(Join join) {
    int leftWidth = join.getLeft().getRowType().getFieldCount();
    JoinKeys keys = new JoinKeys(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (RexNode conjunct : RelOptUtil.conjunctions(join.getCondition())) {
      List<RexNode> sides =
          conjunct.isA(SqlKind.EQUALS) ? ((RexCall) conjunct).getOperands() : List.of();
      int first =
          sides.isEmpty() || !hashAlike(sides.get(0).getType(), sides.get(1).getType())
              ? 0
              : sideOf(sides.get(0), leftWidth);
      if (first == 0 || sideOf(sides.get(1), leftWidth) != -first) {
        keys.remainder.add(conjunct);
      } else {
        keys.left.add(sides.get(first < 0 ? 0 : 1));
        keys.right.add(RexUtil.shift(sides.get(first < 0 ? 1 : 0), -leftWidth));
      }
    }
    return keys;
  }

  private static boolean hashAlike(RelDataType a, RelDataType b) {
    return !a.isStruct()
        && (a.getSqlTypeName() == b.getSqlTypeName()
            || (SqlTypeUtil.isIntType(a) && SqlTypeUtil.isIntType(b)));
  }

  /** Returns -1 if an expression reads only the left row, 1 if only the right, and else 0. */
  private static int sideOf(RexNode node, int leftWidth) {
    ImmutableBitSet columns = RelOptUtil.InputFinder.bits(node);
    if (columns.isEmpty()) {
      return 0;
    }
    return columns.length() <= leftWidth ? -1 : columns.nth(0) >= leftWidth ? 1 : 0;
  }
}
