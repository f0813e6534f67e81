package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.parse.ParsedStatement;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A fault in an expression, whose place is not yet a line and column of the user's text. */
public final class CallFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SqlState state;
  private final int column;

  public CallFailure(SqlState state, String message, SqlParserPos place) {
    super(message);
    this.state = state;
    this.column = place.getColumnNum();
  }

  public SqlFailure in(ParsedStatement statement) {
    return statement.failureAt(state, String.valueOf(getMessage()), column);
  }
}
