package dev.zset.sql.internal.plan.optimize;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.catalog.function.ExpressionCompiler;
import dev.zset.sql.internal.catalog.function.Literals;
import dev.zset.sql.internal.catalog.function.ScalarOperator;
import dev.zset.sql.internal.value.Arithmetic;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Recognises expressions that only rise, or only fall, as the score rises. */
final class Monotonicity {
  /** Any operand after the first gives the places or the unit. */
  private static final Set<String> ROUNDINGS =
      Set.of("FLOOR", "CEIL", "ROUND", "TRUNCATE", "TRUNC");

  private Monotonicity() {}

  /** {@code columns} are those that the expression's references point into. */
  static boolean followsScore(RexNode node, List<ColumnRole> columns) {
    if (node instanceof RexInputRef column) {
      return columns.get(column.getIndex()) == ColumnRole.SCORE;
    }
    if (!(node instanceof RexCall call) || call.getOperands().isEmpty()) {
      return false;
    }
    List<RexNode> operands = call.getOperands();
    Arithmetic arithmetic = Arithmetic.of(call.getKind());
    if (arithmetic == null) {
      return keepsOrder(call)
          && operands.stream().skip(1).allMatch(RexLiteral.class::isInstance)
          && followsScore(operands.get(0), columns);
    }
    if (arithmetic == Arithmetic.REMAINDER || !SqlTypeUtil.isNumeric(call.getType())) {
      return false;
    }
    return isHarmless(operands.get(1), arithmetic)
        ? followsScore(operands.get(0), columns)
        : arithmetic != Arithmetic.DIVIDE
            && isHarmless(operands.get(0), arithmetic)
            && followsScore(operands.get(1), columns);
  }

  private static boolean keepsOrder(RexCall call) {
    if (call.isA(SqlKind.CAST)) {
      RelDataType from = call.getOperands().get(0).getType();
      RelDataType to = call.getType();
      return SqlTypeUtil.isNumeric(from)
          ? SqlTypeUtil.isNumeric(to)
          : SqlTypeUtil.isDate(to) || SqlTypeUtil.isTimestamp(to);
    }
    return call.isA(SqlKind.MINUS_PREFIX)
        || call.getOperator().equals(ExpressionCompiler.MAY_ROUND)
        || ROUNDINGS.contains(call.getOperator().getName())
        || ScalarOperator.isMonotone(call);
  }

  /** With some constants, an infinite score gives NaN at both ends of the set. */
  private static boolean isHarmless(RexNode operand, Arithmetic arithmetic) {
    if (operand instanceof RexCall call
        && (call.getOperator().equals(ExpressionCompiler.MAY_ROUND)
            || (call.isA(SqlKind.CAST) && call.getType().getSqlTypeName() == SqlTypeName.DOUBLE))) {
      return isHarmless(call.getOperands().get(0), arithmetic);
    }
    return operand instanceof RexLiteral literal
        && Literals.valueOf(literal) instanceof Number number
        && Double.isFinite(number.doubleValue())
        && (number.doubleValue() != 0 || arithmetic != Arithmetic.MULTIPLY);
  }
}
