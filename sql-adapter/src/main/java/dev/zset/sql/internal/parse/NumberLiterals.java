package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.APPROX_NUMERIC_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.C_STYLE_ESCAPED_STRING_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DECIMAL_NUMERIC_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RADIX_NUMBER;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.UNSIGNED_INTEGER_LITERAL;

import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Reads the spellings of a number that H2 and PostgreSQL have and Calcite lacks. */
final class NumberLiterals {
  private static final Pattern STRAY_IN_DECIMAL = Pattern.compile("(?<!\\d)_|_(?!\\d)");
  private static final Pattern STRAY_IN_RADIX = Pattern.compile("__|_$");

  private NumberLiterals() {}

  /** Makes a token such as {@code 1_000} or {@code 0x1F} the plain number that it stands for. */
  static void makePlain(Token token) {
    boolean radix = token.kind == RADIX_NUMBER;
    if ((radix ? STRAY_IN_RADIX : STRAY_IN_DECIMAL).matcher(token.image).find()) {
      throw malformed(token);
    }
    String digits = token.image.replace("_", "").toLowerCase(Locale.ROOT);
    if (radix) {
      int base = digits.charAt(1) == 'x' ? 16 : digits.charAt(1) == 'o' ? 8 : 2;
      try {
        digits = new BigInteger(digits.substring(2), base).toString();
      } catch (NumberFormatException e) {
        throw malformed(token);
      }
    }
    token.image = digits;
    token.kind =
        digits.contains("e")
            ? APPROX_NUMERIC_LITERAL
            : digits.contains(".") ? DECIMAL_NUMERIC_LITERAL : UNSIGNED_INTEGER_LITERAL;
  }

  /** Refuses {@code 2e}, which is a number cut short and not 2 with an alias. */
  private static void checkEnd(Token number, Token next) {
    if (next.beginColumn == number.endColumn + 1
        && (next.image.equalsIgnoreCase("e") || next.kind == C_STYLE_ESCAPED_STRING_LITERAL)) {
      throw new GrammarFailure(
          SqlState.SYNTAX, "The number lacks its exponent", Positions.startOf(number));
    }
  }

  /**
   * A number that ends in its point is a DECIMAL, so that {@code 1./2} is a half. One with more
   * digits than a DECIMAL has is a DOUBLE.
   */
  static SqlNode typed(SqlLiteral number, Token last) {
    checkEnd(last, last.next);
    BigDecimal value = number.getValueAs(BigDecimal.class);
    if (last.kind != APPROX_NUMERIC_LITERAL
        && (value.precision() > Numbers.MAX_DIGITS || value.scale() > Numbers.MAX_DIGITS / 2)) {
      return SqlLiteral.createApproxNumeric(value.toString(), number.getParserPosition());
    }
    if (!last.image.endsWith(".")) {
      return number;
    }
    SqlParserPos place = number.getParserPosition();
    WrittenType type = WrittenType.of("DECIMAL", last.image.length() - 1, 0, false, place);
    return new SqlBasicCall(
        SqlStdOperatorTable.CAST, List.of(number, new SqlDataTypeSpec(type, place)), place) {
      /** A label shows the number, not this cast. */
      @Override
      public void unparse(SqlWriter writer, int leftPrecedence, int rightPrecedence) {
        number.unparse(writer, leftPrecedence, rightPrecedence);
      }
    };
  }

  private static GrammarFailure malformed(Token token) {
    return new GrammarFailure(
        SqlState.SYNTAX, "'" + token.image + "' is not a number", Positions.startOf(token));
  }
}
