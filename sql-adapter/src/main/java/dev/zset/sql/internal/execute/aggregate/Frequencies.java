package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.value.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The states that count equal values: MODE, and DISTINCT over a moving frame. */
final class Frequencies {
  private static final int ENTRY_BYTES = 128;

  private Frequencies() {}

  /** The value with the longest run; of several, the first. */
  static final class ModeOfSorted implements Accumulator {
    private @Nullable Object current;
    private @Nullable Object best;
    private long length;
    private long bestLength;

    @Override
    public void add(Object value, @Nullable Object second) {
      if (current == null || Values.compare(current, value) != 0) {
        current = value;
        length = 0;
      }
      if (++length > bestLength) {
        best = current;
        bestLength = length;
      }
    }

    @Override
    public @Nullable Object result() {
      return best;
    }
  }

  /** Counts how often each value is in a frame. */
  private abstract static class Counting implements Accumulator {
    private final Map<@Nullable Object, Long> counts = new HashMap<>();
    private long bytes;

    /** Changes a value's count by a step, and returns what it was. */
    final long change(Object value, long step) {
      Object key = Values.key(value);
      long before = counts.getOrDefault(key, 0L);
      if (before + step == 0) {
        counts.remove(key);
      } else {
        counts.put(key, before + step);
      }
      if (before == 0 || before + step == 0) {
        bytes += step * (ENTRY_BYTES + RowFormat.heapBytes(value));
      }
      return before;
    }

    @Override
    public final long heapBytes() {
      return bytes;
    }
  }

  static final class MovingMode extends Counting {
    private final NavigableSet<Tally> ranking;

    private record Tally(long count, Object value) {}

    MovingMode(Comparator<Object> order) {
      ranking =
          new TreeSet<>(
              Comparator.comparingLong(Tally::count).reversed().thenComparing(Tally::value, order));
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      move(value, 1);
    }

    @Override
    public boolean remove(Object value) {
      move(value, -1);
      return true;
    }

    private void move(Object value, long step) {
      long before = change(value, step);
      ranking.remove(new Tally(before, value));
      if (before + step > 0) {
        ranking.add(new Tally(before + step, value));
      }
    }

    @Override
    public @Nullable Object result() {
      return ranking.isEmpty() ? null : ranking.first().value;
    }
  }

  /** Shows another state each value once. */
  static final class MovingDistinct extends Counting {
    private final Accumulator inner;

    MovingDistinct(Accumulator inner) {
      this.inner = inner;
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      if (change(value, 1) == 0) {
        inner.add(value, second);
      }
    }

    @Override
    public boolean remove(Object value) {
      // Text is joined in the order of first appearance, which any removal can change.
      return !(inner instanceof Accumulators.Joining)
          && (change(value, -1) > 1 || inner.remove(value));
    }

    @Override
    public @Nullable Object result() {
      return inner.result();
    }
  }
}
