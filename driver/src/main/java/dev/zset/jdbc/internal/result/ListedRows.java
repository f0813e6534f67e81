package dev.zset.jdbc.internal.result;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Rows;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that the driver makes itself, such as metadata. The iterator may be lazy. */
public final class ListedRows implements Rows {
  private final List<Column> columns;
  private final Iterator<@Nullable Object[]> rows;
  private @Nullable Object[] row = {};

  public ListedRows(List<Column> columns, Iterator<@Nullable Object[]> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  /** The iterator may be listing the store's keys. */
  @Override
  public boolean isAtHand() {
    return false;
  }

  @Override
  public boolean next() {
    boolean more = rows.hasNext();
    if (more) {
      row = rows.next();
    }
    return more;
  }

  @Override
  public @Nullable Object get(int column) {
    return row[column];
  }
}
