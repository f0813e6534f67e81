package dev.zset.sql.internal.validate;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.schema.TransientTable;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;

/**
 * The rows of a CTE that calls a volatile function. Calcite copies a CTE into each place that reads
 * it, so the copies hold one identity, and only the first to be opened is run. No rule sees past
 * it.
 */
public final class SharedRows extends SingleRel {
  private final Object identity;

  private SharedRows(RelNode input, Object identity) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.identity = identity;
  }

  static boolean isVolatile(SqlWithItem item) {
    return SqlUtil.containsCall(item.query, call -> !call.getOperator().isDeterministic());
  }

  /** A CTE that reads an outer row, or the last round of a recursion, has no one set of rows. */
  static RelNode of(SqlWithItem item, RelNode rows, Object identity) {
    boolean varies =
        !RelOptUtil.getVariablesUsed(rows).isEmpty()
            || (!item.recursive.booleanValue()
                && RelOptUtil.findAllTables(rows).stream()
                    .anyMatch(table -> table.unwrap(TransientTable.class) != null));
    return varies ? rows : new SharedRows(rows, identity);
  }

  public Object identity() {
    return identity;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new SharedRows(sole(inputs), identity);
  }
}
