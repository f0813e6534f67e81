package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a statement into tokens and drops its comments. It knows just enough SQL to tell code from
 * quoted text; what is wrong beyond that is for Calcite's parser to say.
 */
final class Lexer {
  private static final String[] WORD_OPERATORS = {
    "AND", "OR", "NOT", "IS", "IN", "LIKE", "ILIKE", "SIMILAR", "UNION", "EXCEPT", "INTERSECT"
  };

  private final String sql;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int parameters;
  private int nesting;
  private int operators;

  private Lexer(String sql) {
    this.sql = sql;
  }

  static List<Token> tokenize(String sql) {
    if (sql.length() > SqlLimits.MAX_CHARACTERS) {
      throw new SqlFailure(
          SqlState.LIMIT,
          "The statement has "
              + sql.length()
              + " characters; the limit is "
              + SqlLimits.MAX_CHARACTERS);
    }
    Lexer lexer = new Lexer(sql);
    lexer.readAll();
    return lexer.tokens;
  }

  /** Reads the one token that starts at an offset. */
  static Token tokenAt(String sql, int start) {
    if (start == sql.length()) {
      return Token.END;
    }
    Lexer lexer = new Lexer(sql);
    lexer.at = start;
    Token.Kind kind = lexer.read();
    return new Token(kind, sql.substring(start, lexer.at), start, false, 0);
  }

  private void readAll() {
    while (true) {
      int end = at;
      skipBlanksAndComments();
      if (at == sql.length()) {
        return;
      }
      int start = at;
      Token.Kind kind = read();
      String text = sql.charAt(start) == '`' ? requote(start) : sql.substring(start, at);
      int ordinal = kind == Token.Kind.PARAMETER ? parameters++ : 0;
      Token token = new Token(kind, text, start, start > end, ordinal);
      trackNesting(token);
      if (sql.length() > SqlLimits.MAX_OPERATORS) {
        trackOperators(token);
      }
      tokens.add(token);
    }
  }

  private void skipBlanksAndComments() {
    while (at < sql.length()) {
      char c = sql.charAt(at);
      if (isBlank(c)) {
        at++;
      } else if ((c == '-' || c == '/') && peek(1) == c) {
        while (at < sql.length() && peek(0) != '\n' && peek(0) != '\r') {
          at++;
        }
      } else if (c == '/' && peek(1) == '*') {
        int close = sql.indexOf("*/", at + 2);
        if (close < 0) {
          throw Positions.failure(SqlState.SYNTAX, "Unclosed comment", sql, at);
        }
        at = close + 2;
      } else {
        return;
      }
    }
  }

  /** Text pasted from a web page or a file brings no-break spaces and byte-order marks. */
  private static boolean isBlank(char c) {
    return c <= ' '
        ? Character.isWhitespace(c)
        : c > 127 && (Character.isSpaceChar(c) || c == 0xFEFF);
  }

  private Token.Kind read() {
    char c = sql.charAt(at);
    if (c == '\'' || c == '"' || c == '`') {
      readQuoted(c);
      return c == '\'' ? Token.Kind.STRING : Token.Kind.QUOTED_NAME;
    }
    if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
      readNumber();
      return Token.Kind.NUMBER;
    }
    if (isWordPart(c)) {
      while (isWordPart(peek(0))) {
        at++;
      }
      return Token.Kind.WORD;
    }
    at++;
    return c == '?' ? Token.Kind.PARAMETER : Token.Kind.SYMBOL;
  }

  private void readQuoted(char quote) {
    int start = at;
    do {
      at = sql.indexOf(quote, at + 1) + 1;
      if (at == 0) {
        throw Positions.failure(SqlState.SYNTAX, "Unclosed quote " + quote, sql, start);
      }
    } while (peek(0) == quote);
  }

  /** The parser takes one kind of quote for names, so backticks become double quotes. */
  private String requote(int start) {
    return '"' + sql.substring(start + 1, at - 1).replace("``", "`").replace("\"", "\"\"") + '"';
  }

  private void readNumber() {
    skipDigits();
    if (peek(0) == '.') {
      at++;
      skipDigits();
    }
    if (peek(0) == 'e' || peek(0) == 'E') {
      int firstDigit = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
      if (isDigit(peek(firstDigit))) {
        at += firstDigit;
        skipDigits();
      }
    }
  }

  private void skipDigits() {
    while (isDigit(peek(0))) {
      at++;
    }
  }

  private void trackNesting(Token token) {
    if (token.is('(') || token.is('{') || token.is('[') || token.is("CASE")) {
      if (++nesting > SqlLimits.MAX_NESTING) {
        String message = "The statement nests deeper than " + SqlLimits.MAX_NESTING + " levels";
        throw Positions.failure(SqlState.TOO_COMPLEX, message, sql, token.offset());
      }
    } else if (nesting > 0
        && (token.is(')') || token.is('}') || token.is(']') || token.is("END"))) {
      nesting--;
    }
  }

  private void trackOperators(Token token) {
    if (token.is(',') && nesting <= 1) {
      operators = 0;
    } else if (isOperator(token)
        && !Token.at(tokens, tokens.size() - 1).is(',')
        && ++operators > SqlLimits.MAX_OPERATORS) {
      String message =
          "An expression has more than "
              + SqlLimits.MAX_OPERATORS
              + " operators; use IN for a long list";
      throw Positions.failure(SqlState.TOO_COMPLEX, message, sql, token.offset());
    }
  }

  private static boolean isOperator(Token token) {
    return token.kind() == Token.Kind.SYMBOL
        ? !"(),.".contains(token.text())
        : token.isAny(WORD_OPERATORS);
  }

  private char peek(int ahead) {
    return at + ahead < sql.length() ? sql.charAt(at + ahead) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '$' || (c > 127 && !isBlank(c));
  }
}
