package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Arithmetic;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.Values;
import java.math.RoundingMode;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlBasicFunction;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Arithmetic, and the numeric functions whose Calcite versions fail on an infinite score. */
public final class NumericFunctions {
  /** Marked as not deterministic, so that the planner never copies or hoists a call. */
  public static final SqlBasicFunction RAND =
      SqlBasicFunction.create(
              "RAND",
              ReturnTypes.DOUBLE_NULLABLE,
              OperandTypes.NILADIC.or(OperandTypes.NUMERIC),
              SqlFunctionCategory.NUMERIC)
          .withDeterministic(false);

  /** The standard's takes only exact numbers, and would turn a score into a DECIMAL. */
  public static final SqlFunction MOD =
      SqlBasicFunction.create(
          SqlKind.MOD, ReturnTypes.LEAST_RESTRICTIVE, OperandTypes.NUMERIC_NUMERIC);

  /** The standard's refuses a BIGINT number of places, which is how many clients bind one. */
  public static final SqlBasicFunction ROUND =
      SqlBasicFunction.create(
          "ROUND",
          ReturnTypes.ARG0_NULLABLE,
          OperandTypes.NUMERIC_OPTIONAL_NUMERIC,
          SqlFunctionCategory.NUMERIC);

  /** {@code LOG(x)} or, with the base first as in H2, {@code LOG(base, x)}. */
  public static final SqlFunction LOG =
      SqlBasicFunction.create(
          "LOG",
          ReturnTypes.DOUBLE_NULLABLE,
          OperandTypes.NUMERIC_OPTIONAL_NUMERIC,
          SqlFunctionCategory.NUMERIC);

  private NumericFunctions() {}

  static @Nullable Expression compile(RexCall call, Expression[] operands) {
    RelDataType type = call.getType();
    if (!SqlTypeUtil.isNumeric(type)
        || !call.getOperands().stream().allMatch(NumericFunctions::isNumber)) {
      return null;
    }
    Arithmetic arithmetic = Arithmetic.of(call.getKind());
    if (arithmetic != null) {
      return type.getSqlTypeName() == SqlTypeName.DOUBLE
              && call.getOperands().get(1) instanceof RexLiteral literal
              && Literals.valueOf(literal) instanceof Number constant
          ? onDouble(operands[0], arithmetic.withRight(constant.doubleValue()))
          : arithmetic(arithmetic, type, operands[0], operands[1]);
    }
    return switch (call.getOperator().getName()) {
      case "-" -> arithmetic(Arithmetic.SUBTRACT, type, (run, row) -> 0, operands[0]);
      case "FLOOR" -> toInteger(type, operands[0], RoundingMode.FLOOR);
      case "CEIL" -> toInteger(type, operands[0], RoundingMode.CEILING);
      case "ROUND" -> round(type, operands, RoundingMode.HALF_UP);
      case "TRUNCATE", "TRUNC" -> round(type, operands, RoundingMode.DOWN);
      case "ABS" -> abs(type, operands[0]);
      case "POWER", "POW" ->
          Strict.binary(operands[0], operands[1], (a, b) -> Math.pow(real(a), real(b)));
      case "LN", "LOG" ->
          operands.length == 1
              ? Strict.unary(operands[0], NumericFunctions::ln)
              : Strict.binary(
                  operands[0], operands[1], (base, x) -> Arithmetic.DIVIDE.apply(ln(x), ln(base)));
      case "RAND", "RANDOM" -> random(operands);
      default -> null;
    };
  }

  private static boolean isNumber(RexNode operand) {
    return SqlTypeUtil.isNumeric(operand.getType()) || SqlTypeUtil.isNull(operand.getType());
  }

  private static double real(Object number) {
    return ((Number) number).doubleValue();
  }

  private static double ln(Object number) {
    if (real(number) <= 0) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "Cannot take the logarithm of " + number);
    }
    return Math.log(real(number));
  }

  private static Expression arithmetic(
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

  private static Expression toInteger(RelDataType type, Expression operand, RoundingMode mode) {
    if (type.getSqlTypeName() != SqlTypeName.DOUBLE) {
      return round(type, new Expression[] {operand}, mode);
    }
    boolean down = mode == RoundingMode.FLOOR;
    return (run, row) ->
        operand.evaluate(run, row) instanceof Number value
            ? (Object) (down ? Math.floor(value.doubleValue()) : Math.ceil(value.doubleValue()))
            : null;
  }

  private static Expression round(RelDataType type, Expression[] operands, RoundingMode mode) {
    // A DECIMAL keeps the places that it was rounded to, not those of its declared type.
    UnaryOperator<Object> cast =
        SqlTypeUtil.isDecimal(type)
            ? value -> Numbers.toDecimal((Number) value)
            : Casts.toNumber(type);
    return Strict.binary(
        operands[0],
        operands.length > 1 ? operands[1] : (run, row) -> 0,
        (value, places) ->
            cast.apply(Numbers.round((Number) value, ((Number) places).longValue(), mode)));
  }

  private static Expression abs(RelDataType type, Expression operand) {
    BinaryOperator<Number> subtract = Arithmetic.SUBTRACT.returning(type);
    return Strict.unary(
        operand, value -> Values.compare(value, 0) < 0 ? subtract.apply(0, (Number) value) : value);
  }

  private static Expression random(Expression[] seed) {
    if (seed.length == 0) {
      return (run, row) -> ThreadLocalRandom.current().nextDouble();
    }
    return (run, row) ->
        seed[0].evaluate(run, row) instanceof Number number
            ? run.memo(seed, Random.class, () -> new Random(number.longValue())).nextDouble()
            : null;
  }
}
