package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.RowIndex;

/**
 * Gives the rows of an input whose keys equal values from an outer row. The input is the same for
 * every outer row, so it is read once in a statement, into a {@link RowIndex}.
 */
public record IndexLookup(Operator input, KeyColumns keys, KeyColumns sought) implements Operator {
  @Override
  public RowCursor open(Run run) {
    RowIndex index =
        run.memo(this, RowIndex.class, () -> keys.index(input, rows -> rows, run.lasting()));
    KeyBatch key = new KeyBatch();
    if (!sought.evaluate(run, Batch.ofNulls(1, 0), key).isEmpty()) {
      return RowCursor.EMPTY;
    }
    RowIndex.Matches matches = index.matches().seek(key);
    return () -> {
      RecordView record = matches.next();
      run.tick();
      return record == null ? null : record.row();
    };
  }
}
