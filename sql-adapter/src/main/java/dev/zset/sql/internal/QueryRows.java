package dev.zset.sql.internal;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.value.JavaValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's rows, as the driver reads them. */
final class QueryRows implements Rows {
  private final List<Column> columns;
  private final boolean atHand;
  private RowCursor cursor;
  private long remaining;
  private @Nullable Object @Nullable [] row;

  /** {@code maxRows} is zero for no bound. */
  QueryRows(List<Column> columns, RowCursor cursor, long maxRows, boolean atHand) {
    this.columns = columns;
    this.atHand = atHand;
    this.cursor = cursor;
    this.remaining = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public boolean isAtHand() {
    return atHand;
  }

  @Override
  public boolean next() {
    row = remaining-- > 0 ? cursor.next() : null;
    if (row == null) {
      cursor = RowCursor.EMPTY; // Lets go of the snapshot.
    }
    return row != null;
  }

  @Override
  public @Nullable Object get(int column) {
    Object value = requireNonNull(row)[column];
    return value == null ? null : JavaValues.fromRow(value, columns.get(column).type());
  }
}
