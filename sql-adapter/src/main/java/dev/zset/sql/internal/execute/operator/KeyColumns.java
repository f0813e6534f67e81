package dev.zset.sql.internal.execute.operator;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.RowIndex;
import java.util.BitSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The values by which rows are matched.
 *
 * @param nullSafe the positions at which NULL equals NULL. At any other it matches nothing.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record KeyColumns(Expression[] values, Set<Integer> nullSafe) {
  /** Replaces some keys by those of a batch, and returns which of its rows can match nothing. */
  BitSet evaluate(Run run, Batch batch, KeyBatch keys) {
    Batch columns = Expression.evaluateAll(values, run, batch);
    columns.toKeys(keys);
    BitSet unmatchable = new BitSet();
    for (int i = 0; i < values.length; i++) {
      ColumnVector column = columns.column(i);
      boolean matters = column.mayHoldNull() && !nullSafe.contains(i);
      for (int row = 0; matters && row < batch.size(); row++) {
        if (column.isNull(row)) {
          unmatchable.set(row);
        }
      }
    }
    return unmatchable;
  }

  /** Reads an input into an index that lasts as long as {@code run}. */
  RowIndex index(Operator input, UnaryOperator<Batch> stored, Run run) {
    RowIndex index = new RowIndex(run.memory(), run.cancellation());
    KeyBatch keys = new KeyBatch();
    ByteWriter record = new ByteWriter();
    try (Run reading = run.nested()) {
      input
          .open(reading)
          .batches()
          .forEach(
              batch -> {
                evaluate(reading, batch, keys);
                Batch payloads = stored.apply(batch);
                for (int row = 0; row < batch.size(); row++) {
                  keys.startRecord(row, record);
                  payloads.writeRow(row, record);
                  index.add(keys, row, record);
                }
                run.tick(batch.size());
              });
    }
    return index.finish();
  }
}
