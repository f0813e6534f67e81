package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.EOF;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.SEMICOLON;

import com.google.common.base.Enums;
import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Makes and checks nodes for the grammar, so that its own Java stays short. */
final class Nodes {
  // On Calcite's scale, which decides where a label gets parentheses.
  static final int OTHER_PRECEDENCE = 36;
  static final int POWER_PRECEDENCE = 70;
  static final int ZONE_PRECEDENCE = 76;

  /** Calcite recurses down a chain, so a longer one is made a balanced tree. */
  private static final int MAX_CHAIN_DEPTH = 32;

  private Nodes() {}

  /** Makes a call that spans from its first operand to its last. */
  static SqlCall call(SqlOperator operator, SqlNode... operands) {
    return operator.createCall(
        operands[0].getParserPosition().plus(operands[operands.length - 1].getParserPosition()),
        operands);
  }

  /** Joins terms by an associative operator. */
  static SqlNode chain(SqlOperator operator, List<SqlNode> terms) {
    if (terms.size() > MAX_CHAIN_DEPTH) {
      int half = terms.size() / 2;
      return call(
          operator,
          chain(operator, terms.subList(0, half)),
          chain(operator, terms.subList(half, terms.size())));
    }
    SqlNode chain = terms.get(0);
    for (int i = 1; i < terms.size(); i++) {
      chain = call(operator, chain, terms.get(i));
    }
    return chain;
  }

  /** Returns an operator that Calcite lacks. The function table gives it a meaning by its name. */
  static SqlOperator infix(String name, int precedence) {
    return new SqlBinaryOperator(name, SqlKind.OTHER, precedence, true, null, null, null);
  }

  static SqlOperator comparison(SqlKind kind) {
    return switch (kind) {
      case EQUALS -> SqlStdOperatorTable.EQUALS;
      case NOT_EQUALS -> SqlStdOperatorTable.NOT_EQUALS;
      case LESS_THAN -> SqlStdOperatorTable.LESS_THAN;
      case LESS_THAN_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN_OR_EQUAL;
      case GREATER_THAN -> SqlStdOperatorTable.GREATER_THAN;
      default -> SqlStdOperatorTable.GREATER_THAN_OR_EQUAL;
    };
  }

  static SqlOperator between(boolean not, boolean symmetric) {
    if (symmetric) {
      return not
          ? SqlStdOperatorTable.SYMMETRIC_NOT_BETWEEN
          : SqlStdOperatorTable.SYMMETRIC_BETWEEN;
    }
    return not ? SqlStdOperatorTable.NOT_BETWEEN : SqlStdOperatorTable.BETWEEN;
  }

  /** A minus sign is part of a number, so that the lowest integers have their type. */
  static SqlNode negative(SqlNode operand, SqlParserPos place) {
    return operand instanceof SqlNumericLiteral number
        ? SqlLiteral.createNegative(number, place)
        : SqlStdOperatorTable.UNARY_MINUS.createCall(place, operand);
  }

  static SqlNode interval(int sign, SqlNode amount, SqlIntervalQualifier unit, SqlParserPos place) {
    return SqlStdOperatorTable.INTERVAL.createCall(
        place, sign < 0 ? SqlStdOperatorTable.UNARY_MINUS.createCall(place, amount) : amount, unit);
  }

  /** Reads an interval whose unit is inside its quotes. */
  static SqlNode interval(int sign, String text, SqlParserPos place) {
    SqlNode literal = SqlLiteral.createUnknown("INTERVAL", text, place);
    return sign < 0 ? SqlStdOperatorTable.UNARY_MINUS.createCall(place, literal) : literal;
  }

  /** Makes a call that the function table resolves by its name. */
  static SqlNode function(String name, List<SqlNode> arguments, SqlParserPos place) {
    return new SqlUnresolvedFunction(
            new SqlIdentifier(name, place),
            null,
            null,
            null,
            null,
            SqlFunctionCategory.USER_DEFINED_FUNCTION)
        .createCall(place, arguments);
  }

  static SqlIntervalQualifier timeUnit(String name, SqlParserPos place) {
    TimeUnit unit = Enums.getIfPresent(TimeUnit.class, name.toUpperCase(Locale.ROOT)).orNull();
    return unit == null
        ? new SqlIntervalQualifier(name, place)
        : new SqlIntervalQualifier(unit, null, place);
  }

  static SqlNode aliased(SqlNode table, SqlIdentifier alias, @Nullable SqlNodeList columns) {
    List<SqlNode> operands = new ArrayList<>(List.of(table, alias));
    if (columns != null) {
      operands.addAll(columns);
    }
    return call(SqlStdOperatorTable.AS, operands.toArray(new SqlNode[0]));
  }

  static SqlIdentifier star(SqlNode item) {
    if (item instanceof SqlIdentifier name && name.isStar()) {
      return name;
    }
    throw new GrammarFailure(
        SqlState.SYNTAX,
        "EXCEPT and REPLACE with a list of columns follow a *",
        item.getParserPosition());
  }

  static void checkContext(SqlNode node, boolean onlyQuery, boolean noQuery) {
    if (onlyQuery && !node.isA(SqlKind.QUERY)) {
      throw new GrammarFailure(SqlState.SYNTAX, "Expected a query", node.getParserPosition());
    }
    if (noQuery && SqlUtil.containsCall(node, call -> call.isA(SqlKind.QUERY))) {
      refuse(
          node.getParserPosition(),
          "A sub-query is not supported here; select its value in an inner query");
    }
  }

  static void checkColumnCount(List<SqlNode> items) {
    if (items.size() > SqlLimits.MAX_COLUMNS) {
      throw new GrammarFailure(
          SqlState.TOO_COMPLEX,
          "A SELECT has more than " + SqlLimits.MAX_COLUMNS + " columns",
          items.get(SqlLimits.MAX_COLUMNS).getParserPosition());
    }
  }

  static void expectEnd(Token next) {
    if (next.kind != EOF && next.kind != SEMICOLON) {
      throw new GrammarFailure(
          SqlState.SYNTAX, "Expected the end of the statement", Positions.startOf(next));
    }
  }

  @SuppressWarnings("DoNotCallSuggester") // The grammar calls it in order to throw.
  static void refuse(SqlParserPos place, String advice) {
    throw new GrammarFailure(SqlState.UNSUPPORTED, advice, place);
  }

  static void refuseStatement(Token first) {
    String word = first.image.toUpperCase(Locale.ROOT);
    String advice;
    if (first.kind == LBRACE || word.equals("CALL")) {
      advice = "Stored procedures are not supported";

    } else {
      advice =
          word
              + " is not supported; for transactions and metadata, use the JDBC connection's methods";
    }
    throw new GrammarFailure(SqlState.UNSUPPORTED, advice, Positions.startOf(first));
  }

  static SqlDataTypeSpec plainType(SqlNode type) {
    if (type instanceof SqlDataTypeSpec spec) {
      return spec;
    }
    throw new GrammarFailure(
        SqlState.UNSUPPORTED,
        "An interval is not supported here; CAST the result to it",
        type.getParserPosition());
  }

  /** Spells {@code text LIKE ANY (ARRAY[...])}, or ALL, as one test for each pattern. */
  static SqlNode eachPattern(SqlOperator like, boolean all, SqlNode text, SqlNode list) {
    if (list instanceof SqlNodeList items
        && items.size() == 1
        && items.get(0) instanceof SqlCall array
        && array.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR
        && array.operandCount() > 0) {
      return chain(
          all ? SqlStdOperatorTable.AND : SqlStdOperatorTable.OR,
          array.getOperandList().stream()
              .<SqlNode>map(pattern -> call(like, SqlNode.clone(text), pattern))
              .toList());
    }
    throw new GrammarFailure(
        SqlState.UNSUPPORTED,
        like.getName() + " ANY and ALL take a written array; write ARRAY['a%', 'b%']",
        list.getParserPosition());
  }

  static void checkOrdered(SqlCall call) {
    if (call.getKind() == SqlKind.PERCENTILE_CONT || call.getKind() == SqlKind.PERCENTILE_DISC) {
      throw new GrammarFailure(
          SqlState.SYNTAX,
          "Write " + call.getKind() + "(fraction) WITHIN GROUP (ORDER BY x)",
          call.getParserPosition());
    }
  }
}
