package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.BIGINT;
import static dev.zset.sql.internal.catalog.function.ValueType.DOUBLE;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.INTERVAL;
import static dev.zset.sql.internal.catalog.function.ValueType.NUMBER;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Arithmetic;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** The functions of numbers. Infinite scores pass through them. */
final class NumericFunctions {
  private NumericFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("ABS(x)", "The absolute value")
            .of(List.of(NUMBER), NUMBER, NumericFunctions::abs)
            .of(INTERVAL, INTERVAL, length -> length.length() < 0 ? length.negated() : length),
        define("SIGN(x)", "-1, 0 or 1")
            .of(List.of(NUMBER), NUMBER, NumericFunctions::sign)
            .monotone(),
        define("FLOOR(x)", "Rounds down")
            .of(List.of(NUMBER), NUMBER, rounding(RoundingMode.FLOOR))
            .monotone(),
        define("CEIL(x)", "Rounds up")
            .alias("CEILING")
            .of(List.of(NUMBER), NUMBER, rounding(RoundingMode.CEILING))
            .monotone(),
        define("ROUND(x[, places])", "Rounds, with halves away from zero")
            .of(List.of(NUMBER, BIGINT), NUMBER, rounding(RoundingMode.HALF_UP))
            .monotone()
            .optionalAfter(1),
        define("TRUNCATE(x[, places])", "Rounds towards zero")
            .alias("TRUNC")
            .of(List.of(NUMBER, BIGINT), NUMBER, rounding(RoundingMode.DOWN))
            .monotone()
            .optionalAfter(1),
        define("MOD(x, y)", "The remainder, with the sign of x; also written x % y")
            .validatedAs(ArithmeticOperators.MOD),
        define("DIV(x, y)", "The quotient, rounded towards zero")
            .of(List.of(NUMBER, NUMBER), NUMBER, NumericFunctions::div),
        define(
                "WIDTH_BUCKET(x, low, high, count)",
                "Which of count equal buckets holds x, from 1; 0 and count + 1 lie outside")
            .of(
                List.of(NUMBER, NUMBER, NUMBER, INTEGER),
                INTEGER,
                (call, arguments) ->
                    Strict.all(
                        arguments,
                        values ->
                            widthBucket(
                                (Number) values[0],
                                (Number) values[1],
                                (Number) values[2],
                                (Integer) values[3]))),
        define("POWER(x, y)", "x to the power of y")
            .alias("POW")
            .of(DOUBLE, DOUBLE, DOUBLE, Math::pow),
        FunctionDefinition.operator("^", "x ^ y", "x to the power of y")
            .of(DOUBLE, DOUBLE, DOUBLE, NumericFunctions::realPower),
        define("SQRT(x)", "The square root").of(DOUBLE, DOUBLE, Math::sqrt),
        define("CBRT(x)", "The cube root").of(DOUBLE, DOUBLE, Math::cbrt),
        define("EXP(x)", "e to the power of x").of(DOUBLE, DOUBLE, Math::exp).monotone(),
        define("LN(x)", "The natural logarithm")
            .of(DOUBLE, DOUBLE, x -> Math.log(positive(x)))
            .monotone(),
        define("LOG([base, ]x)", "The logarithm; without a base, the natural one")
            .of(DOUBLE, DOUBLE, x -> Math.log(positive(x)))
            .monotone()
            .of(DOUBLE, DOUBLE, DOUBLE, NumericFunctions::log),
        define("LOG10(x)", "The logarithm to base 10")
            .of(DOUBLE, DOUBLE, x -> log(10, x))
            .monotone(),
        define("LOG2(x)", "The logarithm to base 2; NULL unless x is above 0")
            .of(DOUBLE, DOUBLE, x -> x <= 0 ? null : log(2, x))
            .nulls(Overload.Nulls.POSSIBLE),
        define("PI()", "3.14159...")
            .of(List.of(), DOUBLE, (call, arguments) -> new Constant(Math.PI)),
        define("DEGREES(radians)", "An angle in degrees")
            .of(DOUBLE, DOUBLE, Math::toDegrees)
            .monotone(),
        define("RADIANS(degrees)", "An angle in radians")
            .of(DOUBLE, DOUBLE, Math::toRadians)
            .monotone(),
        define("SIN(radians)", "The sine").of(DOUBLE, DOUBLE, Math::sin),
        define("COS(radians)", "The cosine").of(DOUBLE, DOUBLE, Math::cos),
        define("TAN(radians)", "The tangent").of(DOUBLE, DOUBLE, Math::tan),
        define("COT(radians)", "The cotangent")
            .of(DOUBLE, DOUBLE, x -> Arithmetic.DIVIDE.apply(1.0, Math.tan(x))),
        define("ASIN(x)", "The inverse sine")
            .of(DOUBLE, DOUBLE, x -> Math.asin(withinOne("ASIN", x))),
        define("ACOS(x)", "The inverse cosine")
            .of(DOUBLE, DOUBLE, x -> Math.acos(withinOne("ACOS", x))),
        define("ATAN(x)", "The inverse tangent").of(DOUBLE, DOUBLE, Math::atan),
        define("ATAN2(y, x)", "The angle of a point")
            .of(DOUBLE, DOUBLE, DOUBLE, (y, x) -> Math.atan2(y + 0.0, x + 0.0)),
        define("SINH(x)", "The hyperbolic sine").of(DOUBLE, DOUBLE, Math::sinh),
        define("COSH(x)", "The hyperbolic cosine").of(DOUBLE, DOUBLE, Math::cosh),
        define("TANH(x)", "The hyperbolic tangent").of(DOUBLE, DOUBLE, Math::tanh),
        define("RAND([seed])", "A random number from 0 to under 1")
            .alias("RANDOM")
            .nondeterministic()
            .of(List.of(BIGINT), DOUBLE, (call, arguments) -> random(arguments))
            .optionalAfter(0),
        define("RAND_INTEGER([seed, ]bound)", "A random integer from 0 to under the bound")
            .nondeterministic()
            .of(List.of(INTEGER), INTEGER, (call, arguments) -> randomInteger(arguments))
            .of(List.of(BIGINT, INTEGER), INTEGER, (call, arguments) -> randomInteger(arguments)));
  }

  private static double positive(double x) {
    if (x <= 0) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "Cannot take the logarithm of " + x);
    }
    return x;
  }

  /** An exact power of the base has a whole logarithm, which a quotient of two can just miss. */
  private static double log(double base, double x) {
    if (base == 10) {
      return Math.log10(positive(x));
    } else if (base == 1) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "A logarithm cannot have the base 1");
    }
    double quotient = Math.log(positive(x)) / Math.log(positive(base));
    double whole = Math.rint(quotient);
    return Math.abs(quotient - whole) < 1e-12 && Math.pow(base, whole) == x ? whole : quotient;
  }

  private static double withinOne(String function, double x) {
    if (Math.abs(x) > 1) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT, function + " takes a number from -1 to 1, not " + x);
    }
    return x;
  }

  /** PostgreSQL's operator refuses what H2's POWER answers with NaN or an infinity. */
  private static double realPower(double x, double y) {
    double power = x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : Math.pow(x, y);
    if ((x == 0 && y < 0) || (x < 0 && Math.floor(y) != y && !Double.isNaN(y))) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, x + " ^ " + y + " is not a real number");
    } else if (Double.isInfinite(power) && Double.isFinite(x) && Double.isFinite(y)) {
      throw Numbers.outOfRange(x + " ^ " + y);
    }
    return power;
  }

  /** A DECIMAL keeps the places that it has, not those of its declared type. */
  private static UnaryOperator<Object> boxing(RelDataType type) {
    return SqlTypeUtil.isDecimal(type)
        ? value -> Numbers.toDecimal((Number) value)
        : Casts.toNumber(type);
  }

  private static Overload.Implementation rounding(RoundingMode mode) {
    return (call, arguments) -> {
      Expression operand = arguments[0];
      boolean down = mode == RoundingMode.FLOOR;
      if (call.getType().getSqlTypeName() == SqlTypeName.DOUBLE
          && (down || mode == RoundingMode.CEILING)) {
        return (run, row) ->
            operand.evaluate(run, row) instanceof Number value
                ? (Object) (down ? Math.floor(value.doubleValue()) : Math.ceil(value.doubleValue()))
                : null;
      }
      UnaryOperator<Object> box = boxing(call.getType());
      return Strict.binary(
          operand,
          arguments.length > 1 ? arguments[1] : new Constant(0L),
          (value, places) -> box.apply(Numbers.round((Number) value, (Long) places, mode)));
    };
  }

  private static Expression abs(RexCall call, Expression[] arguments) {
    BinaryOperator<Number> subtract = Arithmetic.SUBTRACT.returning(call.getType());
    return Strict.unary(
        arguments[0],
        value -> Values.compare(value, 0) < 0 ? subtract.apply(0, (Number) value) : value);
  }

  private static Expression sign(RexCall call, Expression[] arguments) {
    UnaryOperator<Object> box = boxing(call.getType());
    return Strict.unary(
        arguments[0],
        value ->
            box.apply(
                (int)
                    Math.signum(
                        value instanceof BigDecimal exact
                            ? exact.signum()
                            : ((Number) value).doubleValue())));
  }

  private static Expression div(RexCall call, Expression[] arguments) {
    UnaryOperator<Object> box = boxing(call.getType());
    return Strict.binary(
        arguments[0],
        arguments[1],
        (x, y) -> {
          BigDecimal divisor = Numbers.toDecimal((Number) y);
          if (divisor.signum() == 0) {
            throw Arithmetic.divisionByZero();
          }
          return box.apply(Numbers.toDecimal((Number) x).divide(divisor, 0, RoundingMode.DOWN));
        });
  }

  private static int widthBucket(Number x, Number low, Number high, int count) {
    int direction = Integer.signum(Values.compare(high, low));
    if (count <= 0
        || count == Integer.MAX_VALUE
        || direction == 0
        || Double.isNaN(x.doubleValue())
        || !Double.isFinite(high.doubleValue() - low.doubleValue())) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "WIDTH_BUCKET takes a number, two finite bounds that differ, and a count above 0");
    } else if (Values.compare(x, low) * direction < 0) {
      return 0;
    } else if (Values.compare(x, high) * direction >= 0) {
      return count + 1;
    } else if (x instanceof BigDecimal exact) {
      BigDecimal start = Numbers.toDecimal(low);
      return exact
              .subtract(start)
              .multiply(BigDecimal.valueOf(count))
              .divide(Numbers.toDecimal(high).subtract(start), 0, RoundingMode.DOWN)
              .intValue()
          + 1;
    }
    double before =
        count * (x.doubleValue() - low.doubleValue()) / (high.doubleValue() - low.doubleValue());
    return (int) Math.min(before, count - 1) + 1;
  }

  private static Expression random(Expression[] seed) {
    if (seed.length == 0) {
      return (run, row) -> ThreadLocalRandom.current().nextDouble();
    }
    return Strict.inRun(
        seed,
        (run, values) ->
            run.memo(seed, Random.class, () -> new Random((Long) values[0])).nextDouble());
  }

  private static Expression randomInteger(Expression[] arguments) {
    return Strict.inRun(
        arguments,
        (run, values) -> {
          int bound = (Integer) values[values.length - 1];
          if (bound <= 0) {
            throw new SqlFailure(
                SqlState.BAD_ARGUMENT, "RAND_INTEGER takes a bound above 0, not " + bound);
          }
          Random random =
              values.length == 1
                  ? ThreadLocalRandom.current()
                  : run.memo(arguments, Random.class, () -> new Random((Long) values[0]));
          return random.nextInt(bound);
        });
  }
}
