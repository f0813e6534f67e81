package dev.zset.jdbc.internal;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;

/** Gives a syntax error its line and column. */
public final class SyntaxErrors {
  private SyntaxErrors() {}

  /** Makes an error at the place that follows {@code before}, the statement's text up to there. */
  public static SqlFailure after(String before, String message) {
    int line = 1 + (int) before.chars().filter(c -> c == '\n').count();
    return SqlFailure.at(
        SqlState.SYNTAX, message, line, before.length() - before.lastIndexOf('\n'));
  }
}
