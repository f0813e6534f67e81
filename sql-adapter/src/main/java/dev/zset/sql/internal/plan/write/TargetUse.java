package dev.zset.sql.internal.plan.write;

import dev.zset.sql.internal.catalog.table.ZsetTable;
import dev.zset.sql.internal.execute.scan.KeySlot;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.jspecify.annotations.Nullable;

/**
 * How a part of a write's query, as it was written, uses the table that it changes. It exists only
 * if each row holds one entry of that table, and nothing looks at the entry's rank.
 *
 * @param first where the entry's member stands in a row; its score and its rank follow
 * @param testsScore whether a condition looks at the score
 */
record TargetUse(int first, boolean testsScore) {
  /** Returns the use in a tree of filters and joins, or null if it is not row by row. */
  static @Nullable TargetUse of(RelNode rel, KeySlot key) {
    if (rel instanceof TableScan scan) {
      return key.equals(keyOf(scan)) ? new TargetUse(0, false) : null;
    } else if (rel instanceof Filter filter) {
      return after(of(filter.getInput(), key), filter.getCondition());
    } else if (rel instanceof Join join) {
      TargetUse use = of(join.getRight(), key);
      int shift = join.getLeft().getRowType().getFieldCount();
      return use == null
          ? null
          : after(new TargetUse(shift + use.first, use.testsScore), join.getCondition());
    }
    return null;
  }

  static @Nullable KeySlot keyOf(TableScan scan) {
    ZsetTable table = scan.getTable().unwrap(ZsetTable.class);
    return table == null ? null : table.wholeScan().named();
  }

  private static @Nullable TargetUse after(@Nullable TargetUse use, RexNode condition) {
    return use == null || use.readsRank(condition)
        ? null
        : new TargetUse(use.first, use.testsScore || use.readsScore(condition));
  }

  boolean isScore(RexNode node) {
    return node instanceof RexInputRef column && column.getIndex() == first + 1;
  }

  boolean readsScore(RexNode node) {
    return reads(node, first + 1);
  }

  boolean readsRank(RexNode node) {
    return RexOver.containsOver(node) || reads(node, first + 2);
  }

  /** A correlated sub-query finds the outer row's columns at the same positions. */
  private static boolean reads(RexNode node, int column) {
    boolean[] found = {RelOptUtil.InputFinder.bits(node).get(column)};
    node.accept(
        new RexShuttle() {
          @Override
          public RexNode visitFieldAccess(RexFieldAccess access) {
            found[0] |= access.getField().getIndex() == column;
            return access;
          }

          @Override
          public RexNode visitSubQuery(RexSubQuery subQuery) {
            Dependencies.forEachNode(subQuery.rel, inner -> inner.accept(this));
            return super.visitSubQuery(subQuery);
          }
        });
    return found[0];
  }
}
