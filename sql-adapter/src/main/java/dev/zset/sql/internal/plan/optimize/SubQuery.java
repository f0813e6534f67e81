package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.InternalFunction;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A sub-query, as a function of the outer values that it reads.
 *
 * <p>Calcite would turn it into a join. As a function call it can instead be an operand of a scan,
 * so that {@code rank > (SELECT ...)} and {@code member IN (SELECT ...)} are pushed down.
 */
public final class SubQuery extends InternalFunction {
  /** What the call returns. */
  public enum Result {
    SCALAR,
    EXISTS,
    /** A {@code ValueList}, for IN and SOME. */
    LIST
  }

  private final Result result;
  private final RelNode rel;
  private final int firstSlot;
  private final @Nullable List<RexNode> dependencies;

  SubQuery(
      int number, Result result, RelNode rel, int firstSlot, @Nullable List<RexNode> dependencies) {
    super("SUBQUERY_" + number, ReturnTypes.explicit(SqlTypeName.ANY));
    this.result = result;
    this.rel = rel;
    this.firstSlot = firstSlot;
    this.dependencies = dependencies;
  }

  public Result result() {
    return result;
  }

  public RelNode rel() {
    return rel;
  }

  /** Returns the slot in which the sub-query finds the call's first operand; the others follow. */
  public int firstSlot() {
    return firstSlot;
  }

  /** Tells whether the result is the same throughout a statement. */
  public boolean isConstant() {
    return dependencies != null && dependencies.isEmpty();
  }

  /** Returns the expressions of slots that decide the result, or null if none do. */
  public @Nullable List<RexNode> dependencies() {
    return dependencies;
  }
}
