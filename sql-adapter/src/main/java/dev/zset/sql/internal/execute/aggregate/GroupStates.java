package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.sql.internal.execute.vector.ColumnVector;
import dev.zset.sql.internal.execute.vector.VectorBuilder;
import dev.zset.store.internal.ExactSum;
import java.util.Arrays;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** The states of one aggregate function for groups that are numbered from 0. */
abstract class GroupStates {
  /** Takes rows that hold the first argument, the second, and then any sort keys. */
  abstract void add(int[] groups, Batch rows);

  /** Appends a group's result. Each group is asked for once, in order, after the last row. */
  abstract void writeResult(int group, VectorBuilder out);

  /** Makes room for some groups. */
  abstract void resize(int capacity);

  abstract int bytesPerGroup();

  static GroupStates of(Aggregation call, Run run) {
    if (call.order != null) {
      return new SortedStates(call, call.order, run);
    }
    Accumulator sample = call.accumulators.get();
    if (sample instanceof Accumulators.Count) {
      return new Counts();
    }
    return sample instanceof Accumulators.DoubleSum sum
        ? new DoubleSums(sum.kind)
        : new Boxed(call, run);
  }

  private static final class Counts extends GroupStates {
    private long[] counts = {};

    @Override
    void add(int[] groups, Batch rows) {
      ColumnVector values = rows.column(0);
      if (values.mayHoldNull()) {
        for (int row = 0; row < rows.size(); row++) {
          counts[groups[row]] += values.isNull(row) ? 0 : 1;
        }
      } else {
        for (int row = 0; row < rows.size(); row++) {
          counts[groups[row]]++;
        }
      }
    }

    @Override
    void writeResult(int group, VectorBuilder out) {
      out.add(counts[group]);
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

  /** A sum is one double for as long as that is exact, and only the rest needs an object. */
  private static final class DoubleSums extends GroupStates {
    private final SqlKind kind;

    /** Each group's sum, then its count, so that both come in one cache line. */
    private double[] totals = {};

    private @Nullable ExactSum[] rests = {};

    DoubleSums(SqlKind kind) {
      this.kind = kind;
    }

    @Override
    void add(int[] groups, Batch rows) {
      ColumnVector column = rows.column(0);
      if (column instanceof ColumnVector.Doubles doubles) {
        double[] values = doubles.values();
        for (int row = 0; row < rows.size(); row++) {
          add(groups[row], values[row]);
        }
        return;
      }
      for (int row = 0; row < rows.size(); row++) {
        if (column.get(row) instanceof Number number) {
          add(groups[row], number.doubleValue());
        }
      }
    }

    private void add(int group, double value) {
      double before = totals[2 * group];
      double sum = before + value;
      totals[2 * group + 1]++;
      // One of the two differences is exact, so both hold only if the sum is.
      if (sum - before == value && sum - value == before) {
        totals[2 * group] = sum;
      } else {
        restOf(group).add(value);
      }
    }

    private ExactSum restOf(int group) {
      if (group >= rests.length) {
        rests = Arrays.copyOf(rests, totals.length / 2);
      }
      ExactSum rest = rests[group];
      if (rest == null) {
        rest = new ExactSum();
        rests[group] = rest;
      }
      return rest;
    }

    @Override
    void writeResult(int group, VectorBuilder out) {
      double sum = totals[2 * group];
      long count = (long) totals[2 * group + 1];
      ExactSum rest = group < rests.length ? rests[group] : null;
      if (rest != null) {
        rest.add(sum);
        sum = rest.value();
      }
      if (count == 0 && kind != SqlKind.SUM0) {
        out.add(null);
      } else {
        out.add(Accumulators.DoubleSum.finish(kind, sum, count));
      }
    }

    @Override
    void resize(int capacity) {
      totals = Arrays.copyOf(totals, 2 * capacity);
    }

    @Override
    int bytesPerGroup() {
      return 64;
    }
  }

  private static final class Boxed extends GroupStates {
    /** What {@link #bytesPerGroup} allows for the values that a state keeps. */
    private static final int VALUE_BYTES = 96;

    private final Aggregation call;
    private final Run run;
    private @Nullable Accumulator[] states = {};

    Boxed(Aggregation call, Run run) {
      this.call = call;
      this.run = run;
    }

    @Override
    void add(int[] groups, Batch rows) {
      ColumnVector values = rows.column(0);
      ColumnVector seconds = rows.column(1);
      long growth = 0;
      for (int row = 0; row < rows.size(); row++) {
        Object value = values.get(row);
        if (value != null) {
          Accumulator state = stateOf(groups[row]);
          growth -= Math.max(VALUE_BYTES, state.heapBytes());
          state.add(value, seconds.get(row));
          growth += Math.max(VALUE_BYTES, state.heapBytes());
        }
      }
      if (growth < 0) {
        run.memory().release(-growth);
      } else {
        run.memory().reserve(growth, "the values that groups keep");
      }
    }

    private Accumulator stateOf(int group) {
      Accumulator state = states[group];
      if (state == null) {
        state = call.accumulators.get();
        states[group] = state;
      }
      return state;
    }

    @Override
    void writeResult(int group, VectorBuilder out) {
      out.add(stateOf(group).result());
    }

    @Override
    void resize(int capacity) {
      states = Arrays.copyOf(states, capacity);
    }

    @Override
    int bytesPerGroup() {
      return 64 + VALUE_BYTES;
    }
  }
}
