package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.PercentilePosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** MEDIAN, PERCENTILE_CONT and PERCENTILE_DISC. The fraction is the second argument. */
final class Percentiles {
  private Percentiles() {}

  /** Picks from values that come sorted. */
  static final class Picking implements Accumulator.OfSorted {
    private final boolean continuous;
    private long count;
    private long seen;
    private @Nullable PercentilePosition position;
    private @Nullable Object at;
    private @Nullable Object next;

    Picking(boolean continuous) {
      this.continuous = continuous;
    }

    @Override
    public void expect(long values) {
      count = values;
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      if (position == null && second != null) {
        position = PercentilePosition.of(continuous, Numbers.of(second), count);
      }
      if (position != null && seen == position.index()) {
        at = value;
      } else if (position != null && seen == position.index() + 1) {
        next = value;
      }
      seen++;
    }

    @Override
    public @Nullable Object result() {
      return continuous && position != null && at != null
          ? (Object) position.between(at, next)
          : at;
    }
  }

  /** Follows a moving frame with two heaps, which meet at the percentile. */
  static final class Moving implements Accumulator {
    private final boolean continuous;
    private final Comparator<Object> order;
    private Heap lower;
    private Heap upper;
    private @Nullable Object fraction;
    private boolean ofDoubles;
    private long bytes;

    Moving(boolean continuous, Comparator<Object> order) {
      this.continuous = continuous;
      this.order = order;
      this.lower = new Heap(order.reversed(), PriorityQueue::new);
      this.upper = new Heap(order, PriorityQueue::new);
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      if (!ofDoubles && bytes == 0 && value instanceof Double) {
        ofDoubles = true;
        lower = new Heap(order.reversed(), DoubleQueue::new);
        upper = new Heap(order, DoubleQueue::new);
      }
      fraction = second;
      sideOf(value).kept.add(value);
      bytes += bytesOf(value);
    }

    @Override
    public boolean remove(Object value) {
      sideOf(value).remove(value);
      bytes -= bytesOf(value);
      return true;
    }

    private long bytesOf(Object value) {
      return ofDoubles ? DoubleQueue.BYTES_PER_VALUE : RowFormat.heapBytes(value);
    }

    private Heap sideOf(Object value) {
      return lower.size() > 0 && order.compare(value, lower.top()) <= 0 ? lower : upper;
    }

    @Override
    public @Nullable Object result() {
      long count = lower.size() + upper.size();
      if (count == 0 || fraction == null) {
        return null;
      }
      PercentilePosition position = PercentilePosition.of(continuous, Numbers.of(fraction), count);
      while (lower.size() > position.index() + 1) {
        upper.kept.add(lower.pop());
      }
      while (lower.size() < position.index() + 1) {
        lower.kept.add(upper.pop());
      }
      return continuous
          ? (Object) position.between(lower.top(), upper.size() == 0 ? null : upper.top())
          : lower.top();
    }

    @Override
    public long heapBytes() {
      return bytes;
    }
  }

  /** A binary heap with lazy deletion: what is removed waits in a second heap to reach the top. */
  private static final class Heap {
    private final Comparator<Object> order;
    private final Queue<Object> removed;
    final Queue<Object> kept;

    Heap(Comparator<Object> order, Function<Comparator<Object>, Queue<Object>> newQueue) {
      this.order = order;
      this.removed = newQueue.apply(order);
      this.kept = newQueue.apply(order);
    }

    long size() {
      return (long) kept.size() - removed.size();
    }

    void remove(Object value) {
      removed.add(value);
      if (removed.size() > size()) {
        List<Object> live = new ArrayList<>();
        while (size() > 0) {
          live.add(pop());
        }
        removed.clear();
        kept.clear();
        kept.addAll(live);
      }
    }

    Object top() {
      while (!removed.isEmpty() && order.compare(removed.element(), kept.element()) == 0) {
        removed.remove();
        kept.remove();
      }
      return kept.element();
    }

    Object pop() {
      top();
      return kept.remove();
    }
  }
}
