package dev.zset.sql.internal.execute.aggregate;

import java.util.AbstractQueue;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A priority queue of doubles in one array, which takes a third of the memory of boxed ones. */
final class DoubleQueue extends AbstractQueue<Object> {
  /** A value, and its share of the array's spare room and of the copy that growing makes. */
  static final int BYTES_PER_VALUE = 2 * Double.BYTES;

  private final Comparator<Object> order;
  private double[] values = new double[8];
  private int size;

  DoubleQueue(Comparator<Object> order) {
    this.order = order;
  }

  @Override
  public boolean offer(Object value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    double added = ((Number) value).doubleValue();
    int at = size++;
    for (; at > 0 && precedes(added, values[(at - 1) / 2]); at = (at - 1) / 2) {
      values[at] = values[(at - 1) / 2];
    }
    values[at] = added;
    return true;
  }

  @Override
  public @Nullable Object poll() {
    if (size == 0) {
      return null;
    }
    double first = values[0];
    double last = values[--size];
    int at = 0;
    while (at < size / 2) {
      int child = 2 * at + 1;
      if (child + 1 < size && precedes(values[child + 1], values[child])) {
        child++;
      }
      if (!precedes(values[child], last)) {
        break;
      }
      values[at] = values[child];
      at = child;
    }
    values[at] = last;
    return first;
  }

  private boolean precedes(double a, double b) {
    return order.compare(a, b) < 0;
  }

  @Override
  public @Nullable Object peek() {
    return size == 0 ? null : values[0];
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void clear() {
    size = 0;
  }

  @Override
  public Iterator<Object> iterator() {
    return Arrays.stream(values, 0, size).<Object>mapToObj(Double::valueOf).iterator();
  }
}
