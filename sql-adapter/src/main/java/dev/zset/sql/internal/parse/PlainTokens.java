package dev.zset.sql.internal.parse;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plainest spellings of a literal or a name for {@link Shape}, and gives null at any
 * other.
 */
final class PlainTokens {
  /** So many digits fit a long. */
  private static final int MAX_DIGITS = 18;

  private static final int MAX_EXPONENT_DIGITS = 3;

  private final String sql;
  private int at;

  PlainTokens(String sql, int offset) {
    this.sql = sql;
    this.at = offset;
  }

  int offset() {
    return at;
  }

  boolean skip(String text) {
    boolean found = sql.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  /** Tells whether a literal is of the kind that starts so: text, a number, or a negative one. */
  boolean startsLike(char first) {
    return isDigit(first) ? isDigit(peek()) : peek() == first;
  }

  @Nullable Object literal() {
    if (peek() != '\'') {
      return number();
    }
    int start = at;
    do {
      at = sql.indexOf('\'', at + 1) + 1;
      if (at == 0) {
        return null;
      }
    } while (peek() == '\'');
    return StringLiterals.plain(sql.substring(start + 1, at - 1));
  }

  private @Nullable Number number() {
    int start = at;
    at += peek() == '-' ? 1 : 0;
    int digits = skipDigits();
    if (digits == 0) {
      return null;
    }
    if (peek() != '.' && peek() != 'e' && peek() != 'E' && digits <= MAX_DIGITS) {
      long integer = Long.parseLong(sql, start, at, 10);
      return integer == (int) integer ? (Number) (int) integer : (Number) integer;
    }
    if (skip(".") && skipDigits() == 0) {
      return null;
    }
    boolean exact = !skip("e") && !skip("E");
    if (!exact) {
      at += peek() == '-' || peek() == '+' ? 1 : 0;
      int exponentDigits = skipDigits();
      if (exponentDigits == 0 || exponentDigits > MAX_EXPONENT_DIGITS) {
        return null;
      }
    }
    return LiteralFinder.numberOf(new BigDecimal(sql.substring(start, at)), exact);
  }

  @Nullable String name() {
    int start = at;
    char quote = peek();
    if (quote == '"' || quote == '`') {
      at = sql.indexOf(quote, start + 1) + 1;
      String name = at == 0 ? "" : sql.substring(start + 1, at - 1);
      return name.isEmpty() || name.indexOf('\n') >= 0 || name.indexOf('\r') >= 0 ? null : name;
    }
    while (isLetter(peek()) || (at > start && isDigit(peek()))) {
      at++;
    }
    String word = sql.substring(start, at);
    return word.isEmpty() || Tokens.isKeyword(word) ? null : word;
  }

  private int skipDigits() {
    int start = at;
    while (isDigit(peek())) {
      at++;
    }
    return at - start;
  }

  private char peek() {
    return at < sql.length() ? sql.charAt(at) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }
}
