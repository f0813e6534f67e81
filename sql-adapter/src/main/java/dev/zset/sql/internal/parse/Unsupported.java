package dev.zset.sql.internal.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spots well-known SQL that we lack, where the parser would only report a syntax error. */
final class Unsupported {
  private Unsupported() {}

  /** Returns what to write instead of the clause that starts at a token, or null if it is fine. */
  static @Nullable String adviceAt(List<Token> tokens, int index) {
    Token previous = Token.at(tokens, index - 1);
    Token token = tokens.get(index);
    Token next = Token.at(tokens, index + 1);
    if (token.is("FOR") && next.is("UPDATE")) {
      return "FOR UPDATE is not supported; use SET score = score + ?, or a transaction";
    }
    if (token.is("WITH") && next.is("TIES") && previous.isAny("ROW", "ROWS")) {
      return "WITH TIES is not supported; use WHERE place <= n on a leaderboard, or QUALIFY RANK() OVER (...) <= n";
    }
    if (token.is("ON") && previous.is("DISTINCT") && next.is('(')) {
      return "DISTINCT ON is not supported; use QUALIFY ROW_NUMBER() OVER (PARTITION BY ...) = 1";
    }
    Token afterNext = Token.at(tokens, index + 2);
    if (token.is("ON")
        && tokens.get(0).is("INSERT")
        && next.isAny("CONFLICT", "DUPLICATE")
        && !afterNext.is('.')) {
      return "ON " + next.text() + " is not supported; use UPSERT or MERGE";
    }
    if (token.isAny("LIMIT", "OFFSET") && isComputed(next, afterNext)) {
      return token.text() + " takes a number or a ?, not an expression";
    }
    return null;
  }

  /** A name after the parenthesis may be a column of a table that is called offset. */
  private static boolean isComputed(Token first, Token second) {
    if (first.is('(')) {
      return isCount(second) || second.is("SELECT");
    }
    return isCount(first) && (second.is('*') || second.is('/') || second.is('+') || second.is('-'));
  }

  private static boolean isCount(Token token) {
    return token.kind() == Token.Kind.NUMBER || token.kind() == Token.Kind.PARAMETER;
  }
}
