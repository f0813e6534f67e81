package dev.zset.sql.internal.api;

import org.jspecify.annotations.Nullable;

/** A failed statement. If the fault has a place, the message ends "at line L, column C". */
public final class SqlFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SqlState state;

  public SqlFailure(SqlState state, String message) {
    this(state, message, null);
  }

  public SqlFailure(SqlState state, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.state = state;
  }

  /** Creates a failure at a place in the statement; lines and columns count from 1. */
  public static SqlFailure at(SqlState state, String message, int line, int column) {
    return new SqlFailure(state, message + " at line " + line + ", column " + column);
  }

  public SqlState state() {
    return state;
  }
}
