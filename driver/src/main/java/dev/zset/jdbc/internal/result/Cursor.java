package dev.zset.jdbc.internal.result;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A position in a result. Rows count from 1; 0 is before the first. */
interface Cursor {
  boolean next() throws SQLException;

  /** Returns the current row, or null before the first and after the last. */
  @Nullable Object @Nullable [] row();

  /** Returns the current row's number; after the last row, one more than the last. */
  long position();

  /** Tells, without moving, whether a row follows the position. */
  boolean hasNext() throws SQLException;

  /** Frees what the cursor itself keeps. Any thread may call this. */
  default void close() {}
}
