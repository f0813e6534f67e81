package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Display;

/**
 * Where the data is in a file. Columns count from 0.
 *
 * @param top the header, or the first row of data if there is none
 */
record ColumnMapping(char delimiter, Row top, boolean hasHeader, int member, int score) {
  long linesAbove() {
    return hasHeader ? top.lastLine() : top.line() - 1;
  }

  /** Tells whether a stray delimiter has pushed a row's fields out of their columns. */
  boolean isOverrunBy(Row row) {
    return row.size() > top.size() && row.usedSize() > top.usedSize();
  }

  String describe() {
    return "Members are in %s and scores in %s, from line %s on."
        .formatted(describe(member), describe(score), linesAbove() + 1);
  }

  private String describe(int column) {
    boolean named = hasHeader && !top.text(column).isEmpty();
    return "column " + (named ? Display.quote(top.text(column)) : String.valueOf(column + 1));
  }
}
