package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Places in a statement. The parser sees one long line, so a node's column gives its offset. */
final class Positions {
  private Positions() {}

  static int startOf(SqlParserPos place) {
    return Math.max(0, place.getColumnNum() - 1);
  }

  static int startOf(Token token) {
    return token.beginColumn - 1;
  }

  /** Creates a failure at the line and column, counted from 1, of an offset. */
  static SqlFailure failure(SqlState state, String message, String sql, int offset) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < Math.min(offset, sql.length()); i++) {
      char c = sql.charAt(i);
      if (c == '\n' || (c == '\r' && !sql.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    return SqlFailure.at(state, message, line, offset - lineStart + 1);
  }
}
