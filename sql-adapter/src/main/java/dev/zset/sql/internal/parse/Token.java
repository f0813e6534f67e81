package dev.zset.sql.internal.parse;

import java.util.List;
import java.util.Locale;

/**
 * A piece of a statement.
 *
 * @param text the characters as the parser should see them
 * @param offset where it starts in the user's statement
 * @param spaced whether a space goes before it; tokens that touched stay so, as in {@code <=}
 * @param ordinal for a parameter, its number among the statement's parameters, from 0
 */
record Token(Kind kind, String text, int offset, boolean spaced, int ordinal) {
  enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    PARAMETER,
    SYMBOL,
    END
  }

  static final Token END = new Token(Kind.END, "", 0, false, 0);

  /** Creates text that stands in for this token. */
  Token replacedBy(String word) {
    return new Token(Kind.WORD, word, offset, true, 0);
  }

  Token replacedBy(char symbol) {
    return new Token(Kind.SYMBOL, String.valueOf(symbol), offset, true, 0);
  }

  Token withSpace() {
    return new Token(kind, text, offset, true, ordinal);
  }

  boolean is(String word) {
    return kind == Kind.WORD && text.equalsIgnoreCase(word);
  }

  boolean is(char symbol) {
    return kind == Kind.SYMBOL && text.charAt(0) == symbol;
  }

  boolean isAny(String... words) {
    for (String word : words) {
      if (is(word)) {
        return true;
      }
    }
    return false;
  }

  boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** Returns a column's name, in which neither quotes nor letter case count. */
  String bareName() {
    return text.replace("\"", "").toLowerCase(Locale.ROOT);
  }

  boolean isLiteral() {
    return kind == Kind.STRING || kind == Kind.NUMBER;
  }

  /** Returns a token of a list, or {@link #END} outside the list. */
  static Token at(List<Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index) : END;
  }
}
