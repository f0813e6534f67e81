package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlState;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A fault that the grammar found. {@link Parser} adds the line and column. */
final class GrammarFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final SqlState state;
  final int offset;

  GrammarFailure(SqlState state, String message, int offset) {
    super(message, null, false, false);
    this.state = state;
    this.offset = offset;
  }

  GrammarFailure(SqlState state, String message, SqlParserPos place) {
    this(state, message, Positions.startOf(place));
  }
}
