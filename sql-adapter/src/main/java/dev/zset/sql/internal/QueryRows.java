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
  private @Nullable Object @Nullable [] readAhead;
  private @Nullable Object @Nullable [] row;

  QueryRows(List<Column> columns, RowCursor cursor, Run run, boolean atHand) {
    long maxRows = run.execution().maxRows();
    this.run = run;
    this.columns = columns;
    this.atHand = atHand;
    this.cursor = cursor;
    this.remaining = maxRows == 0 ? Long.MAX_VALUE : maxRows;
  }

  /** Puts back the row that was read from the cursor, which is null if it had none. */
  QueryRows startingWith(@Nullable Object @Nullable [] first) {
    readAhead = first;
    if (first == null) {
      cursor = RowCursor.EMPTY;
    }
    return this;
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
    row = advance(null);
    return row != null;
  }

  @Override
  public boolean nextInto(@Nullable Object[] target) {
    @Nullable Object[] found = advance(asTheyAre ? target : null);
    if (found == null) {
      return false;
    }
    for (int i = 0; found != target && i < target.length; i++) {
      target[i] = asTheyAre ? found[i] : valueOf(found, i);
    }
    return true;
  }

  /** The cursor may put the row in {@code target}. */
  private @Nullable Object @Nullable [] advance(@Nullable Object @Nullable [] target) {
    @Nullable Object[] found = readAhead;
    if (remaining-- <= 0) {
      found = null;
    } else if (found != null) {
      readAhead = null;
    } else {
      found = target == null ? cursor.next() : cursor.nextInto(target);
    }
    if (found == null) {
      cursor = RowCursor.EMPTY; // Lets go of the snapshot.
      run.finish();
    }
    return found;
  }

  @Override
  public @Nullable Object get(int column) {
    return valueOf(requireNonNull(row), column);
  }

  private @Nullable Object valueOf(@Nullable Object[] values, int column) {
    Object value = values[column];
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
