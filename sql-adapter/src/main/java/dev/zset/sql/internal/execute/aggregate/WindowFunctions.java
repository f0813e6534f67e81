package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlKind;
import org.jspecify.annotations.Nullable;

/** The functions that can stand before OVER. */
final class WindowFunctions {
  private WindowFunctions() {}

  /** Given a partition, returns its rows' values. They are asked for once each, in order. */
  interface WindowFunction {
    IntFunction<@Nullable Object> over(Partition partition);
  }

  static WindowFunction of(RexOver call, List<Expression> arguments, Frame frame) {
    SqlKind kind = call.getKind();
    boolean skipNulls = call.ignoreNulls();
    return switch (kind) {
      case ROW_NUMBER -> partition -> row -> row + 1L;
      case RANK -> partition -> row -> partition.peersStart(row) + 1L;
      case DENSE_RANK -> WindowFunctions::denseRank;
      case PERCENT_RANK ->
          partition -> row -> partition.peersStart(row) / Math.max(1.0, partition.size() - 1);
      case CUME_DIST -> partition -> row -> partition.peersEnd(row) / (double) partition.size();
      case NTILE -> partition -> row -> tile(partition, row, arguments.get(0));
      case LAG, LEAD ->
          partition ->
              row -> neighbour(partition, row, arguments, kind == SqlKind.LAG ? -1 : 1, skipNulls);
      case FIRST_VALUE, LAST_VALUE, NTH_VALUE ->
          partition ->
              row -> nth(partition, row, arguments, frame, kind == SqlKind.LAST_VALUE, skipNulls);
      default -> {
        var runner =
            new AggregateCallRunner(
                call.getAggOperator(), call.getType(), arguments, call.isDistinct(), null, null);
        yield partition -> new FrameAggregate(runner, frame, partition);
      }
    };
  }

  private static IntFunction<@Nullable Object> denseRank(Partition partition) {
    long[] rank = {0};
    return row -> partition.peersStart(row) == row ? ++rank[0] : rank[0];
  }

  /** The first tiles take one more row each, until the remainder is used up. */
  private static long tile(Partition partition, int row, Expression count) {
    long tiles = positive(partition, row, count, "NTILE");
    long small = partition.size() / tiles;
    long large = partition.size() % tiles;
    return 1 + (row < large * (small + 1) ? row / (small + 1) : (row - large) / small);
  }

  private static @Nullable Object neighbour(
      Partition partition, int row, List<Expression> arguments, int direction, boolean skipNulls) {
    long steps =
        arguments.size() > 1 ? partition.rowCount(arguments.get(1), row, "LAG or LEAD") : 1;
    long at = skipNulls ? row : row + direction * steps;
    while (skipNulls && steps > 0 && at >= 0 && at < partition.size()) {
      partition.run.tick();
      at += direction;
      steps -=
          at >= 0 && at < partition.size() && partition.evaluate(arguments.get(0), (int) at) != null
              ? 1
              : 0;
    }
    if (at >= 0 && at < partition.size()) {
      return partition.evaluate(arguments.get(0), (int) at);
    }
    return arguments.size() > 2 ? partition.evaluate(arguments.get(2), row) : null;
  }

  private static @Nullable Object nth(
      Partition partition,
      int row,
      List<Expression> arguments,
      Frame frame,
      boolean fromEnd,
      boolean skipNulls) {
    long wanted =
        arguments.size() > 1 ? positive(partition, row, arguments.get(1), "NTH_VALUE") : 1;
    int start = frame.startOf(partition, row);
    int end = frame.endOf(partition, row);
    for (int i = 0; i < end - start; i++) {
      partition.run.tick();
      int other = fromEnd ? end - 1 - i : start + i;
      Object value = partition.evaluate(arguments.get(0), other);
      if (!frame.excludes(partition, row, other)
          && !(skipNulls && value == null)
          && --wanted == 0) {
        return value;
      }
    }
    return null;
  }

  private static long positive(Partition partition, int row, Expression count, String function) {
    long value = partition.rowCount(count, row, function);
    if (value == 0) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, function + " takes a number above zero");
    }
    return value;
  }

  /** An aggregate over each row's frame. A frame that only grows is continued, not recomputed. */
  private static final class FrameAggregate implements IntFunction<@Nullable Object> {
    private final AggregateCallRunner runner;
    private final Frame frame;
    private final Partition partition;
    private AggregateCallRunner.@Nullable State state;
    private int start;
    private int end;
    private @Nullable Object result;

    FrameAggregate(AggregateCallRunner runner, Frame frame, Partition partition) {
      this.runner = runner;
      this.frame = frame;
      this.partition = partition;
    }

    @Override
    public @Nullable Object apply(int row) {
      int newStart = frame.startOf(partition, row);
      int newEnd = Math.max(newStart, frame.endOf(partition, row));
      if (state == null
          || newStart != start
          || newEnd < end
          || frame.exclusion() != RexWindowExclusion.EXCLUDE_NO_OTHER) {
        state = runner.start(partition.run);
        start = newStart;
        end = newStart;
      } else if (newEnd == end) {
        return result;
      }
      for (; end < newEnd; end++) {
        partition.run.tick();
        if (!frame.excludes(partition, row, end)) {
          state.add(partition.rows.get(end));
        }
      }
      result = state.result();
      return result;
    }
  }
}
