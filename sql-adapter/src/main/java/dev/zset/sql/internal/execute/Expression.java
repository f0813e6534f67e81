package dev.zset.sql.internal.execute;

import org.jspecify.annotations.Nullable;

/** A scalar expression, ready to run. */
@FunctionalInterface
public interface Expression {
  /** Returns the value for a row, with null for NULL and UNKNOWN. */
  @Nullable Object evaluate(Run run, @Nullable Object[] row);

  /** Returns the value of an expression that reads no column. */
  default @Nullable Object evaluate(Run run) {
    return evaluate(run, new Object[0]);
  }

  default boolean isTrue(Run run, @Nullable Object[] row) {
    return evaluate(run, row) instanceof Boolean truth && truth;
  }

  static @Nullable Object[] evaluateAll(Expression[] expressions, Run run, @Nullable Object[] row) {
    @Nullable Object[] values = new Object[expressions.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = expressions[i].evaluate(run, row);
    }
    return values;
  }
}
