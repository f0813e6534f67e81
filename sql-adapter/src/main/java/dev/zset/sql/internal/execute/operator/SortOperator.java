package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.sql.internal.execute.vector.ComparisonKernel;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.Sorter;
import dev.zset.sql.internal.value.Comparison;
import org.jspecify.annotations.Nullable;

/** ORDER BY, OFFSET and LIMIT. With a LIMIT, only the rows that can still win are kept. */
public record SortOperator(
    Operator input, RowOrder order, @Nullable Expression offset, @Nullable Expression limit)
    implements Operator {
  @Override
  public RowCursor open(Run outer) {
    Page page = Page.of(outer, offset, limit);
    if (page.limit() == 0) {
      return RowCursor.EMPTY;
    }
    Run run = outer.nested();
    RowCursor rows = order.keys().isEmpty() ? input.open(run) : sorted(run, page.end());
    return page.equals(Page.ALL) ? rows : page(rows, page, run);
  }

  private RowCursor sorted(Run run, long wanted) {
    Sorter sorter = new Sorter(run.memory(), run.cancellation(), wanted);
    ByteWriter record = new ByteWriter();
    try (Run reading = run.nested()) {
      input
          .open(reading)
          .batches()
          .map(batch -> contenders(run, batch, sorter.cutoff()))
          .forEach(
              batch -> {
                Batch keys = order.keysOf(run, batch);
                for (int row = 0; row < batch.size(); row++) {
                  record.clear();
                  order.writeKey(keys, row, record);
                  int keyLength = record.size();
                  batch.writeRow(row, record);
                  sorter.add(record, keyLength);
                }
                run.tick(batch.size());
              });
    }
    return RowCursor.of(sorter.sorted(), run);
  }

  /** Drops the rows that lose on the first key alone, before anything is copied. */
  private @Nullable Batch contenders(Run run, Batch batch, @Nullable RecordView cutoff) {
    if (cutoff == null) {
      return batch;
    }
    RowOrder.Key key = order.keys().get(0);
    ColumnVector[] operands = {
      key.value().evaluateBatch(run, batch),
      new ColumnVector.Constant(key.value().evaluate(run, cutoff.row()))
    };
    ColumnVector inReach =
        new ComparisonKernel(key.descending() ? Comparison.AT_LEAST : Comparison.AT_MOST)
            .apply(operands, batch.size());
    return inReach == null ? batch : batch.where(inReach);
  }

  private static RowCursor page(RowCursor rows, Page page, Run run) {
    return new RowCursor() {
      private long read;

      @Override
      public @Nullable Object @Nullable [] next() {
        while (read < page.end()) {
          @Nullable Object[] row = rows.next();
          if (row == null || read++ >= page.offset()) {
            return row;
          }
        }
        run.close();
        return null;
      }
    };
  }
}
