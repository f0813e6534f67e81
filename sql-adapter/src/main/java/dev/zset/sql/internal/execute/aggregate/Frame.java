package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.Objects;
import org.apache.calcite.rex.RexWindowExclusion;
import org.jspecify.annotations.Nullable;

/** Which rows of its partition a window function sees from each row. */
public record Frame(
    boolean byRows, Edge start, Edge end, RexWindowExclusion exclusion, RowOrder order) {
  /**
   * One end of a frame.
   *
   * @param direction -1 for PRECEDING, 0 for CURRENT ROW and 1 for FOLLOWING
   * @param offset null for UNBOUNDED and CURRENT ROW
   */
  public record Edge(int direction, @Nullable Expression offset) {}

  /** Returns the index of the frame's first row. */
  int startOf(Partition partition, int row) {
    return locate(start, false, partition, row);
  }

  /** Returns the index after the frame's last row. It is below the start if the frame is empty. */
  int endOf(Partition partition, int row) {
    return locate(end, true, partition, row);
  }

  boolean excludes(Partition partition, int row, int other) {
    boolean peer = partition.peersStart(row) == partition.peersStart(other);
    return switch (exclusion) {
      case EXCLUDE_NO_OTHER -> false;
      case EXCLUDE_CURRENT_ROW -> other == row;
      case EXCLUDE_GROUP -> peer;
      case EXCLUDE_TIES -> peer && other != row;
    };
  }

  private int locate(Edge edge, boolean isEnd, Partition partition, int row) {
    Expression offset = edge.offset;
    if (offset == null && edge.direction != 0) {
      return edge.direction < 0 ? 0 : partition.size();
    }
    if (byRows) {
      long steps = offset == null ? 0 : partition.rowCount(offset, row, "A window frame");
      return (int)
          Math.max(0, Math.min(partition.size(), row + edge.direction * steps + (isEnd ? 1 : 0)));
    }
    Object current = offset == null ? null : partition.evaluate(order.keys().get(0).value(), row);
    if (offset == null || current == null) {
      return isEnd ? partition.peersEnd(row) : partition.peersStart(row);
    }
    RowOrder.Key key = order.keys().get(0);
    Number distance = Numbers.of(Objects.requireNonNullElse(partition.evaluate(offset, row), 0));
    Number bound = shift((Number) current, distance, (edge.direction > 0) != key.descending());
    int low = 0;
    for (int high = partition.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      int position = RowOrder.compare(key, partition.evaluate(key.value(), middle), bound);
      if (position < 0 || (position == 0 && isEnd)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static Number shift(Number value, Number distance, boolean up) {
    if (value instanceof Double || distance instanceof Double) {
      return value.doubleValue() + (up ? distance.doubleValue() : -distance.doubleValue());
    }
    BigDecimal step = Numbers.toDecimal(distance);
    return Numbers.toDecimal(value).add(up ? step : step.negate());
  }
}
