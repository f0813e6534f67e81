package dev.zset.jdbc.internal.result;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Holds the current row, and the one after it only if someone asks whether there is one. */
final class ForwardCursor implements Cursor {
  private final RowSource source;
  private @Nullable Object[] current;
  private @Nullable Object @Nullable [] ahead;
  private boolean onRow;
  private long position;

  ForwardCursor(RowSource source) {
    this.source = source;
    this.current = source.newRow();
  }

  @Override
  public boolean next() throws SQLException {
    if (onRow || position == 0) {
      position++;
    }
    onRow = false;
    @Nullable Object[] waiting = ahead;
    if (waiting == null) {
      onRow = source.read(current);
    } else {
      current = waiting;
      ahead = null;
      onRow = true;
    }
    return onRow;
  }

  @Override
  public @Nullable Object @Nullable [] row() {
    return onRow ? current : null;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public boolean hasNext() throws SQLException {
    if (ahead == null) {
      @Nullable Object[] row = source.newRow();
      ahead = source.read(row) ? row : null;
    }
    return ahead != null;
  }
}
