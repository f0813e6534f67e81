package dev.zset.sql.internal.validate;

import java.util.function.Function;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Gives additions to a date or timestamp the meaning that they have in H2, in place. */
final class TimeSums {
  private TimeSums() {}

  /** Takes a {@code +} or {@code -}. A number on its right counts days. */
  static void mendOperator(SqlCall sum, Function<SqlNode, RelDataType> typeOf) {
    if (!SqlTypeUtil.isDatetime(typeOf.apply(sum.operand(0)))) {
      return;
    }
    RelDataType amount = typeOf.apply(sum.operand(1));
    if (SqlTypeUtil.isNumeric(amount)) {
      if (!SqlTypeUtil.isIntType(amount)) {
        widenDate(sum, 0, typeOf);
      }
      SqlParserPos place = sum.getParserPosition();
      sum.setOperand(
          1,
          SqlStdOperatorTable.INTERVAL.createCall(
              place, sum.operand(1), new SqlIntervalQualifier(TimeUnit.DAY, null, place)));
    }
  }

  /** Takes a TIMESTAMPADD. Calcite keeps the time of day there for all units but this one. */
  static void mendFunction(SqlCall add, Function<SqlNode, RelDataType> typeOf) {
    if (add.operand(0) instanceof SqlIntervalQualifier unit
        && unit.getStartUnit() == TimeUnit.MILLISECOND) {
      widenDate(add, 2, typeOf);
    }
  }

  private static void widenDate(SqlCall call, int operand, Function<SqlNode, RelDataType> typeOf) {
    if (SqlTypeUtil.isDate(typeOf.apply(call.operand(operand)))) {
      call.setOperand(operand, FunctionAliases.cast(call.operand(operand), SqlTypeName.TIMESTAMP));
    }
  }
}
