package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.BatchCursor;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.BatchBuilder;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.KeyBatch;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RecordView;
import dev.zset.sql.internal.memory.Sorter;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * GROUP BY, for one grouping set. Each row of the result holds the keys, then the calls' results.
 *
 * <p>Groups are hashed while the budget lasts. The rows of any further ones are sorted by their
 * keys, which lets them be grouped a few at a time afterwards.
 */
public final class GroupOperator implements Operator {
  private final Operator input;
  private final Expression[] keys;
  private final List<Aggregation> calls;

  public GroupOperator(Operator input, Expression[] keys, List<Aggregation> calls) {
    this.input = input;
    this.keys = keys;
    this.calls = calls;
  }

  @Override
  public RowCursor open(Run outer) {
    Run run = outer.nested();
    GroupTable table = new GroupTable(run.nested(), keys, calls);
    Rest rest = new Rest(run, table);
    try (Run reading = run.nested()) {
      input.open(reading).batches().forEach(batch -> table.add(batch, rest));
    }
    return BatchCursor.concat(rest).rows();
  }

  /** Takes what the first table refuses, and gives that table's results and then the others'. */
  private final class Rest implements GroupTable.Overflow, Supplier<@Nullable BatchCursor> {
    private final Run run;
    private final ByteWriter record = new ByteWriter();
    private @Nullable GroupTable first;
    private @Nullable Sorter sorter;
    private RecordCursor sorted = () -> null;
    private @Nullable RecordView next;

    Rest(Run run, GroupTable first) {
      this.run = run;
      this.first = first;
    }

    @Override
    public void add(KeyBatch rowKeys, int index, Batch batch, int row) {
      if (sorter == null) {
        sorter = new Sorter(run.memory(), run.cancellation());
      }
      int keyLength = rowKeys.startRecord(index, record);
      batch.writeRow(row, record);
      sorter.add(record, keyLength);
    }

    @Override
    public @Nullable BatchCursor get() {
      if (first != null) {
        BatchCursor results = first.results();
        first = null;
        return results;
      } else if (sorter != null) {
        sorted = sorter.sorted();
        sorter = null;
        next = sorted.next();
      }
      if (next == null) {
        run.close();
        return null;
      }
      return nextGroups();
    }

    /** Groups a batch of sorted rows, and all further rows of the last one's group. */
    private BatchCursor nextGroups() {
      GroupTable table = new GroupTable(run.nested(), keys, calls);
      byte[] lastKey = null;
      do {
        BatchBuilder rows = new BatchBuilder(Batch.MAX_ROWS);
        for (;
            next != null
                && !rows.isFull()
                && (lastKey == null || next.hasKey(lastKey, 0, lastKey.length));
            next = sorted.next()) {
          rows.readRow(next.payload());
          lastKey = rows.isFull() ? next.copyKey() : lastKey;
        }
        table.add(rows.build(), null);
      } while (next != null && lastKey != null && next.hasKey(lastKey, 0, lastKey.length));
      return table.results();
    }
  }
}
