package dev.zset.sql.internal;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.JavaValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's rows, as the driver reads them. */
final class QueryRows implements Rows {
  private final List<Column> columns;
  private final boolean atHand;
  private final Run run;
  private RowCursor cursor;
  private long remaining;
  private boolean reportsWrite;
  private boolean asTheyAre;
  private @Nullable Object @Nullable [] row;

  QueryRows(List<Column> columns, RowCursor cursor, Run run, boolean atHand) {
    long maxRows = run.execution().maxRows();
    this.run = run;
    this.columns = columns;
    this.atHand = atHand;
    this.cursor = cursor;
    this.remaining = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  /** Marks these as a set's entries, whose values have their columns' classes already. */
  QueryRows ofEntries() {
    asTheyAre = true;
    return this;
  }

  /** Marks these as the rows of a RETURNING. */
  QueryRows ofWrite() {
    reportsWrite = true;
    return this;
  }

  @Override
  public boolean reportsWrite() {
    return reportsWrite;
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
    return moveTo(remaining-- > 0 ? cursor.next() : null);
  }

  @Override
  public boolean nextInto(@Nullable Object[] target) {
    if (!asTheyAre) {
      return Rows.super.nextInto(target);
    }
    @Nullable Object[] found = remaining-- > 0 ? cursor.nextInto(target) : null;
    if (found != null && found != target) {
      System.arraycopy(found, 0, target, 0, target.length);
    }
    return moveTo(found);
  }

  private boolean moveTo(@Nullable Object @Nullable [] found) {
    row = found;
    if (row == null) {
      cursor = RowCursor.EMPTY; // Lets go of the snapshot.
      close();
    }
    return row != null;
  }

  @Override
  public @Nullable Object get(int column) {
    Object value = requireNonNull(row)[column];
    return value == null ? null : JavaValues.fromRow(value, columns.get(column).type());
  }

  @Override
  public void close() {
    run.close();
  }

  /** Returns the steps of work done so far, which tests count in place of time. */
  long steps() {
    return run.ticks();
  }
}
