package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.RowOrder;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.Numbers;
import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.rex.RexWindowExclusion;
import org.jspecify.annotations.Nullable;

/** Which rows of its partition a window function sees from each row. */
public record Frame(Unit unit, Edge start, Edge end, RexWindowExclusion exclusion, RowOrder order) {
  /** What a frame's offsets count. */
  public enum Unit {
    ROWS,
    RANGE,
    GROUPS
  }

  /**
   * One end of a frame.
   *
   * @param direction -1 for PRECEDING, 0 for CURRENT ROW and 1 for FOLLOWING
   * @param offset null for UNBOUNDED and CURRENT ROW
   */
  public record Edge(int direction, @Nullable Expression offset) {
    boolean isUnbounded() {
      return offset == null && direction != 0;
    }
  }

  /** The rows from one index up to another. It may be empty, but is never reversed. */
  record Range(long from, long to) {}

  /** Gives a row's frame: one range, or with an exclusion those before, at and after the row. */
  interface Ranges {
    List<Range> of(long index, @Nullable Object[] row);
  }

  boolean isWholePartition() {
    boolean allPeers =
        unit != Unit.ROWS && order.keys().isEmpty() && start.offset == null && end.offset == null;
    return exclusion == RexWindowExclusion.EXCLUDE_NO_OTHER
        && (allPeers || (start.isUnbounded() && end.isUnbounded()));
  }

  Ranges over(Partition partition) {
    Partition.Search starts = partition.new Search();
    Partition.Search ends = partition.new Search();
    Partition.Search peerStarts = partition.new Search();
    Partition.Search peerEnds = partition.new Search();
    return (index, row) -> {
      long from = locate(start, 0, partition, starts, index, row);
      long to = Math.max(from, locate(end, 1, partition, ends, index, row));
      if (exclusion == RexWindowExclusion.EXCLUDE_NO_OTHER) {
        return List.of(new Range(from, to));
      }
      boolean onlyRow = exclusion == RexWindowExclusion.EXCLUDE_CURRENT_ROW;
      long gapFrom = onlyRow ? index : peerStarts.startOfGroup(Partition.peerGroup(row));
      long gapTo = onlyRow ? index + 1 : peerEnds.startOfGroup(Partition.peerGroup(row) + 1);
      boolean withRow = exclusion == RexWindowExclusion.EXCLUDE_TIES && from <= index && index < to;
      return List.of(
          new Range(from, Math.max(from, Math.min(to, gapFrom))),
          new Range(index, withRow ? index + 1 : index),
          new Range(Math.min(to, Math.max(from, gapTo)), to));
    };
  }

  /** {@code past} is 1 for the end of a frame, which lies past its last row, and else 0. */
  private long locate(
      Edge edge,
      int past,
      Partition partition,
      Partition.Search search,
      long index,
      @Nullable Object[] row) {
    Expression offset = edge.offset;
    if (edge.isUnbounded()) {
      return edge.direction < 0 ? 0 : partition.size();
    }
    if (unit != Unit.RANGE) {
      long steps =
          past
              + (offset == null
                  ? 0
                  : edge.direction * partition.rowCount(offset, row, "A window frame"));
      return unit == Unit.ROWS
          ? Math.max(0, Math.min(partition.size(), index + steps))
          : search.startOfGroup(Partition.peerGroup(row) + steps);
    }
    Run run = partition.run;
    Object current = offset == null ? null : order.keys().get(0).value().evaluate(run, row);
    if (offset == null || current == null) {
      return search.startOfGroup(Partition.peerGroup(row) + past);
    }
    RowOrder.Key key = order.keys().get(0);
    Object given = offset.evaluate(run, row);
    if (given == null || !(Numbers.of(given).doubleValue() >= 0)) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "A window frame takes a distance that is not negative, not " + given);
    }
    Number distance = Numbers.of(given);
    Number bound = shift((Number) current, distance, (edge.direction > 0) != key.descending());
    return search.first(
        other -> RowOrder.compare(key, key.value().evaluate(run, other), bound) >= past);
  }

  private static Number shift(Number value, Number distance, boolean up) {
    if (value instanceof Double || distance instanceof Double) {
      return value.doubleValue() + (up ? distance.doubleValue() : -distance.doubleValue());
    }
    BigDecimal step = Numbers.toDecimal(distance);
    return Numbers.toDecimal(value).add(up ? step : step.negate());
  }
}
