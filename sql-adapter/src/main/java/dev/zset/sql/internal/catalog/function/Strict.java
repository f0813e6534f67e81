package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.StoreException;
import org.jspecify.annotations.Nullable;

/**
 * Builds expressions that are NULL as soon as an operand is. The functions given must depend on
 * their arguments alone, since a call with constant ones is evaluated at once.
 */
public final class Strict {
  private static final int MAX_FOLDED_LENGTH = 1000;

  private Strict() {}

  /** A function of one value. */
  public interface Unary {
    @Nullable Object apply(Object value);
  }

  /** A function of two values. */
  public interface Binary {
    @Nullable Object apply(Object left, Object right);
  }

  /** A function of any number of values. */
  public interface Variadic {
    @Nullable Object apply(Object[] values);
  }

  /** A function that also reads the run, and so is never evaluated early. */
  public interface InRun {
    @Nullable Object apply(Run run, Object[] values);
  }

  public static Expression unary(Expression operand, Unary function) {
    Expression folded = fold(values -> function.apply(values[0]), operand);
    return folded != null
        ? folded
        : (run, row) -> {
          Object value = operand.evaluate(run, row);
          return value == null ? null : function.apply(value);
        };
  }

  public static Expression binary(Expression left, Expression right, Binary function) {
    Expression folded = fold(values -> function.apply(values[0], values[1]), left, right);
    return folded != null
        ? folded
        : (run, row) -> {
          Object a = left.evaluate(run, row);
          Object b = a == null ? null : right.evaluate(run, row);
          return a == null || b == null ? null : function.apply(a, b);
        };
  }

  public static Expression all(Expression[] operands, Variadic function) {
    Expression folded = fold(function, operands);
    return folded != null ? folded : inRun(operands, (run, values) -> function.apply(values));
  }

  public static Expression inRun(Expression[] operands, InRun function) {
    return (run, row) -> {
      Object[] values = new Object[operands.length];
      for (int i = 0; i < values.length; i++) {
        Object value = operands[i].evaluate(run, row);
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      return function.apply(run, values);
    };
  }

  private static @Nullable Expression fold(Variadic function, Expression... operands) {
    Object[] values = new Object[operands.length];
    for (int i = 0; i < values.length; i++) {
      if (!(operands[i] instanceof Constant constant) || constant.value() == null) {
        return null;
      }
      values[i] = constant.value();
    }
    try {
      Object result = function.apply(values);
      // Plans are cached, and must stay small.
      return result instanceof String text && text.length() > MAX_FOLDED_LENGTH
          ? null
          : new Constant(result);
    } catch (SqlFailure | StoreException e) {
      return null; // It fails if it is ever reached: a CASE may guard it.
    }
  }
}
