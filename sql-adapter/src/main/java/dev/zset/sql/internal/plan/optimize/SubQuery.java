package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.InternalFunction;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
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
  private final boolean constant;
  private final @Nullable Set<Integer> enclosingSlots;

  SubQuery(
      int number,
      Result result,
      RelNode rel,
      int firstSlot,
      boolean constant,
      @Nullable Set<Integer> enclosingSlots) {
    super("SUBQUERY_" + number, ReturnTypes.explicit(SqlTypeName.ANY));
    this.result = result;
    this.rel = rel;
    this.firstSlot = firstSlot;
    this.constant = constant;
    this.enclosingSlots = enclosingSlots;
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
    return constant;
  }

  /**
   * Returns the slots of enclosing queries' rows that it reads. With the call's operands they
   * decide the result. Null means that they do not, as with RAND() or a recursive query's previous
   * round.
   */
  public @Nullable Set<Integer> enclosingSlots() {
    return enclosingSlots;
  }
}
