package dev.zset.sql.internal.execute.aggregate;

import org.jspecify.annotations.Nullable;

/** The running state of an aggregate function over one group or window frame. */
interface Accumulator {
  /** Takes a row's first argument, which is never NULL, and its second, if the function has one. */
  void add(Object value, @Nullable Object second);

  /** Returns the result so far. More may be added afterwards. */
  @Nullable Object result();
}
