package dev.zset.sql.internal.validate;

import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Makes {@code ||} bind less tightly than arithmetic, as in H2 and PostgreSQL. Calcite's parser
 * reads {@code '#' || rank + 1} as a sum.
 */
final class Concatenations {
  private Concatenations() {}

  /** Returns a call, or if it is arithmetic on a bare concatenation, that turned inside out. */
  static SqlCall regroup(SqlCall call) {
    if (!call.isA(SqlKind.BINARY_ARITHMETIC)
        || !(call.getOperator() instanceof SqlBinaryOperator operator)) {
      return call;
    }
    SqlNode left = call.operand(0);
    SqlNode right = call.operand(1);
    if (left instanceof SqlCall text && isBareConcatenation(text)) {
      return apply(
          SqlStdOperatorTable.CONCAT,
          text.operand(0),
          regroup(apply(operator, text.operand(1), right)));
    }
    if (right instanceof SqlCall text && isBareConcatenation(text)) {
      return apply(
          SqlStdOperatorTable.CONCAT,
          regroup(apply(operator, left, text.operand(0))),
          text.operand(1));
    }
    return call;
  }

  /** Parentheses show only in a call's place, which then starts before its first operand's. */
  private static boolean isBareConcatenation(SqlCall call) {
    return call.getOperator().equals(SqlStdOperatorTable.CONCAT)
        && call.getParserPosition().startsAt(call.operand(0).getParserPosition());
  }

  private static SqlCall apply(SqlOperator operator, SqlNode left, SqlNode right) {
    return operator.createCall(
        left.getParserPosition().plus(right.getParserPosition()), left, right);
  }
}
