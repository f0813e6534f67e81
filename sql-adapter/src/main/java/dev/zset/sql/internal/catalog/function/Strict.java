package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.execute.Expression;
import org.jspecify.annotations.Nullable;

/** Builds expressions that are NULL as soon as an operand is. */
final class Strict {
  private Strict() {}

  interface Unary {
    @Nullable Object apply(Object value);
  }

  interface Binary {
    @Nullable Object apply(Object left, Object right);
  }

  static Expression unary(Expression operand, Unary function) {
    return (run, row) -> {
      Object value = operand.evaluate(run, row);
      return value == null ? null : function.apply(value);
    };
  }

  static Expression binary(Expression left, Expression right, Binary function) {
    return (run, row) -> {
      Object a = left.evaluate(run, row);
      Object b = a == null ? null : right.evaluate(run, row);
      return a == null || b == null ? null : function.apply(a, b);
    };
  }
}
