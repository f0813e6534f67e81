package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.catalog.function.Literals;
import dev.zset.sql.internal.catalog.function.ScalarOperator;
import dev.zset.sql.internal.value.Arithmetic;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * An expression that only rises, or only falls, as one column rises, and that is never NaN.
 *
 * @param column the column, whose other inputs are constant
 * @param sign 1 if it rises, -1 if it falls, and 0 if that depends on a parameter
 * @param strict whether it keeps unequal values unequal
 */
record Monotonicity(int column, int sign, boolean strict) {
  /** Ranks are far below where a BIGINT would round on its way to a double. */
  private static final Set<SqlTypeName> EXACT_FOR_RANKS =
      EnumSet.of(SqlTypeName.BIGINT, SqlTypeName.DOUBLE);

  /**
   * Returns null for any other expression. {@code roles} gives what each column is to a scan of one
   * set; only the ordered ones qualify.
   */
  static @Nullable Monotonicity of(RexNode node, IntFunction<ColumnRole> roles) {
    if (node instanceof RexInputRef column) {
      return roles.apply(column.getIndex()).isOrdered()
          ? new Monotonicity(column.getIndex(), 1, true)
          : null;
    }
    if (!(node instanceof RexCall call)) {
      return null;
    }
    int carrier = carrierOf(call, operand -> isConstant(operand, roles));
    Monotonicity inner = carrier < 0 ? null : of(call.getOperands().get(carrier), roles);
    if (inner == null) {
      return null;
    }
    Arithmetic arithmetic = Arithmetic.of(call.getKind());
    if (isWidthBucket(call)) {
      Double low = valueOf(call.getOperands().get(1), roles);
      Double high = valueOf(call.getOperands().get(2), roles);
      return inner.then(low == null || high == null ? 0 : (int) Math.signum(high - low), false);
    }
    if (arithmetic == null) {
      return inner.then(call.isA(SqlKind.MINUS_PREFIX) ? -1 : 1, isOneToOne(call));
    }
    RexNode constant = call.getOperands().get(1 - carrier);
    Double known = valueOf(constant, roles);
    // An infinite constant, or a factor of zero, makes NaN of an infinite score.
    boolean harmless =
        !SqlTypeUtil.isApproximateNumeric(call.getType())
            || (known != null
                ? Double.isFinite(known) && (known != 0 || arithmetic != Arithmetic.MULTIPLY)
                : arithmetic != Arithmetic.MULTIPLY
                    && SqlTypeUtil.isIntType(withoutWidening(constant).getType()));
    if (!harmless) {
      return null;
    }
    if (arithmetic == Arithmetic.MULTIPLY || arithmetic == Arithmetic.DIVIDE) {
      return inner.then(known == null ? 0 : (int) Math.signum(known), false);
    }
    return inner.then(
        arithmetic == Arithmetic.SUBTRACT && carrier == 1 ? -1 : 1,
        SqlTypeUtil.isIntType(call.getType()) && !constant.getType().isNullable());
  }

  private Monotonicity then(int outerSign, boolean outerStrict) {
    return new Monotonicity(column, sign * outerSign, strict && outerStrict);
  }

  /**
   * Returns the one operand that is not constant, if the call is monotone in it wherever it neither
   * fails nor is NaN. Otherwise returns -1.
   */
  static int carrierOf(RexCall call, Predicate<RexNode> isConstant) {
    List<RexNode> operands = call.getOperands();
    int[] varying =
        IntStream.range(0, operands.size())
            .filter(i -> !isConstant.test(operands.get(i)))
            .limit(2)
            .toArray();
    if (varying.length != 1
        || !isOnALine(call.getType())
        || !isOnALine(operands.get(varying[0]).getType())) {
      return -1;
    }
    int carrier = varying[0];
    Arithmetic arithmetic = Arithmetic.of(call.getKind());
    boolean monotone;
    if (arithmetic != null && operands.size() == 2) {
      monotone =
          arithmetic != Arithmetic.REMAINDER && (arithmetic != Arithmetic.DIVIDE || carrier == 0);
    } else if (call.isA(SqlKind.CAST)) {
      monotone =
          SqlTypeUtil.isNumeric(call.getType()) == SqlTypeUtil.isNumeric(operands.get(0).getType());

    } else {
      monotone =
          carrier == 0
              && (call.isA(SqlKind.MINUS_PREFIX)
                  || isIdle(call)
                  || isWidthBucket(call)
                  || ScalarOperator.isMonotone(call));
    }
    return monotone ? carrier : -1;
  }

  /** It falls if its bounds do, so the function table cannot call it monotone. */
  private static boolean isWidthBucket(RexCall call) {
    return call.getOperator().getName().equals("WIDTH_BUCKET");
  }

  /**
   * Tells whether a call returns its first operand, as the COALESCE that tools put around a score
   * does.
   */
  static boolean isIdle(RexCall call) {
    boolean passesOn =
        call.isA(SqlKind.CAST)
            || call.getOperator().equals(ExpressionCompiler.MAY_ROUND)
            || (call.isA(SqlKind.COALESCE) && !call.getOperands().get(0).getType().isNullable());
    return passesOn
        && SqlTypeUtil.equalSansNullability(call.getType(), call.getOperands().get(0).getType());
  }

  private static boolean isOnALine(RelDataType type) {
    return SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isDate(type) || SqlTypeUtil.isTimestamp(type);
  }

  /** Tells whether an expression has one value throughout a set. */
  static boolean isConstant(RexNode node, IntFunction<ColumnRole> roles) {
    if (node instanceof RexInputRef column) {
      return roles.apply(column.getIndex()).isOfPartition();
    }
    if (node instanceof RexCall call
        && !(call instanceof RexOver)
        && !(call instanceof RexSubQuery)) {
      return call.getOperator().isDeterministic()
          && call.getOperands().stream().allMatch(operand -> isConstant(operand, roles));
    }
    return node instanceof RexLiteral || node instanceof RexDynamicParam;
  }

  private static boolean isOneToOne(RexCall call) {
    RexNode operand = call.getOperands().get(0);
    return isIdle(call)
        || call.isA(SqlKind.MINUS_PREFIX)
        || (call.isA(SqlKind.CAST)
            && operand instanceof RexInputRef
            && SqlTypeUtil.isIntType(operand.getType())
            && EXACT_FOR_RANKS.contains(call.getType().getSqlTypeName()));
  }

  /** Returns a constant's value if it is written out, or for a count that is never 0 its sign. */
  private static @Nullable Double valueOf(RexNode constant, IntFunction<ColumnRole> roles) {
    RexNode node = withoutWidening(constant);
    if (node instanceof RexInputRef column) {
      ColumnRole role = roles.apply(column.getIndex());
      return role == ColumnRole.PARTITION_SIZE || role == ColumnRole.PARTITION_STEPS
          ? (Double) 1.0
          : null;
    }
    return node instanceof RexLiteral literal && Literals.valueOf(literal) instanceof Number number
        ? (Double) number.doubleValue()
        : null;
  }

  private static RexNode withoutWidening(RexNode node) {
    return node instanceof RexCall call
            && (call.getOperator().equals(ExpressionCompiler.MAY_ROUND)
                || (call.isA(SqlKind.CAST)
                    && call.getType().getSqlTypeName() == SqlTypeName.DOUBLE))
        ? withoutWidening(call.getOperands().get(0))
        : node;
  }
}
