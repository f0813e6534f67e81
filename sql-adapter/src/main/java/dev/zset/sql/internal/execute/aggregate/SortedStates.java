package dev.zset.sql.internal.execute.aggregate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.VectorBuilder;
import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.memory.Sorter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sorts the rows of all groups together, and then works out one group at a time. */
final class SortedStates extends GroupStates {
  private static final String TEXT = "the text of an aggregate";

  private final Aggregation call;
  private final RowOrder order;
  private final Run run;
  private final Sorter sorter;
  private final ByteWriter record = new ByteWriter();
  private long[] counts = {};
  private @Nullable RecordCursor sorted;

  SortedStates(Aggregation call, RowOrder order, Run run) {
    this.call = call;
    this.order = order;
    this.run = run;
    this.sorter = new Sorter(run.memory(), run.cancellation());
  }

  @Override
  void add(int[] groups, Batch rows) {
    Batch keys = new Batch(rows.size(), order.keys().size(), i -> rows.column(2 + i));
    for (int row = 0; row < rows.size(); row++) {
      if (!rows.column(0).isNull(row)) {
        counts[groups[row]]++;
        record.clear();
        record.writeInt(groups[row]);
        order.writeKey(keys, row, record);
        int keyLength = record.size();
        rows.column(0).write(row, record);
        rows.column(1).write(row, record);
        sorter.add(record, keyLength);
      }
    }
  }

  @Override
  void writeResult(int group, VectorBuilder out) {
    if (sorted == null) {
      sorted = sorter.sorted();
    }
    Accumulator state = call.accumulators.get();
    if (state instanceof Accumulator.OfSorted picking) {
      picking.expect(counts[group]);
    }
    try (MemoryContext memory = run.memory().child()) {
      for (long i = 0; i < counts[group]; i++) {
        run.tick();
        ByteReader values = requireNonNull(sorted.next()).payload();
        state.add(requireNonNull(RowFormat.read(values)), RowFormat.read(values));
        memory.reserveInAll(state.heapBytes(), TEXT);
      }
      memory.requireRoom(2 * state.heapBytes(), TEXT);
      out.add(state.result());
    }
  }

  @Override
  void resize(int capacity) {
    counts = Arrays.copyOf(counts, capacity);
  }

  @Override
  int bytesPerGroup() {
    return 2 * Long.BYTES;
  }
}
