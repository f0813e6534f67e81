package dev.zset.sql.internal.parse;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;

/** Converts between offsets in a text and lines and columns, which count from 1. */
final class Positions {
  private Positions() {}

  static SqlFailure failure(SqlState state, String message, String sql, int offset) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      if (endsLine(sql, i)) {
        line++;
        lineStart = i + 1;
      }
    }
    return SqlFailure.at(state, message, line, offset - lineStart + 1);
  }

  static int offsetOf(String text, int line, int column) {
    int lineStart = 0;
    for (int i = 0, seen = 1; i < text.length() && seen < line; i++) {
      if (endsLine(text, i)) {
        seen++;
        lineStart = i + 1;
      }
    }
    return lineStart + column - 1;
  }

  private static boolean endsLine(String text, int index) {
    char c = text.charAt(index);
    return c == '\n' || (c == '\r' && !text.startsWith("\n", index + 1));
  }
}
