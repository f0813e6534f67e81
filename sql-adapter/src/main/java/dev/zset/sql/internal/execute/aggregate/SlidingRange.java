package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.RowBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Aggregates a range of a partition's rows whose ends move forwards, in constant time for each row.
 *
 * <p>It is a queue of two stacks. The back is one state, to which rows are added. The front has a
 * state for each of its suffixes, and is made again from the back when the start has passed it.
 * Only one block of those states is kept at a time, with one more for each later block.
 */
final class SlidingRange {
  private static final int BLOCK_ROWS = 512;

  private final Aggregation call;
  private final Run run;
  private final RowBuffer.Reader frontRows;
  private final RowBuffer.Reader backRows;

  /** Item i covers the last {@code i * BLOCK_ROWS} rows of the front. */
  private final List<Accumulator.Mergeable> checkpoints = new ArrayList<>();

  /** Item i covers i rows more than the checkpoint {@link #block}. */
  private final List<Accumulator.Mergeable> suffixes = new ArrayList<>();

  private Accumulator.Mergeable back;
  private int block = -1;
  private long start;
  private long middle;
  private long end;

  SlidingRange(Aggregation call, Partition partition) {
    this.call = call;
    this.run = partition.run;
    this.frontRows = partition.reader();
    this.backRows = partition.reader();
    this.back = newState(call);
  }

  static Accumulator.Mergeable newState(Aggregation call) {
    return (Accumulator.Mergeable) call.accumulators.get();
  }

  /** Moves to a range, and adds its rows to a state. */
  void mergeInto(Accumulator.Mergeable total, Frame.Range range) {
    if (range.from() < start || range.from() > middle || range.to() < end) {
      rebuild(range);
    }
    start = range.from();
    for (; end < range.to(); end++) {
      call.add(back, run, backRows.get(end));
    }
    if (start < middle) {
      total.merge(suffix(middle - start));
    }
    total.merge(back);
  }

  private void rebuild(Frame.Range range) {
    middle = range.to();
    end = range.to();
    back = newState(call);
    block = -1;
    checkpoints.clear();
    checkpoints.add(newState(call));
    for (long from = middle - BLOCK_ROWS; from >= range.from(); from -= BLOCK_ROWS) {
      checkpoints.add(prepend(from, from + BLOCK_ROWS, checkpoints.get(checkpoints.size() - 1)));
    }
  }

  private Accumulator.Mergeable suffix(long rows) {
    if (block != rows / BLOCK_ROWS) {
      block = (int) (rows / BLOCK_ROWS);
      suffixes.clear();
      suffixes.add(checkpoints.get(block));
      for (long row = middle - (long) block * BLOCK_ROWS - 1; row >= start; row--) {
        suffixes.add(prepend(row, row + 1, suffixes.get(suffixes.size() - 1)));
      }
    }
    return suffixes.get((int) (rows % BLOCK_ROWS));
  }

  private Accumulator.Mergeable prepend(long from, long to, Accumulator.Mergeable later) {
    Accumulator.Mergeable state = newState(call);
    for (long row = from; row < to; row++) {
      call.add(state, run, frontRows.get(row));
    }
    state.merge(later);
    return state;
  }
}
