package dev.zset.sql.internal.execute.operator;

import org.jspecify.annotations.Nullable;

/** Puts a left and a right row side by side. A side that an outer join lacks is all NULL. */
public record JoinedRows(int leftWidth, int rightWidth) {
  @Nullable Object[] join(@Nullable Object @Nullable [] left, @Nullable Object @Nullable [] right) {
    @Nullable Object[] row = new Object[leftWidth + rightWidth];
    if (left != null) {
      System.arraycopy(left, 0, row, 0, leftWidth);
    }
    if (right != null) {
      System.arraycopy(right, 0, row, leftWidth, rightWidth);
    }
    return row;
  }
}
