package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The arithmetic operators. As in H2, overflow and division by zero are errors. */
public enum Arithmetic {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER;

  /** Returns the operator that a kind stands for, or null for any other kind. */
  public static @Nullable Arithmetic of(SqlKind kind) {
    return switch (kind) {
      case PLUS, CHECKED_PLUS -> ADD;
      case MINUS, CHECKED_MINUS -> SUBTRACT;
      case TIMES, CHECKED_TIMES -> MULTIPLY;
      case DIVIDE, CHECKED_DIVIDE -> DIVIDE;
      case MOD -> REMAINDER;
      default -> null;
    };
  }

  /** Returns this operator on numbers of any kind, with a result of the given type. */
  public BinaryOperator<Number> returning(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    int scale = type.getScale();
    return switch (name) {
      case DOUBLE, FLOAT -> (a, b) -> apply(a.doubleValue(), b.doubleValue());
      case REAL -> (a, b) -> (float) apply(a.doubleValue(), b.doubleValue());
      case DECIMAL ->
          Numbers.isUnconstrained(type)
              ? (a, b) -> applyUnconstrained(Numbers.toDecimal(a), Numbers.toDecimal(b))
              : (a, b) -> apply(Numbers.toDecimal(a), Numbers.toDecimal(b), scale);
      default -> (a, b) -> Numbers.toInteger(apply(a.longValue(), b.longValue()), name);
    };
  }

  /** Fixes the right operand, which leaves one instruction for each row. */
  public DoubleUnaryOperator withRight(double b) {
    return switch (this) {
      case ADD -> a -> a + b;
      case SUBTRACT -> a -> a - b;
      case MULTIPLY -> a -> a * b;
      case DIVIDE -> b == 0 ? a -> apply(a, b) : a -> a / b;
      case REMAINDER -> a -> apply(a, b);
    };
  }

  public double apply(double a, double b) {
    refuseZeroDivisor(b == 0);
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case REMAINDER -> a % b;
    };
  }

  public long apply(long a, long b) {
    refuseZeroDivisor(b == 0);
    try {
      return switch (this) {
        case ADD -> Math.addExact(a, b);
        case SUBTRACT -> Math.subtractExact(a, b);
        case MULTIPLY -> Math.multiplyExact(a, b);
        case DIVIDE -> b == -1 ? Math.negateExact(a) : a / b;
        case REMAINDER -> a % b;
      };
    } catch (ArithmeticException e) {
      throw Numbers.outOfRange(name().toLowerCase(Locale.ROOT) + " " + a + " and " + b);
    }
  }

  /** However small a quotient is, it keeps its leading digits. */
  private BigDecimal applyUnconstrained(BigDecimal a, BigDecimal b) {
    int leadingZeros = (b.precision() - b.scale()) - (a.precision() - a.scale());
    return apply(a, b, Math.max(a.scale(), Numbers.QUOTIENT_SCALE + Math.max(0, leadingZeros)));
  }

  private BigDecimal apply(BigDecimal a, BigDecimal b, int scale) {
    refuseZeroDivisor(b.signum() == 0);
    BigDecimal result =
        switch (this) {
          case ADD -> a.add(b);
          case SUBTRACT -> a.subtract(b);
          case MULTIPLY -> a.multiply(b);
          case DIVIDE -> withoutPadding(a.divide(b, scale, RoundingMode.HALF_UP));
          case REMAINDER -> a.remainder(b);
        };
    if (result.precision() > Numbers.MAX_DIGITS) {
      throw Numbers.outOfRange("more than " + Numbers.MAX_DIGITS + " digits");
    }
    return result;
  }

  private static BigDecimal withoutPadding(BigDecimal quotient) {
    BigDecimal stripped = quotient.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  private void refuseZeroDivisor(boolean zero) {
    if (zero && (this == DIVIDE || this == REMAINDER)) {
      throw divisionByZero();
    }
  }

  public static SqlFailure divisionByZero() {
    return new SqlFailure(SqlState.DIVISION_BY_ZERO, "Division by zero");
  }
}
