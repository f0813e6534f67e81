package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Follows sort keys down through projections and joins, to the scan that could give their order.
 */
final class SortKeys {
  private SortKeys() {}

  /** Returns the same order over a projection's input, or null if it has none. */
  static @Nullable RelCollation below(Project project, RelCollation collation) {
    List<RelFieldCollation> keys = new ArrayList<>();
    IntFunction<ColumnRole> roles = column -> roleOf(project.getInput(), column);
    List<RelFieldCollation> wanted = collation.getFieldCollations();
    for (int i = 0; i < wanted.size(); i++) {
      RelFieldCollation key = wanted.get(i);
      RexNode value = project.getProjects().get(key.getFieldIndex());
      Monotonicity trend = Monotonicity.of(value, roles);
      if (risingWith(value) instanceof RexInputRef column) {
        add(keys, key.withFieldIndex(column.getIndex()));
      } else if (trend != null && trend.sign() != 0 && (trend.strict() || i == wanted.size() - 1)) {
        // The ties that an expression adds would be for a later key to break.
        add(keys, trend, key.getDirection());
      } else if (!isConstant(value)) {
        return null;
      }
    }
    return project.containsOver() ? null : RelCollations.of(keys);
  }

  /** Adds the order of a column in which a monotone expression of it has a direction. */
  static void add(
      List<RelFieldCollation> keys, Monotonicity trend, RelFieldCollation.Direction direction) {
    add(
        keys,
        new RelFieldCollation(trend.column(), trend.sign() < 0 ? direction.reverse() : direction));
  }

  private static void add(List<RelFieldCollation> keys, RelFieldCollation key) {
    if (keys.stream().noneMatch(earlier -> earlier.getFieldIndex() == key.getFieldIndex())) {
      keys.add(key);
    }
  }

  /** Returns what a column is to the one set that it comes from unchanged, or else OTHER. */
  private static ColumnRole roleOf(RelNode rel, int column) {
    if (rel instanceof ZsetScan scan) {
      return scan.spec().readsOneSet() && scan.spec().summaries().isEmpty()
          ? scan.spec().columns().get(column).role()
          : ColumnRole.OTHER;
    }
    if (rel instanceof Project project) {
      return project.getProjects().get(column) instanceof RexInputRef source
          ? roleOf(project.getInput(), source.getIndex())
          : ColumnRole.OTHER;
    }
    boolean keepsLeft =
        rel instanceof Filter
            || rel instanceof Sort
            || rel instanceof LookupJoin
            || (rel instanceof Join join && !join.getJoinType().generatesNullsOnLeft());
    return keepsLeft && column < rel.getInput(0).getRowType().getFieldCount()
        ? roleOf(rel.getInput(0), column)
        : ColumnRole.OTHER;
  }

  /** {@code rank + 1} sorts as {@code rank} does. A score would not: adding to it can make ties. */
  private static RexNode risingWith(RexNode value) {
    if (value instanceof RexCall sum
        && (sum.isA(SqlKind.PLUS) || sum.isA(SqlKind.MINUS))
        && SqlTypeUtil.isIntType(sum.getType())
        && sum.getOperands().get(1) instanceof RexLiteral step
        && !step.isNull()) {
      return risingWith(sum.getOperands().get(0));
    }
    return value;
  }

  /** Tools put NULLs last with {@code CASE WHEN score IS NULL THEN 1 ELSE 0 END}, and none is. */
  private static boolean isConstant(RexNode value) {
    if (value instanceof RexCall choice
        && choice.isA(SqlKind.CASE)
        && choice.getOperands().size() == 3) {
      return choice.getOperands().get(0) instanceof RexCall test
          && test.isA(SqlKind.IS_NULL)
          && !test.getOperands().get(0).getType().isNullable()
          && isConstant(choice.getOperands().get(2));
    }
    return value instanceof RexLiteral;
  }

  /** Tells whether a node can give its rows in an order without sorting them. */
  static boolean comeFree(RelNode rel, RelCollation collation) {
    if (collation.getKeys().stream().anyMatch(key -> key >= rel.getRowType().getFieldCount())) {
      return false;
    }
    if (rel instanceof Project project) {
      RelCollation below = below(project, collation);
      return below != null && comeFree(project.getInput(), below);
    }
    if (rel instanceof Filter || rel instanceof LookupJoin) {
      return comeFree(rel.getInput(0), collation);
    }
    return rel instanceof ZsetScan scan && PushDownRules.ordered(scan.spec(), collation) != null;
  }
}
