package dev.zset.sql.internal.memory;

import org.jspecify.annotations.Nullable;

/** Records, pulled one at a time. */
@FunctionalInterface
public interface RecordCursor {
  /** Returns the next record, or null at the end and ever after. */
  @Nullable RecordView next();
}
