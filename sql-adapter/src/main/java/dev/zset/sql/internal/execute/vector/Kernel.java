package dev.zset.sql.internal.execute.vector;

import org.jspecify.annotations.Nullable;

/** One function, applied to whole columns. */
@FunctionalInterface
public interface Kernel {
  /** Returns the results, or null if the operands have forms that it has no loop for. */
  @Nullable ColumnVector apply(ColumnVector[] operands, int size);
}
