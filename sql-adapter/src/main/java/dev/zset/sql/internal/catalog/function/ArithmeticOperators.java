package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Arithmetic;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The operators + - * / and % on numbers. They stay Calcite's own in a plan, for the optimizer. */
public final class ArithmeticOperators {
  /** The standard's takes only exact numbers, and would turn a score into a DECIMAL. */
  public static final SqlFunction MOD =
      SqlBasicFunction.create(
          SqlKind.MOD, ReturnTypes.LEAST_RESTRICTIVE, OperandTypes.NUMERIC_NUMERIC);

  private ArithmeticOperators() {}

  static @Nullable Expression compile(RexCall call, Expression[] operands) {
    RelDataType type = call.getType();
    if (!SqlTypeUtil.isNumeric(type)) {
      return null;
    } else if (call.isA(SqlKind.MINUS_PREFIX)) {
      return apply(Arithmetic.SUBTRACT, type, new Constant(0), operands[0]);
    }
    Arithmetic arithmetic = Arithmetic.of(call.getKind());
    if (arithmetic == null) {
      return null;
    }
    return type.getSqlTypeName() == SqlTypeName.DOUBLE
            && operands[1] instanceof Constant right
            && right.value() instanceof Number constant
        ? onDouble(operands[0], arithmetic.withRight(constant.doubleValue()))
        : apply(arithmetic, type, operands[0], operands[1]);
  }

  private static Expression apply(
      Arithmetic arithmetic, RelDataType type, Expression left, Expression right) {
    if (type.getSqlTypeName() == SqlTypeName.DOUBLE) {
      // Scores make this the usual case. A closure of its own saves two calls for each row.
      return (run, row) ->
          left.evaluate(run, row) instanceof Number a
                  && right.evaluate(run, row) instanceof Number b
              ? (Object) arithmetic.apply(a.doubleValue(), b.doubleValue())
              : null;
    }
    BinaryOperator<Number> operator = arithmetic.returning(type);
    return Strict.binary(left, right, (a, b) -> operator.apply((Number) a, (Number) b));
  }

  private static Expression onDouble(Expression operand, DoubleUnaryOperator function) {
    return (run, row) ->
        operand.evaluate(run, row) instanceof Number value
            ? (Object) function.applyAsDouble(value.doubleValue())
            : null;
  }
}
