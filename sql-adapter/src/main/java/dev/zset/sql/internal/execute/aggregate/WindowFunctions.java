package dev.zset.sql.internal.execute.aggregate;

import static java.util.Objects.requireNonNull;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.RowBuffer;
import dev.zset.sql.internal.value.Casts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The functions that can stand before OVER. */
public final class WindowFunctions {
  private WindowFunctions() {}

  /** One call, ready to run on any partition. */
  public interface WindowFunction {
    Results over(Partition partition);
  }

  /** Gives the values of a partition's rows. They are asked for once each, in order. */
  interface Results {
    @Nullable Object at(long index, @Nullable Object[] row);
  }

  public static WindowFunction of(RexOver call, List<Expression> arguments, Frame frame) {
    WindowFunction function = untyped(call, arguments, frame);
    if (!SqlTypeUtil.isNumeric(call.getType())) {
      return function;
    }
    // LAG's default, for one, may be a number of another type than its column.
    UnaryOperator<Object> toResultType = Casts.toNumber(call.getType());
    return partition -> {
      Results results = function.over(partition);
      return (index, row) -> {
        Object value = results.at(index, row);
        return value == null ? null : toResultType.apply(value);
      };
    };
  }

  private static WindowFunction untyped(RexOver call, List<Expression> arguments, Frame frame) {
    SqlKind kind = call.getKind();
    boolean skipNulls = call.ignoreNulls();
    return switch (kind) {
      case ROW_NUMBER -> partition -> (index, row) -> index + 1;
      case DENSE_RANK -> partition -> (index, row) -> Partition.peerGroup(row) + 1;
      case RANK, PERCENT_RANK, CUME_DIST -> partition -> rank(kind, partition);
      case NTILE ->
          partition ->
              (index, row) ->
                  tile(partition, index, positive(partition, row, arguments.get(0), "NTILE"));
      case LAG, LEAD ->
          partition -> neighbour(partition, arguments, kind == SqlKind.LEAD, skipNulls);
      case FIRST_VALUE, LAST_VALUE, NTH_VALUE ->
          partition -> nth(partition, arguments, frame, kind == SqlKind.LAST_VALUE, skipNulls);
      default -> {
        Aggregation aggregation =
            Aggregation.of(
                call.getAggOperator(), call.getType(), arguments, call.isDistinct(), null, null);
        yield partition -> FrameAggregates.over(aggregation, frame, partition);
      }
    };
  }

  private static Results rank(SqlKind kind, Partition partition) {
    Partition.Search search = partition.new Search();
    return switch (kind) {
      case RANK -> (index, row) -> search.startOfGroup(Partition.peerGroup(row)) + 1;
      case PERCENT_RANK ->
          (index, row) ->
              (double) search.startOfGroup(Partition.peerGroup(row))
                  / (double) Math.max(1, partition.size() - 1);
      default ->
          (index, row) ->
              (double) search.startOfGroup(Partition.peerGroup(row) + 1)
                  / (double) partition.size();
    };
  }

  /** The first tiles take one more row each, until the remainder is used up. */
  private static long tile(Partition partition, long row, long tiles) {
    long small = partition.size() / tiles;
    long large = partition.size() % tiles;
    return 1 + (row < large * (small + 1) ? row / (small + 1) : (row - large) / small);
  }

  private static Results neighbour(
      Partition partition, List<Expression> arguments, boolean forwards, boolean skipNulls) {
    Counted values = new Counted(partition, arguments.get(0), skipNulls);
    return (index, row) -> {
      long steps =
          arguments.size() > 1 ? partition.rowCount(arguments.get(1), row, "LAG or LEAD") : 1;
      if (steps == 0) {
        return arguments.get(0).evaluate(partition.run, row);
      }
      long at =
          forwards ? values.before(index + 1, 0) + steps - 1 : values.before(index, 0) - steps;
      if (at >= 0 && at < values.before(partition.size(), 1)) {
        return values.get(at);
      }
      return arguments.size() > 2 ? arguments.get(2).evaluate(partition.run, row) : null;
    };
  }

  private static Results nth(
      Partition partition,
      List<Expression> arguments,
      Frame frame,
      boolean last,
      boolean skipNulls) {
    Counted values = new Counted(partition, arguments.get(0), skipNulls);
    Frame.Ranges frames = frame.over(partition);
    return (index, row) -> {
      long wanted =
          arguments.size() > 1 ? positive(partition, row, arguments.get(1), "NTH_VALUE") : 1;
      List<Frame.Range> ranges = frames.of(index, row);
      for (int i = 0; i < ranges.size(); i++) {
        Frame.Range range = ranges.get(last ? ranges.size() - 1 - i : i);
        long from = values.before(range.from(), 2 * i);
        long to = values.before(range.to(), 2 * i + 1);
        if (wanted <= to - from) {
          return values.get(last ? to - wanted : from + wanted - 1);
        }
        wanted -= to - from;
      }
      return null;
    };
  }

  private static long positive(
      Partition partition, @Nullable Object[] row, Expression count, String function) {
    long value = partition.rowCount(count, row, function);
    if (value == 0) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, function + " takes a number above zero");
    }
    return value;
  }

  /** The values that a function steps through: all of a partition's, or those that are not NULL. */
  private static final class Counted {
    private final Run run;
    private final Expression value;
    private final RowBuffer.Reader values;

    /** With IGNORE NULLS, how many values come before each row. */
    private final @Nullable RowBuffer counts;

    private final List<RowBuffer.Reader> countReaders = new ArrayList<>();

    Counted(Partition partition, Expression value, boolean skipNulls) {
      this.run = partition.run;
      this.value = value;
      if (!skipNulls) {
        values = partition.reader();
        counts = null;
        return;
      }
      RowBuffer known = new RowBuffer(run.memory());
      RowBuffer running = new RowBuffer(run.memory());
      running.add(new Object[] {0L});
      partition
          .all()
          .forEach(
              row -> {
                run.tick();
                if (value.evaluate(run, row) != null) {
                  known.add(row);
                }
                running.add(new Object[] {known.size()});
              });
      values = known.reader();
      counts = running;
    }

    /** Each position that moves through the rows names a reader of its own. */
    long before(long index, int reader) {
      if (counts == null) {
        return index;
      }
      while (countReaders.size() <= reader) {
        countReaders.add(counts.reader());
      }
      return (Long) requireNonNull(countReaders.get(reader).get(index)[0]);
    }

    @Nullable Object get(long number) {
      return value.evaluate(run, values.get(number));
    }
  }
}
