package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.table.ZsetTable;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/** Tells whether parts of a plan depend on an outer row. Sub-queries must be calls already. */
public final class OuterSlots {
  private OuterSlots() {}

  /** Tells whether an expression reads one of some slots, or may through a sub-query. */
  public static boolean reads(RexNode node, IntPredicate slots) {
    if (node instanceof RexCall call) {
      if (call.getOperator() instanceof SubQuery query) {
        List<RexNode> needs = query.dependencies();
        IntPredicate enclosing = slots.and(slot -> slot < query.firstSlot());
        if (needs == null || needs.stream().anyMatch(need -> reads(need, enclosing))) {
          return true;
        }
      }
      return call.getOperands().stream().anyMatch(operand -> reads(operand, slots));
    }
    return node instanceof RexFieldAccess access
        ? reads(access.getReferenceExpr(), slots)
        : node instanceof RexDynamicParam slot && slots.test(slot.getIndex());
  }

  /**
   * Tells whether a node gives the same rows whatever those slots hold, and each time it is run.
   */
  static boolean isFixed(RelNode rel, IntPredicate slots) {
    boolean[] varies = {
      rel instanceof TableScan scan && scan.getTable().unwrap(ZsetTable.class) == null
    };
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            varies[0] |=
                !call.getOperator().isDeterministic()
                    || (call.getOperator() instanceof SubQuery && reads(call, slots));
            return super.visitCall(call);
          }

          @Override
          public RexNode visitDynamicParam(RexDynamicParam slot) {
            varies[0] |= slots.test(slot.getIndex());
            return slot;
          }
        });
    return !varies[0] && rel.getInputs().stream().allMatch(input -> isFixed(input, slots));
  }
}
