package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.ArithmeticOperators;
import dev.zset.sql.internal.catalog.function.CallFailure;
import dev.zset.sql.internal.catalog.function.Calls;
import dev.zset.sql.internal.catalog.function.FunctionDefinition;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import dev.zset.sql.internal.catalog.function.IntervalFields;
import dev.zset.sql.internal.catalog.function.Quantifiers;
import dev.zset.sql.internal.catalog.function.RegexFunctions;
import dev.zset.sql.internal.catalog.function.ScalarOperator;
import dev.zset.sql.internal.catalog.function.TimeFunctions;
import dev.zset.sql.internal.catalog.function.TimeOperators;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJdbcFunctionCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;

/** Finds a call's row in the {@link FunctionTable}, and spells the call as that row says. */
final class CallResolver {
  private CallResolver() {}

  /** The call's operands have been resolved already. */
  static SqlNode resolve(SqlCall call) {
    SqlOperator operator = call.getOperator();
    SqlParserPos place = call.getParserPosition();
    return switch (call.getKind()) {
      case CAST, SAFE_CAST -> CastResolver.resolve(operator, call.getOperandList(), place);
      case INTERVAL -> Calls.interval(call.operand(0), Calls.unit(call.operand(1)), place);
      case PRECEDING, FOLLOWING ->
          operator.createCall(place, TimeLiterals.asFrameOffset(call.operand(0)));
      case MINUS -> call.operandCount() == 3 ? IntervalFields.difference(call) : call;
      case OVERLAPS -> TimeOperators.overlaps(call);
      case SOME, ALL -> Quantifiers.respell(call);
      case MOD -> ArithmeticOperators.MOD.createCall(place, call.getOperandList());
      case SIMILAR -> negatedLike(operator, RegexFunctions.similarTo(call));
      case RLIKE -> negatedLike(operator, Calls.of("~", place, call.operand(0), call.operand(1)));
      case PERCENTILE_CONT, ARRAY_AGG, ARRAY_CONCAT_AGG, ARRAY_QUERY_CONSTRUCTOR -> byName(call);
      case TRIM -> trim(call);
      case FLOOR, CEIL -> call.operandCount() == 2 ? TimeFunctions.toUnit(call) : byName(call);
      default -> isNamed(operator) ? byName(call) : call;
    };
  }

  private static boolean isNamed(SqlOperator operator) {
    return operator instanceof SqlJdbcFunctionCall
        || (operator instanceof SqlFunction
            && !(operator instanceof ScalarOperator || operator instanceof SqlAggFunction))
        || (operator instanceof SqlBinaryOperator && operator.getKind() == SqlKind.OTHER);
  }

  private static SqlNode negatedLike(SqlOperator operator, SqlNode test) {
    return ((SqlLikeOperator) operator).isNegated()
        ? SqlStdOperatorTable.NOT.createCall(test.getParserPosition(), test)
        : test;
  }

  private static SqlNode trim(SqlCall call) {
    String name =
        switch (call.<SqlLiteral>operand(0).getValueAs(SqlTrimFunction.Flag.class)) {
          case BOTH -> "TRIM";
          case LEADING -> "LTRIM";
          case TRAILING -> "RTRIM";
        };
    return Calls.of(name, call.getParserPosition(), call.operand(2), call.operand(1));
  }

  private static SqlNode byName(SqlCall call) {
    SqlOperator operator = call.getOperator();
    SqlParserPos place = call.getParserPosition();
    List<SqlNode> arguments = call.getOperandList();
    String name = operator.getName().replace("{fn ", "").replace("}", "").toUpperCase(Locale.ROOT);
    if (operator instanceof SqlJdbcFunctionCall
        && arguments.size() > 1
        && Util.last(arguments) instanceof SqlIdentifier unit
        && unit.toString().matches("(?i)CHARACTERS|OCTETS")) {
      arguments = Util.skipLast(arguments);
      name = unit.toString().equalsIgnoreCase("CHARACTERS") ? name : inOctets(name, place);
    }
    FunctionDefinition row = FunctionTable.find(name);
    if (row == null) {
      throw new CallFailure(SqlState.SYNTAX, MissingFunctions.explain(name), place);
    } else if (name.equals("CONVERT") && arguments.size() == 2) {
      return CastResolver.resolve(SqlStdOperatorTable.CAST, arguments, place);
    } else if (!row.calciteOperators().isEmpty()
        && !(name.equals("COALESCE") && arguments.isEmpty())) {
      // The grammar makes a few of Calcite's own operators, of which the table may have better.
      return operator instanceof SqlUnresolvedFunction
          ? call
          : row.calciteOperators()
              .get(0)
              .createCall(call.getFunctionQuantifier(), place, arguments);
    }
    FunctionDefinition.Rewrite rewrite = row.rewrite();
    SqlNode resolved =
        call.getFunctionQuantifier() != null || !row.calciteOperators().isEmpty()
            ? null
            : rewrite != null
                ? rewrite.apply(arguments, place)
                : new ScalarOperator(row).createCall(place, arguments);
    if (resolved == null) {
      throw new CallFailure(
          SqlState.SYNTAX, name + " does not take these arguments; write " + row.syntax(), place);
    }
    return resolved;
  }

  private static String inOctets(String name, SqlParserPos place) {
    if (!name.endsWith("LENGTH")) {
      throw new CallFailure(
          SqlState.UNSUPPORTED,
          name + " does not count in OCTETS; CAST its text to VARBINARY",
          place);
    }
    return "OCTET_LENGTH";
  }
}
