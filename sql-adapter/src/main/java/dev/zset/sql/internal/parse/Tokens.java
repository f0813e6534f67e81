package dev.zset.sql.internal.parse;

import static dev.zset.sql.internal.parse.SqlGrammarConstants.AND;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.APPROX_NUMERIC_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.CASE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.COMMA;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DECIMAL_NUMERIC_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DOUBLE_ARROW;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.DQID;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.END;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.EOF;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.EQ;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.EXCEPT;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.GROUPED_NUMBER;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.ILIKE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.IN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.INTERSECT;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.IS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACE_D;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACE_FN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACE_T;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACE_TS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LBRACKET;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LIKE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.LPAREN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.NOT;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.OR;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RADIX_NUMBER;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RBRACE;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RBRACKET;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.RPAREN;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.SET_MINUS;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.SIMILAR;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.UNION;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.UNSIGNED_INTEGER_LITERAL;
import static dev.zset.sql.internal.parse.SqlGrammarConstants.tokenImage;

import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Cancellation;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Runs the generated lexer over a statement, and refuses one that is past the limits. */
final class Tokens {
  private static final int TOKENS_PER_CHECK = 4096;

  private static final Set<String> KEYWORDS =
      Arrays.stream(tokenImage)
          .filter(Tokens::isWord)
          .map(Tokens::unquoted)
          .collect(Collectors.toUnmodifiableSet());

  private int nesting;
  private int operators;
  private int setOperators;
  private int escapes;

  private Tokens() {}

  /** Returns the first token. Each links to the next, up to the one that marks the end. */
  static Token of(String sql, Cancellation cancellation) {
    var lexer = new SqlGrammarTokenManager(new StatementCharacters(sql), DQID);
    Tokens limits = new Tokens();
    Token head = new Token();
    int count = 0;
    for (Token last = head; last.equals(head) || last.kind != EOF; last = last.next) {
      last.next = lexer.getNextToken();
      limits.count(last, last.next);
      if (last.next.kind == RADIX_NUMBER || last.next.kind == GROUPED_NUMBER) {
        NumberLiterals.makePlain(last.next);
      }
      if (++count % TOKENS_PER_CHECK == 0) {
        cancellation.check();
      }
    }
    return head.next;
  }

  static boolean isKeyword(String word) {
    return KEYWORDS.contains(word.toUpperCase(Locale.ROOT));
  }

  static String wordOf(int kind) {
    return unquoted(tokenImage[kind]);
  }

  private static boolean isWord(String image) {
    return image.charAt(0) == '"' && Character.isLetter(image.charAt(1));
  }

  private static String unquoted(String image) {
    return image.substring(1, image.length() - 1);
  }

  private void count(Token previous, Token token) {
    switch (token.kind) {
      case LPAREN, LBRACKET, LBRACE_D, LBRACE_FN, LBRACE_T, LBRACE_TS, CASE -> nest(token);
      case LBRACE -> {
        nest(token);
        check(
            ++escapes,
            SqlLimits.MAX_OPERATORS,
            "The statement has more than %d JDBC escapes",
            token);
      }
      case RPAREN, RBRACKET, RBRACE, END -> nesting = Math.max(0, nesting - 1);
      case UNSIGNED_INTEGER_LITERAL,
          DECIMAL_NUMERIC_LITERAL,
          APPROX_NUMERIC_LITERAL,
          RADIX_NUMBER,
          GROUPED_NUMBER ->
          check(
              token.image.length(),
              SqlLimits.MAX_NUMBER_LENGTH,
              "A number has more than %d characters",
              token);
      case COMMA -> operators = nesting <= 1 ? 0 : operators;
      case UNION, EXCEPT, INTERSECT, SET_MINUS -> {
        operators = 0;
        check(
            ++setOperators,
            SqlLimits.MAX_OPERATORS,
            "The statement has more than %d set operations",
            token);
      }
      default -> {
        if (isOperator(token.kind)
            && previous.kind != COMMA
            && (previous.kind != LPAREN || token.kind == NOT)) {
          check(
              ++operators,
              SqlLimits.MAX_OPERATORS,
              "An expression has more than %d operators; use IN for a long list",
              token);
        }
      }
    }
  }

  private void nest(Token token) {
    check(++nesting, SqlLimits.MAX_NESTING, "The statement nests deeper than %d levels", token);
  }

  private static boolean isOperator(int kind) {
    return switch (kind) {
      case AND, OR, NOT, IS, IN, LIKE, ILIKE, SIMILAR -> true;
      default -> kind >= EQ && kind <= DOUBLE_ARROW && kind != SqlGrammarConstants.HOOK;
    };
  }

  private static void check(int count, int limit, String message, Token token) {
    if (count > limit) {
      throw new GrammarFailure(
          SqlState.TOO_COMPLEX, message.formatted(limit), Positions.startOf(token));
    }
  }
}
