package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.AS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.BY;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.COMMA;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DECIMAL_NUMERIC_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DOT;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.EOF;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.FOR;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.FROM;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.GROUPS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.HOOK;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.JOIN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LPAREN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.ON;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.OVERLAPS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.PARTITION;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.PRECISION;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RANGE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RETURNING;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RLIKE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.ROW;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.ROWS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RPAREN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.SEMICOLON;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.SET;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.TOP;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.UNSIGNED_INTEGER_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.UPDATE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.VARYING;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.WHERE;

import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** Tells, by the tokens after it, whether a word that can be a name is a keyword here. */
final class Lookahead {
  private static final Set<String> OTHER_STATEMENTS =
      Set.of(
          "BEGIN",
          "CALL",
          "COMMIT",
          "DESCRIBE",
          "GRANT",
          "REVOKE",
          "ROLLBACK",
          "SAVEPOINT",
          "SHOW",
          "START");

  private static final Set<String> RULES =
      Set.of(
          "CHECK",
          "CONSTRAINT",
          "NOT",
          "PRIMARY",
          "UNIQUE",
          "REFERENCES",
          "GENERATED",
          "AUTO_INCREMENT",
          "AUTOINCREMENT",
          "IDENTITY",
          "AS",
          "SERIAL",
          "BIGSERIAL",
          "SMALLSERIAL",
          "CITEXT",
          "VARCHAR_IGNORECASE",
          "COMMENT",
          "COLLATE");

  private Lookahead() {}

  /** Tells whether a token can follow a name, but cannot start a value. */
  static boolean endsName(Token token) {
    return switch (token.kind) {
      case FROM, JOIN, ON, WHERE, COMMA, RPAREN, DOT, AS, SEMICOLON, EOF -> true;
      default -> false;
    };
  }

  /** Tells whether a word after a table or a value starts a clause, and so is not its alias. */
  static boolean startsClause(Token word) {
    return (word.kind == FOR && word.next.kind == UPDATE)
        || (word.kind == RETURNING && !endsName(word.next));
  }

  static boolean isRareOperatorAsAlias(Token word) {
    return (word.kind == RLIKE || word.kind == OVERLAPS) && endsName(word.next);
  }

  /** Tells whether a word is the second of a type's name, and so no alias. */
  static boolean continuesType(String first, Token word) {
    return word.kind == PRECISION
        ? first.equalsIgnoreCase("DOUBLE")
        : word.kind == VARYING && first.matches("(?i)N?CHAR|CHARACTER|BINARY|BIT");
  }

  static boolean isTop(Token word) {
    return word.kind == TOP && (word.next.kind == LPAREN || isCount(word.next));
  }

  private static boolean isCount(Token token) {
    return token.kind == UNSIGNED_INTEGER_LITERAL
        || token.kind == DECIMAL_NUMERIC_LITERAL
        || token.kind == SqlGrammarConstants.APPROX_NUMERIC_LITERAL
        || token.kind == HOOK;
  }

  static boolean isRows(Token word) {
    return word.kind == ROW || word.kind == ROWS;
  }

  /** Tells whether the first word of a window starts a clause, and so names no other window. */
  static boolean startsWindowPart(Token word) {
    return word.kind == PARTITION
        ? word.next.kind == BY
        : word.kind == ROWS || word.kind == RANGE || word.kind == GROUPS;
  }

  /** Tells whether a word in a column's definition comes after its type. */
  static boolean startsRule(Token word) {
    return RULES.contains(word.image.toUpperCase(Locale.ROOT)) || word.next.kind == SET;
  }

  /** Tells whether a word belongs to a type after its size, as in {@code INT(11) UNSIGNED}. */
  static boolean endsColumnType(Token word) {
    return word.image.matches(
        "(?i)(UN)?SIGNED|ZEROFILL|BINARY|FOR|BIT|DATA|WITH(OUT)?|LOCAL|TIME|ZONE");
  }

  /** Tells whether a token starts a statement that other databases have and we do not. */
  static boolean isOtherStatement(Token first) {
    return first.kind == LBRACE || OTHER_STATEMENTS.contains(first.image.toUpperCase(Locale.ROOT));
  }

  /** Tells whether a word after parentheses starts the fields of {@code (time - time) DAY}. */
  static boolean qualifiesDifference(SqlNode inside, Token next) {
    return inside.getKind() == SqlKind.MINUS
        && next.image != null
        && next.image.matches("(?i)YEAR|MONTH|DAY|HOUR|MINUTE|SECOND");
  }
}
