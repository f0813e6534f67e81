package dev.zset.jdbc.internal.result;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.session.StatementRun;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Rows;
import dev.zset.store.internal.text.Text;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Copies rows out of a lazy result, with a call on the session for each that may use the store.
 * Getters then read the copy, so they need no lock and cannot fail inside the store.
 */
public final class RowSource {
  private final StatementRun run;
  private final List<Column> columns;
  private final int maxFieldSize;
  private final boolean stoppable;
  private final boolean needsTurn;
  private @Nullable Rows rows;
  private long allowed;
  private @Nullable SQLException failure;

  /** Wraps a result; zero for either maximum means none. */
  public RowSource(StatementRun run, Rows rows, long maxRows, int maxFieldSize) {
    this.run = run;
    this.rows = rows;
    this.columns = rows.columns();
    this.allowed = maxRows == 0 ? Long.MAX_VALUE : maxRows;
    this.maxFieldSize = maxFieldSize;
    // Stopping cannot undo a pop, and would lose the members that it took.
    this.stoppable = !rows.reportsWrite();
    this.needsTurn = stoppable && !(rows.isAtHand() && run.isUntimed());
  }

  Session session() {
    return run.session();
  }

  List<Column> columns() {
    return columns;
  }

  @Nullable Object[] newRow() {
    return new Object[columns.size()];
  }

  /** Reads the next row into the array, or returns false at the end and ever after. */
  boolean read(@Nullable Object[] row) throws SQLException {
    if (failure != null) {
      // Going on, or reporting the end, would pass part of a result off as the whole.
      throw failure;
    }
    if (rows == null) {
      return false;
    }
    try {
      return needsTurn ? run.call(() -> step(row)) : stepWithoutTurn(row);
    } catch (SQLException e) {
      throw fail(e);
    }
  }

  /** Ends the result with an error, which every later read repeats. */
  SQLException fail(SQLException error) {
    failure = error;
    release();
    rows = null;
    return error;
  }

  /** Frees the memory and files of the rows not yet read. Any thread may call this. */
  void release() {
    Rows current = rows;
    if (current != null) {
      current.close();
    }
  }

  /** Taking the connection's lock would cost as much as the row itself. */
  private boolean stepWithoutTurn(@Nullable Object[] target) throws SQLException {
    try {
      if (stoppable) {
        run.cancellation().check();
      }
      return step(target);
    } catch (RuntimeException | Error e) {
      throw Errors.translate(e);
    }
  }

  private boolean step(@Nullable Object[] target) {
    Rows current = rows;
    if (current == null || allowed-- == 0 || !current.nextInto(target)) {
      release();
      rows = null; // Lets go of the snapshot that the result reads.
      return false;
    }
    for (int i = 0; maxFieldSize != 0 && i < target.length; i++) {
      target[i] = shorten(target[i]);
    }
    return true;
  }

  /** Cuts text or bytes to the maximum field size, which counts bytes, between characters. */
  private @Nullable Object shorten(@Nullable Object value) {
    if (value instanceof byte[] bytes && bytes.length > maxFieldSize) {
      return Arrays.copyOf(bytes, maxFieldSize);
    }
    if (value instanceof String text) {
      byte[] bytes = Text.encode(text);
      int end = Math.min(maxFieldSize, bytes.length);
      while (end > 0 && end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
        end--;
      }
      return Text.decode(bytes, 0, end);
    }
    return value;
  }
}
