package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.parse.RowValues;
import dev.zset.sql.internal.value.Comparison;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;

/** Spells out {@code (score, member) > (?, ?)}, so that keyset paging has one form to push. */
final class RowComparison {
  private RowComparison() {}

  /** Tells whether a call compares a row with another, or with a sub-query. */
  static boolean isOne(SqlCall call) {
    return !(call.getOperator() instanceof SqlQuantifyOperator)
        && (Comparison.of(call.getKind()) != null
            || call.isA(EnumSet.of(SqlKind.IS_DISTINCT_FROM, SqlKind.IS_NOT_DISTINCT_FROM)))
        && call.getOperandList().stream().anyMatch(side -> side.getKind() == SqlKind.ROW)
        && call.getOperandList().stream()
            .allMatch(side -> side.getKind() == SqlKind.ROW || side.isA(SqlKind.QUERY));
  }

  /** Rows that differ in length are left for the validator to refuse. */
  static SqlNode spellOut(SqlCall call) {
    int width =
        call.<SqlCall>operand(call.operand(0).getKind() == SqlKind.ROW ? 0 : 1).operandCount();
    List<SqlNode> left = RowValues.of(call.operand(0), width);
    List<SqlNode> right = RowValues.of(call.operand(1), width);
    return left.size() == right.size() ? compare(call, left, right) : call;
  }

  private static SqlNode compare(SqlCall call, List<SqlNode> left, List<SqlNode> right) {
    SqlParserPos place = call.getParserPosition();
    Function<SqlOperator, SqlNode> first =
        operator ->
            operator.createCall(place, RowValues.copy(left.get(0)), RowValues.copy(right.get(0)));
    if (left.size() == 1) {
      return first.apply(call.getOperator());
    }
    SqlNode rest = compare(call, Util.skip(left), Util.skip(right));
    SqlOperator strict =
        call.isA(EnumSet.of(SqlKind.LESS_THAN, SqlKind.LESS_THAN_OR_EQUAL))
            ? SqlStdOperatorTable.LESS_THAN
            : SqlStdOperatorTable.GREATER_THAN;
    return switch (call.getKind()) {
      case EQUALS, IS_NOT_DISTINCT_FROM ->
          SqlStdOperatorTable.AND.createCall(place, first.apply(call.getOperator()), rest);
      case NOT_EQUALS, IS_DISTINCT_FROM ->
          SqlStdOperatorTable.OR.createCall(place, first.apply(call.getOperator()), rest);
      default ->
          SqlStdOperatorTable.OR.createCall(
              place,
              first.apply(strict),
              SqlStdOperatorTable.AND.createCall(
                  place, first.apply(SqlStdOperatorTable.EQUALS), rest));
    };
  }
}
