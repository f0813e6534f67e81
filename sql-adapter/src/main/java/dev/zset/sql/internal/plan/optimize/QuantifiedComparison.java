package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.catalog.function.InternalFunction;
import dev.zset.sql.internal.value.Comparison;
import org.apache.calcite.sql.type.ReturnTypes;

/**
 * {@code value < SOME list} and its like. Calcite takes its own operator to be NULL for a NULL
 * value, which is wrong for an empty list, and so turns outer joins into inner ones.
 */
public final class QuantifiedComparison extends InternalFunction {
  private final Comparison comparison;

  QuantifiedComparison(Comparison comparison) {
    super("SOME_" + comparison, ReturnTypes.BOOLEAN_FORCE_NULLABLE);
    this.comparison = comparison;
  }

  public Comparison comparison() {
    return comparison;
  }

  /** Tells whether one extreme of the list decides, as it does for all but = and <>. */
  boolean isOfOrder() {
    return comparison.holds(-1) != comparison.holds(1);
  }
}
