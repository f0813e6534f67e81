package dev.zset.sql.internal.execute.aggregate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Operator;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.sql.internal.memory.RowBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Aggregate functions over frames. None reads a whole frame again for each row if it can help it.
 */
final class FrameAggregates {
  private FrameAggregates() {}

  static WindowFunctions.Results over(Aggregation call, Frame frame, Partition partition) {
    boolean mergeable = call.order == null && !call.distinct;
    if (frame.isWholePartition() && !mergeable && partition.size() > Batch.MAX_ROWS) {
      Object result = ofAll(call, partition);
      return (index, row) -> result;
    }
    Frame.Ranges ranges = frame.over(partition);
    Function<List<Frame.Range>, @Nullable Object> aggregate =
        mergeable ? merging(call, partition) : new Updating(call, partition);
    return new WindowFunctions.Results() {
      private List<Frame.Range> last = List.of();
      private @Nullable Object result;

      @Override
      public @Nullable Object at(long index, @Nullable Object[] row) {
        List<Frame.Range> current = ranges.of(index, row);
        if (!current.equals(last)) {
          result = aggregate.apply(current);
          last = current;
        }
        return result;
      }
    };
  }

  /** Takes the partition as one group, whose values can spill. */
  private static @Nullable Object ofAll(Aggregation call, Partition partition) {
    try (Run run = partition.run.nested()) {
      Operator group =
          new GroupOperator(unused -> partition.all(), new Expression[0], List.of(call));
      return requireNonNull(group.open(run).next())[0];
    }
  }

  private static Function<List<Frame.Range>, @Nullable Object> merging(
      Aggregation call, Partition partition) {
    List<SlidingRange> parts = new ArrayList<>();
    return ranges -> {
      Accumulator.Mergeable total = SlidingRange.newState(call);
      for (int i = 0; i < ranges.size(); i++) {
        if (i == parts.size()) {
          parts.add(new SlidingRange(call, partition));
        }
        parts.get(i).mergeInto(total, ranges.get(i));
      }
      return total.result();
    };
  }

  /** Keeps one state, adds the rows that enter the frame, and removes those that leave. */
  private static final class Updating implements Function<List<Frame.Range>, @Nullable Object> {
    private final Aggregation call;
    private final Partition partition;
    private final MemoryContext memory;
    private final List<RowBuffer.Reader> readers = new ArrayList<>();
    private List<Frame.Range> held = List.of();
    private Accumulator state;

    Updating(Aggregation call, Partition partition) {
      this.call = call;
      this.partition = partition;
      this.memory = partition.run.memory().child();
      this.state = call.moving(partition.run);
    }

    @Override
    public @Nullable Object apply(List<Frame.Range> ranges) {
      while (readers.size() < 2 * ranges.size()) {
        readers.add(partition.reader());
      }
      if (held.isEmpty() || !removeLeavers(ranges)) {
        state = call.moving(partition.run);
        held = ranges.stream().map(range -> new Frame.Range(range.from(), range.from())).toList();
      }
      for (int i = 0; i < ranges.size(); i++) {
        for (long row = Math.max(held.get(i).to(), ranges.get(i).from());
            row < ranges.get(i).to();
            row++) {
          call.add(state, partition.run, readers.get(2 * i).get(row));
          memory.reserveInAll(state.heapBytes(), "the values in a window frame");
        }
      }
      held = ranges;
      if (state instanceof Accumulators.Joining) {
        memory.requireRoom(4 * state.heapBytes(), "the text of an aggregate");
      }
      return state.result();
    }

    /** Returns false if the state has to be made again. */
    private boolean removeLeavers(List<Frame.Range> ranges) {
      // With an exclusion, rows enter in the middle, where joined text cannot take them.
      if (ranges.size() > 1 && call.accumulators.get() instanceof Accumulators.Joining) {
        return false;
      }
      for (int i = 0; i < ranges.size(); i++) {
        Frame.Range before = held.get(i);
        Frame.Range now = ranges.get(i);
        if (now.from() < before.from() || now.to() < before.to()) {
          return false;
        }
        for (long row = before.from(); row < Math.min(before.to(), now.from()); row++) {
          partition.run.tick();
          Object value = call.first.evaluate(partition.run, readers.get(2 * i + 1).get(row));
          if (value != null && !state.remove(value)) {
            return false;
          }
        }
      }
      return true;
    }
  }
}
