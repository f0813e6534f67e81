package dev.zset.sql.internal.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Respells {@code x::type} as {@code CAST(x AS type)}. Babel's parser would cast everything to the
 * left, so that {@code 7 / 2::double} came to 3.
 */
final class InfixCasts {
  /** Words after which a parenthesis opens an expression, and not a function's arguments. */
  private static final String[] NOT_FUNCTIONS = {
    "SELECT",
    "DISTINCT",
    "ALL",
    "FROM",
    "WHERE",
    "ON",
    "BY",
    "HAVING",
    "QUALIFY",
    "AND",
    "OR",
    "NOT",
    "BETWEEN",
    "LIKE",
    "ILIKE",
    "CASE",
    "WHEN",
    "THEN",
    "ELSE",
    "FOR",
    "IN"
  };

  private InfixCasts() {}

  static List<Token> respell(List<Token> tokens) {
    List<Token> out = new ArrayList<>(tokens.size());
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      int start =
          token.is(':') && Token.at(tokens, i + 1).is(':') && Token.at(tokens, i + 2).isName()
              ? startOfOperand(out, out.size() - 1)
              : -1;
      if (start < 0) {
        out.add(token);
        continue;
      }
      int end = endOfType(tokens, i + 2);
      out.addAll(start, List.of(out.get(start).replacedBy("CAST"), token.replacedBy('(')));
      out.add(token.replacedBy("AS"));
      tokens.subList(i + 2, end).forEach(part -> out.add(part.withSpace()));
      out.add(token.replacedBy(')'));
      i = end - 1;
    }
    return out;
  }

  /**
   * Returns where the operand that ends at {@code last} starts, or a negative number if nowhere.
   */
  private static int startOfOperand(List<Token> tokens, int last) {
    Token token = Token.at(tokens, last);
    int start = last;
    if (token.is(')')) {
      start = opening(tokens, last, open -> open.is('('), close -> close.is(')'));
    } else if (token.is('}')) {
      return opening(tokens, last, open -> open.is('{'), close -> close.is('}'));
    } else if (token.is("END")) {
      return opening(tokens, last, open -> open.is("CASE"), close -> close.is("END"));
    }
    Token before = Token.at(tokens, start - 1);
    if (before.is('.') || before.isAny("OVER", "FILTER")) {
      return startOfOperand(tokens, start - 2);
    }
    if (before.is("GROUP") && Token.at(tokens, start - 2).is("WITHIN")) {
      return startOfOperand(tokens, start - 3);
    }
    boolean function =
        token.is(')') && before.kind() == Token.Kind.WORD && !before.isAny(NOT_FUNCTIONS);
    boolean typedLiteral =
        token.kind() == Token.Kind.STRING && before.isAny("DATE", "TIME", "TIMESTAMP", "X", "N");
    return function || typedLiteral ? start - 1 : start;
  }

  private static int opening(
      List<Token> tokens, int close, Predicate<Token> opens, Predicate<Token> closes) {
    int index = close;
    for (int depth = 0; index >= 0; index--) {
      depth += closes.test(tokens.get(index)) ? 1 : 0;
      if (opens.test(tokens.get(index)) && --depth == 0) {
        break;
      }
    }
    return index;
  }

  private static int endOfType(List<Token> tokens, int start) {
    int end = Token.at(tokens, start + 1).isAny("PRECISION", "VARYING") ? start + 2 : start + 1;
    if (Token.at(tokens, end).is('(')) {
      end += Token.at(tokens, end + 2).is(',') ? 5 : 3;
    }
    return Math.min(tokens.size(), Token.at(tokens, end).is("WITHOUT") ? end + 3 : end);
  }
}
