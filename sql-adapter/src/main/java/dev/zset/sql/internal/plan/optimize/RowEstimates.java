package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.table.ZsetTable;
import java.util.function.ToDoubleFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/** Rough row counts, good enough to tell which side of a join is the small one. */
final class RowEstimates {
  static final double FILTER_KEEPS = 0.25;

  /** A side known to be this small drives a join with no need to ask the store for sizes. */
  private static final double SMALL = 1000;

  private static final double LONG_LIST = 200_000;

  private RowEstimates() {}

  static boolean isSmall(RelNode rel) {
    return bound(rel) <= SMALL;
  }

  /**
   * Tells whether a sub-query reads whole tables to give very many values. Those belong in a set
   * that can spill, and not in a scan's list of look-ups.
   */
  static boolean isLongList(RexNode list) {
    return list instanceof RexCall call
        && call.getOperator() instanceof SubQuery query
        && readsAll(query.rel())
        && estimate(query.rel()) > LONG_LIST;
  }

  private static boolean readsAll(RelNode rel) {
    return rel instanceof ZsetScan scan
        ? scan.spec().entries().isAlways()
        : rel.getInputs().stream().allMatch(RowEstimates::readsAll);
  }

  /** Returns the rows that a node has at most, as far as is known without asking the store. */
  static double bound(RelNode rel) {
    return estimate(rel, table -> Double.POSITIVE_INFINITY);
  }

  static double estimate(RelNode rel) {
    return estimate(rel, ZsetTable::rowCount);
  }

  private static double estimate(RelNode rel, ToDoubleFunction<ZsetTable> sizes) {
    if (rel instanceof ZsetScan scan) {
      return scan.estimateRows(() -> sizes.applyAsDouble(scan.table()));
    }
    if (rel instanceof Aggregate aggregate && aggregate.getGroupCount() == 0) {
      return 1;
    }
    if (rel instanceof Values values) {
      return values.getTuples().size();
    }
    if (rel instanceof IndexedRows || (rel instanceof Sort sort && sort.fetch != null)) {
      return ZsetScan.FEW_ROWS;
    }
    if (rel instanceof LookupJoin join) {
      return estimate(join.getLeft(), sizes);
    }
    if (rel instanceof Join join
        && !JoinKeys.of(join).left().isEmpty()
        && join.getJoinType() != JoinRelType.FULL) {
      double left =
          join.getJoinType() == JoinRelType.RIGHT
              ? Double.POSITIVE_INFINITY
              : estimate(join.getLeft(), sizes);
      return join.getJoinType() == JoinRelType.LEFT
          ? left
          : Math.min(left, estimate(join.getRight(), sizes));
    }
    double rows = rel.getInputs().isEmpty() ? 1 : 0;
    for (RelNode input : rel.getInputs()) {
      rows += estimate(input, sizes);
    }
    return rel instanceof Filter ? rows * FILTER_KEEPS : rows;
  }
}
