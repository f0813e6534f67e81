package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.parse.GroupsFrames;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values from outer rows that decide a query's result. They are the largest expressions
 * that read nothing else, since many more rows agree in {@code MOD(outer.rank, 7)} than in the
 * rank.
 */
final class OuterValues extends Correlations.DeepShuttle {
  private final Optimizer optimizer;
  private final Set<RexNode> values = new LinkedHashSet<>();
  private boolean recursive;
  private boolean random;

  private OuterValues(Optimizer optimizer) {
    this.optimizer = optimizer;
  }

  /**
   * Takes a query whose own correlation variables are slots already. Returns null if no values
   * decide its result, as with a recursive query's previous round, or RAND() for each outer row.
   */
  static @Nullable List<RexNode> of(RelNode query, Optimizer optimizer) {
    OuterValues found = new OuterValues(optimizer);
    found.applyTo(query);
    return found.recursive || (found.random && !found.values.isEmpty())
        ? null
        : List.copyOf(found.values);
  }

  @Override
  public RexNode visitDynamicParam(RexDynamicParam slot) {
    if (!optimizer.isStatementSlot(slot.getIndex())) {
      values.add(slot);
    }
    return slot;
  }

  @Override
  public RexNode visitCall(RexCall call) {
    random |= !call.getOperator().isDeterministic();
    if (!readsOnlySlots(call)) {
      return super.visitCall(call);
    }
    if (OuterSlots.reads(call, slot -> !optimizer.isStatementSlot(slot))) {
      values.add(call);
    }
    return call;
  }

  @Override
  RelNode applyTo(RelNode node) {
    recursive |= node instanceof TableScan scan && scan.getTable().unwrap(ZsetTable.class) == null;
    return super.applyTo(node);
  }

  private static boolean readsOnlySlots(RexNode node) {
    return node instanceof RexCall call
        ? !(call instanceof RexSubQuery
                || call instanceof RexOver
                || call.getOperator().equals(GroupsFrames.GROUPS))
            && call.getOperator().isDeterministic()
            && call.getOperands().stream().allMatch(OuterValues::readsOnlySlots)
        : node instanceof RexLiteral || node instanceof RexDynamicParam;
  }
}
