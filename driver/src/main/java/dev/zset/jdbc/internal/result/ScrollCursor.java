package dev.zset.jdbc.internal.result;

import dev.zset.jdbc.internal.Errors;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps every row that it has passed, and reads no further than it is moved. */
final class ScrollCursor implements Cursor {
  private final RowSource source;
  private final List<@Nullable Object[]> seen = new ArrayList<>();
  private volatile @Nullable Object @Nullable [] current;
  private volatile long position;

  ScrollCursor(RowSource source) {
    this.source = source;
  }

  /** Moves to a row, or as near to it as the ends allow. */
  synchronized boolean moveTo(long number) throws SQLException {
    boolean exists = number >= 1 && readUpTo(number);
    position = Math.max(0, Math.min(number, seen.size() + 1L));
    current = exists ? seen.get((int) number - 1) : null;
    return exists;
  }

  synchronized long rowCount() throws SQLException {
    readUpTo(Long.MAX_VALUE);
    return seen.size();
  }

  private boolean readUpTo(long number) throws SQLException {
    try {
      while (seen.size() < number) {
        @Nullable Object[] row = source.newRow();
        if (!source.read(row)) {
          return false;
        }
        seen.add(row);
      }
      return true;
    } catch (OutOfMemoryError e) {
      seen.clear();
      throw source.fail(Errors.translate(e));
    }
  }

  @Override
  public boolean next() throws SQLException {
    return moveTo(position + 1);
  }

  @Override
  public @Nullable Object @Nullable [] row() {
    return current;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public synchronized boolean hasNext() throws SQLException {
    return readUpTo(position + 1);
  }
}
