package dev.zset.sql.internal.frontend;

import dev.zset.sql.internal.aggregate.Accumulators;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.expression.NumericFunctions;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;

/** Functions of H2 and PostgreSQL that the standard has under another spelling. */
final class FunctionAliases {
  private FunctionAliases() {}

  static SqlNode respell(SqlCall call) {
    SqlParserPos place = call.getParserPosition();
    List<SqlNode> operands = call.getOperandList();
    String signature =
        call.getOperator().getName().toUpperCase(Locale.ROOT) + "/" + operands.size();
    return switch (signature) {
      case "LCASE/1" -> SqlStdOperatorTable.LOWER.createCall(place, operands);
      case "UCASE/1" -> SqlStdOperatorTable.UPPER.createCall(place, operands);
      case "LOCATE/2", "LOCATE/3" -> SqlStdOperatorTable.POSITION.createCall(place, operands);
      case "PERCENTILE_CONT/1" -> Accumulators.PERCENTILE_CONT.createCall(place, operands);
      case "%/2" -> NumericFunctions.MOD.createCall(place, operands);
      case "DATEADD/3", "TIMESTAMPADD/3" ->
          SqlStdOperatorTable.TIMESTAMP_ADD.createCall(
              place, unit(operands.get(0)), asBigint(operands.get(1)), operands.get(2));
      case "DATE_PART/2" ->
          SqlStdOperatorTable.EXTRACT.createCall(place, unit(operands.get(0)), operands.get(1));
      case "DATE_TRUNC/2" ->
          SqlStdOperatorTable.FLOOR.createCall(place, operands.get(1), unit(operands.get(0)));
      default -> call;
    };
  }

  /** Calcite adds only integers to a time, and scores are doubles. */
  private static SqlNode asBigint(SqlNode count) {
    SqlParserPos place = count.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        place,
        count,
        new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.BIGINT, place), place));
  }

  /** A unit of time may be written as a keyword, a name or a string. */
  private static SqlNode unit(SqlNode node) {
    String name =
        node instanceof SqlIntervalQualifier unit
            ? Objects.requireNonNullElse(unit.timeFrameName, unit.getStartUnit().name())
            : node instanceof SqlCharStringLiteral text
                ? text.getValueAs(String.class)
                : node.toString();
    try {
      return new SqlIntervalQualifier(
          TimeUnit.valueOf(name.toUpperCase(Locale.ROOT).replace("SQL_TSI_", "")),
          null,
          node.getParserPosition());
    } catch (IllegalArgumentException e) {
      throw new SqlFailure(SqlState.SYNTAX, "'" + name + "' is not a unit of time", e);
    }
  }
}
