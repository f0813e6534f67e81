package dev.zset.sql.internal.execute;

import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.memory.RowFormat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers rows into batches. They start small, so that a reader who stops early wastes little. */
final class RowBatches implements BatchCursor {
  private static final int FIRST_ROWS = 32;

  private final RowCursor rows;
  private int wanted = FIRST_ROWS;
  private boolean ended;

  RowBatches(RowCursor rows) {
    this.rows = rows;
  }

  @Override
  public @Nullable Batch next() {
    List<@Nullable Object[]> taken = new ArrayList<>();
    long bytes = 0;
    while (!ended && taken.size() < wanted && bytes < Batch.MAX_BYTES) {
      @Nullable Object[] row = rows.next();
      if (row == null) {
        ended = true;
      } else {
        taken.add(row);
        bytes += RowFormat.heapBytes(row);
      }
    }
    wanted = Math.min(2 * wanted, Batch.MAX_ROWS);
    return taken.isEmpty() ? null : new Batch(taken);
  }
}
