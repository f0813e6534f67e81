package dev.zset.jdbc.internal.result;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.SqlState;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result set's movement and lifetime. Its base classes hold the getters. */
public final class ZsetResultSet extends ConvertingResultSet {
  private final Session session;
  private final RowSource source;
  private final List<Column> columns;
  private final ResultOptions options;
  private final @Nullable ResultOwner owner;
  private final boolean closesAtCommit;
  private final long transactionsEnded;
  private volatile @Nullable Cursor cursor;
  private int fetchSize;
  private int fetchDirection = FETCH_FORWARD;
  private boolean wasNull;

  private @Nullable SQLWarning warnings;

  /** Creates a result set; one that holds metadata has no owner. */
  public ZsetResultSet(
      RowSource source, ResultOptions options, int fetchSize, @Nullable ResultOwner owner) {
    this.session = source.session();
    this.source = source;
    this.columns = source.columns();
    this.options = options;
    this.fetchSize = fetchSize;
    this.owner = owner;
    this.closesAtCommit = options.holdability() == CLOSE_CURSORS_AT_COMMIT;
    this.transactionsEnded = closesAtCommit ? session.transactions().ended() : 0;
    this.cursor = options.isScrollable() ? new ScrollCursor(source) : new ForwardCursor(source);
  }

  private @Nullable Cursor cursorIfOpen() {
    boolean closedFromOutside =
        (owner == null ? session.isClosed() : owner.isClosed())
            || (closesAtCommit && transactionsEnded != session.transactions().ended());
    if (closedFromOutside) {
      release();
      return null;
    }
    return cursor;
  }

  private Cursor cursor() throws SQLException {
    Cursor open = cursorIfOpen();
    if (open == null) {
      session.checkOpen();
      throw Errors.closed("result set");
    }
    return open;
  }

  private void checkOpen() throws SQLException {
    cursor();
  }

  private ScrollCursor scroller() throws SQLException {
    if (cursor() instanceof ScrollCursor scroller) {
      return scroller;
    }
    throw Errors.of(
        SqlState.INVALID_CURSOR,
        "The result set is TYPE_FORWARD_ONLY; ask for TYPE_SCROLL_INSENSITIVE to scroll");
  }

  @Override
  @Nullable Object value(int column) throws SQLException {
    @Nullable Object[] row = cursor().row();
    if (row == null) {
      throw Errors.of(SqlState.INVALID_CURSOR, "The result set is not on a row");
    }
    Errors.requireIndex("column", column, row.length);
    Object value = row[column - 1];
    wasNull = value == null;
    return value;
  }

  @Override
  public boolean wasNull() throws SQLException {
    checkOpen();
    return wasNull;
  }

  @Override
  public int findColumn(String label) throws SQLException {
    checkOpen();
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).label().equalsIgnoreCase(label)) {
        return i + 1;
      }
    }
    // Some tools ask by what getColumnName gave them, which is not the alias.
    for (int i = 0; i < columns.size(); i++) {
      Column.Origin origin = columns.get(i).origin();
      if (origin != null && origin.column().equalsIgnoreCase(label)) {
        return i + 1;
      }
    }
    throw Errors.of(
        SqlState.NO_SUCH_COLUMN,
        "There is no column '" + label + "' among " + columns.stream().map(Column::label).toList());
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    checkOpen();
    return new ZsetResultSetMetaData(columns, session);
  }

  @Override
  public boolean next() throws SQLException {
    return cursor().next();
  }

  @Override
  public boolean previous() throws SQLException {
    return relative(-1);
  }

  @Override
  public boolean relative(int rows) throws SQLException {
    ScrollCursor scroller = scroller();
    return scroller.moveTo(scroller.position() + rows);
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    ScrollCursor scroller = scroller();
    return scroller.moveTo(row >= 0 ? row : scroller.rowCount() + 1 + row);
  }

  @Override
  public boolean first() throws SQLException {
    return absolute(1);
  }

  @Override
  public boolean last() throws SQLException {
    return absolute(-1);
  }

  @Override
  public void beforeFirst() throws SQLException {
    scroller().moveTo(0);
  }

  @Override
  public void afterLast() throws SQLException {
    scroller().moveTo(Long.MAX_VALUE);
  }

  @Override
  public int getRow() throws SQLException {
    Cursor open = cursor();
    return open.row() == null ? 0 : (int) Math.min(open.position(), Integer.MAX_VALUE);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    Cursor open = cursor();
    return open.position() == 0 && open.hasNext();
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    Cursor open = cursor();
    return open.row() != null && !open.hasNext();
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    Cursor open = cursor();
    return open.row() == null && open.position() > 1;
  }

  @Override
  public boolean rowUpdated() throws SQLException {
    checkOpen();
    return false;
  }

  @Override
  public boolean rowInserted() throws SQLException {
    return rowUpdated();
  }

  @Override
  public boolean rowDeleted() throws SQLException {
    return rowUpdated();
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    checkOpen();
    ResultOptions.requireFetchDirection(direction);
    if (direction != FETCH_FORWARD) {
      scroller();
    }
    fetchDirection = direction;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    checkOpen();
    return fetchDirection;
  }

  /** Records the hint only: a scan's page size is fixed when its statement runs. */
  @Override
  public void setFetchSize(int rows) throws SQLException {
    checkOpen();
    Errors.requireNotNegative("fetch size", rows);
    fetchSize = rows;
  }

  @Override
  public int getFetchSize() throws SQLException {
    checkOpen();
    return fetchSize;
  }

  @Override
  public int getType() throws SQLException {
    checkOpen();
    return options.type();
  }

  @Override
  public int getConcurrency() throws SQLException {
    checkOpen();
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getHoldability() throws SQLException {
    checkOpen();
    return options.holdability();
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    checkOpen();
    return owner == null ? null : owner.statement();
  }

  /** Finds none: warnings go to the statement, also those that arise while rows are read. */
  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return warnings;
  }

  /** Sets the warnings of a result that has no statement to carry them. */
  public void setWarnings(@Nullable SQLWarning warnings) {
    this.warnings = warnings;
  }

  @Override
  public void clearWarnings() throws SQLException {
    checkOpen();
    warnings = null;
  }

  @Override
  public boolean isClosed() {
    return cursorIfOpen() == null;
  }

  @Override
  public void close() {
    if (discard() && owner != null) {
      owner.resultClosed();
    }
  }

  /** Closes without telling the owner, and says whether that was still to do. */
  public boolean discard() {
    if (cursor == null) {
      return false;
    }
    release();
    cursor = null;
    return true;
  }

  /** Frees what a cancelled statement holds, without waiting for the next read to notice. */
  public void cancelled() {
    source.release();
  }

  private void release() {
    source.release();
    Cursor open = cursor;
    if (open != null) {
      open.close();
    }
  }
}
