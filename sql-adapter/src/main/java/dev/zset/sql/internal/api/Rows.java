package dev.zset.sql.internal.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result, read forward and lazily. */
public interface Rows extends AutoCloseable {
  List<Column> columns();

  /** Tells whether each further row comes at once from memory, with no use of the store. */
  boolean isAtHand();

  /** Tells whether these rows, all at hand, may be the only record of a write that is applied. */
  default boolean reportsWrite() {
    return false;
  }

  /** Moves to the next row, or returns false at the end and ever after. */
  boolean next();

  /** As {@link #next}, but the row's values go into an array, and are not for {@link #get}. */
  default boolean nextInto(@Nullable Object[] target) {
    if (!next()) {
      return false;
    }
    for (int i = 0; i < target.length; i++) {
      target[i] = get(i);
    }
    return true;
  }

  /** Returns a value of the current row as its {@link ColumnType#valueClass}; counts from 0. */
  @Nullable Object get(int column);

  /**
   * Frees the result's memory and temporary files, as reaching the end does. Any thread may call
   * it, and twice. A {@link #next} that is under way may then fail as cancelled.
   */
  @Override
  default void close() {}
}
