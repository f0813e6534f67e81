package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.ArithmeticOperators;
import dev.zset.sql.internal.catalog.function.FunctionDefinition;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import dev.zset.sql.internal.catalog.function.ScalarOperator;
import dev.zset.sql.internal.catalog.function.TimeDifference;
import dev.zset.sql.internal.execute.aggregate.Accumulators;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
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
    String name = call.getOperator().getName().replace("{fn ", "").replace("}", "");
    FunctionDefinition row =
        call.getOperator() instanceof SqlFunction
                || call.getOperator() instanceof SqlJdbcFunctionCall
                || (call.getOperator() instanceof SqlBinaryOperator
                    && call.getKind() == SqlKind.OTHER)
            ? FunctionTable.find(name)
            : null;
    if (row != null
        && !row.overloads().isEmpty()
        && operands.stream().noneMatch(SqlIntervalQualifier.class::isInstance)) {
      return new ScalarOperator(row).createCall(call.getFunctionQuantifier(), place, operands);
    } else if (row != null && row.rewrite() != null) {
      return Objects.requireNonNullElse(row.rewrite().apply(operands, place), call);
    }
    String signature = name.toUpperCase(Locale.ROOT) + "/" + operands.size();
    return switch (signature) {
      case "SUBSTR/2", "SUBSTR/3" -> SqlStdOperatorTable.SUBSTRING.createCall(place, operands);
      case "DAY/1" -> SqlStdOperatorTable.DAYOFMONTH.createCall(place, operands);
      case "DATE/1" -> cast(operands.get(0), SqlTypeName.DATE);

      // As text, a member that is not valid UTF-8 would lose its bytes.
      case "MD5/1", "SHA1/1", "SHA256/1", "OCTET_LENGTH/1" ->
          call.getOperator().createCall(place, cast(operands.get(0), SqlTypeName.VARBINARY));
      case "LCASE/1" -> SqlStdOperatorTable.LOWER.createCall(place, operands);
      case "UCASE/1" -> SqlStdOperatorTable.UPPER.createCall(place, operands);
      case "LOCATE/2", "LOCATE/3" -> SqlStdOperatorTable.POSITION.createCall(place, operands);
      case "PERCENTILE_CONT/1" -> Accumulators.PERCENTILE_CONT.createCall(place, operands);
      case "%/2" -> ArithmeticOperators.MOD.createCall(place, operands);
      case "DATEDIFF/3", "TIMESTAMPDIFF/3" ->
          TimeDifference.OPERATOR.createCall(
              place,
              SqlLiteral.createCharString(unit(operands.get(0)).getStartUnit().name(), place),
              cast(operands.get(1), SqlTypeName.TIMESTAMP),
              cast(operands.get(2), SqlTypeName.TIMESTAMP));
      // Calcite adds only integers to a time, and scores are doubles.
      case "DATEADD/3", "TIMESTAMPADD/3" ->
          SqlStdOperatorTable.TIMESTAMP_ADD.createCall(
              place,
              unit(operands.get(0)),
              cast(operands.get(1), SqlTypeName.BIGINT),
              operands.get(2));
      case "DATE_PART/2" ->
          SqlStdOperatorTable.EXTRACT.createCall(place, unit(operands.get(0)), operands.get(1));
      case "DATE_TRUNC/2" ->
          SqlStdOperatorTable.FLOOR.createCall(place, operands.get(1), unit(operands.get(0)));
      default -> call;
    };
  }

  static SqlNode cast(SqlNode value, SqlTypeName type) {
    SqlParserPos place = value.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        place, value, new SqlDataTypeSpec(new SqlBasicTypeNameSpec(type, place), place));
  }

  /** A unit of time may be written as a keyword, a name or a string. */
  private static SqlIntervalQualifier unit(SqlNode node) {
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
