package dev.zset.jdbc.internal.result;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.memory.RowBuffer;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every row that it has passed, on disk if need be, and reads no further than it is moved.
 */
final class ScrollCursor implements Cursor {
  private final RowSource source;
  private final RowBuffer seen;
  private final RowBuffer.Reader reader;
  private volatile @Nullable Object @Nullable [] current;
  private volatile long position;
  private @Nullable SQLException failure;

  ScrollCursor(RowSource source) {
    this.source = source;
    this.seen = new RowBuffer(source.session().memory());
    this.reader = seen.reader();
  }

  /** Moves to a row, or as near to it as the ends allow. */
  synchronized boolean moveTo(long number) throws SQLException {
    boolean exists = number >= 1 && readUpTo(number);
    position = Math.max(0, Math.min(number, seen.size() + 1L));
    try {
      current = exists ? reader.get(number - 1) : null;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw fail(e);
    }
    return exists;
  }

  synchronized long rowCount() throws SQLException {
    readUpTo(Long.MAX_VALUE);
    return seen.size();
  }

  private boolean readUpTo(long number) throws SQLException {
    if (failure != null) {
      throw failure;
    }
    try {
      while (seen.size() < number) {
        @Nullable Object[] row = source.newRow();
        if (!source.read(row)) {
          return false;
        }
        seen.add(row);
      }
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw fail(e);
    }
  }

  /** The kept rows cannot be trusted once keeping them has failed. */
  private SQLException fail(Throwable thrown) {
    close();
    current = null;
    failure = source.fail(Errors.translate(thrown));
    return failure;
  }

  @Override
  public void close() {
    seen.close();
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
