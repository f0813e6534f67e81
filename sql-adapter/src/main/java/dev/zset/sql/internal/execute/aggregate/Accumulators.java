package dev.zset.sql.internal.execute.aggregate;

import com.google.common.collect.Iterables;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.memory.RowFormat;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.Values;
import dev.zset.store.internal.ExactSum;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlBasicAggFunction;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Accumulator} for an aggregate function, and holds the simplest. */
public final class Accumulators {
  public static final SqlAggFunction MEDIAN =
      SqlBasicAggFunction.create(
          "MEDIAN",
          SqlKind.OTHER_FUNCTION,
          ReturnTypes.DOUBLE.andThen(SqlTypeTransforms.FORCE_NULLABLE),
          OperandTypes.NUMERIC);

  /** Calcite's own has the type of the sorted column, so it would truncate between two ranks. */
  public static final SqlAggFunction PERCENTILE_CONT =
      SqlBasicAggFunction.create(
              SqlKind.PERCENTILE_CONT,
              ReturnTypes.DOUBLE.andThen(SqlTypeTransforms.FORCE_NULLABLE),
              OperandTypes.NUMERIC)
          .withGroupOrder(Optionality.MANDATORY)
          .withPercentile(true);

  private Accumulators() {}

  /** Returns the states of a function whose values need no sorting. */
  static Supplier<Accumulator> of(SqlAggFunction function, RelDataType type) {
    SqlKind kind = function.getKind();
    if (function instanceof IntervalSum intervals) {
      return intervals::newState;
    }
    Statistic statistic = Statistic.of(function);
    if (statistic != null) {
      return () -> new Moments(statistic);
    }
    return switch (kind) {
      case COUNT, REGR_COUNT -> Count::new;
      case SUM, SUM0, AVG -> sum(type, kind);
      case MIN, MAX, ARG_MIN, ARG_MAX -> () -> new Extreme(kind);
      case ANY_VALUE -> () -> new Fold((first, next) -> first);
      case SINGLE_VALUE ->
          () ->
              new Fold(
                  (first, next) -> {
                    throw new SqlFailure(
                        SqlState.CARDINALITY, "SINGLE_VALUE met more than one value");
                  });
      case BIT_AND -> bitwise(type, (a, b) -> a & b);
      case BIT_OR -> bitwise(type, (a, b) -> a | b);
      case BIT_XOR -> bitwise(type, (a, b) -> a ^ b);
      case LISTAGG, STRING_AGG, GROUP_CONCAT -> Joining::new;
      default ->
          throw new SqlFailure(SqlState.UNSUPPORTED, function.getName() + " is not supported here");
    };
  }

  private static Supplier<Accumulator> sum(RelDataType type, SqlKind kind) {
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      return () -> new DoubleSum(kind);
    }
    UnaryOperator<Object> toResult = Casts.toNumber(type);
    return () -> new ExactNumberSum(kind == SqlKind.SUM0, toResult);
  }

  private static Supplier<Accumulator> bitwise(RelDataType type, LongBinaryOperator operator) {
    SqlTypeName name = type.getSqlTypeName();
    return () ->
        new Fold(
            (a, b) ->
                Numbers.toInteger(
                    operator.applyAsLong(((Number) a).longValue(), ((Number) b).longValue()),
                    name));
  }

  static final class Count implements Accumulator.Mergeable {
    private long count;

    @Override
    public void add(Object value, @Nullable Object second) {
      count++;
    }

    @Override
    public boolean remove(Object value) {
      count--;
      return true;
    }

    @Override
    public void merge(Mergeable later) {
      count += ((Count) later).count;
    }

    @Override
    public Object result() {
      return count;
    }
  }

  /**
   * SUM and AVG of doubles. The sum is exact until it is read, so the rows' order does not matter.
   */
  static final class DoubleSum implements Accumulator.Mergeable {
    final SqlKind kind;
    private final ExactSum sum = new ExactSum();
    private long count;

    DoubleSum(SqlKind kind) {
      this.kind = kind;
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      sum.add(((Number) value).doubleValue());
      count++;
    }

    @Override
    public boolean remove(Object value) {
      double number = ((Number) value).doubleValue();
      sum.add(-number);
      count--;
      return Double.isFinite(number);
    }

    @Override
    public void merge(Mergeable later) {
      sum.add(((DoubleSum) later).sum);
      count += ((DoubleSum) later).count;
    }

    @Override
    public @Nullable Object result() {
      return count == 0 && kind != SqlKind.SUM0 ? null : finish(kind, sum.value(), count);
    }

    static double finish(SqlKind kind, double sum, long count) {
      return kind == SqlKind.AVG ? sum / (double) count : sum;
    }
  }

  /** SUM of integers and decimals. Only the whole sum has to fit the result's type. */
  private static final class ExactNumberSum implements Accumulator.Mergeable {
    private final boolean zeroIfEmpty;
    private final UnaryOperator<Object> toResult;
    private long small;
    private BigDecimal large = BigDecimal.ZERO;
    private long count;

    ExactNumberSum(boolean zeroIfEmpty, UnaryOperator<Object> toResult) {
      this.zeroIfEmpty = zeroIfEmpty;
      this.toResult = toResult;
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      if (value instanceof BigDecimal decimal) {
        large = large.add(decimal);
      } else {
        addLong(((Number) value).longValue());
      }
      count++;
    }

    private void addLong(long value) {
      long sum = small + value;
      if (((small ^ sum) & (value ^ sum)) < 0) {
        large = large.add(BigDecimal.valueOf(value));
      } else {
        small = sum;
      }
    }

    @Override
    public boolean remove(Object value) {
      large = large.subtract(Numbers.toDecimal((Number) value));
      count--;
      return true;
    }

    @Override
    public void merge(Mergeable later) {
      ExactNumberSum other = (ExactNumberSum) later;
      addLong(other.small);
      large = large.add(other.large);
      count += other.count;
    }

    @Override
    public @Nullable Object result() {
      if (count == 0 && !zeroIfEmpty) {
        return null;
      }
      return toResult.apply(
          large.signum() == 0 && large.scale() == 0
              ? (Object) small
              : large.add(BigDecimal.valueOf(small)));
    }
  }

  private static final class Fold implements Accumulator.Mergeable {
    private final BinaryOperator<Object> combine;
    private @Nullable Object folded;

    Fold(BinaryOperator<Object> combine) {
      this.combine = combine;
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      folded = folded == null ? value : combine.apply(folded, value);
    }

    @Override
    public void merge(Mergeable later) {
      Object other = ((Fold) later).folded;
      if (other != null) {
        add(other, null);
      }
    }

    @Override
    public @Nullable Object result() {
      return folded;
    }

    @Override
    public long heapBytes() {
      return RowFormat.heapBytes(folded);
    }
  }

  /** MIN and MAX, and ARG_MIN and ARG_MAX, which return their second argument instead. */
  private static final class Extreme implements Accumulator.Mergeable {
    private final int wantedSign;
    private final boolean returnsSecond;
    private @Nullable Object best;
    private @Nullable Object result;

    Extreme(SqlKind kind) {
      wantedSign = kind == SqlKind.MAX || kind == SqlKind.ARG_MAX ? 1 : -1;
      returnsSecond = kind == SqlKind.ARG_MIN || kind == SqlKind.ARG_MAX;
    }

    @Override
    public void add(Object value, @Nullable Object second) {
      if (best == null || Integer.signum(Values.compare(value, best)) == wantedSign) {
        best = value;
        result = returnsSecond ? second : value;
      }
    }

    @Override
    public void merge(Mergeable later) {
      Extreme other = (Extreme) later;
      if (other.best != null) {
        add(other.best, other.result);
      }
    }

    @Override
    public @Nullable Object result() {
      return result;
    }

    @Override
    public long heapBytes() {
      return RowFormat.heapBytes(best) + (returnsSecond ? RowFormat.heapBytes(result) : 0);
    }
  }

  /** Keeps its text in pieces, since one builder would need twice its size at once to grow. */
  static final class Joining implements Accumulator {
    private static final int PIECE_CHARS = 16 * 1024;

    private final List<String> pieces = new ArrayList<>();
    private @Nullable StringBuilder tail;
    private long bytes;

    @Override
    public void add(Object value, @Nullable Object separator) {
      tail = tail == null ? new StringBuilder() : tail.append(separator == null ? "," : separator);
      tail.append(Casts.toText(value));
      if (tail.length() >= PIECE_CHARS) {
        pieces.add(tail.toString());
        bytes += (tail.chars().allMatch(c -> c <= 0xFF) ? 1L : 2L) * tail.length();
        tail.setLength(0);
      }
      if (bytes > Integer.MAX_VALUE / 2) {
        throw new SqlFailure(SqlState.LIMIT, "The text of an aggregate would pass 1 GB");
      }
    }

    @Override
    public @Nullable Object result() {
      return tail == null
          ? null
          : String.join("", Iterables.<CharSequence>concat(pieces, List.of(tail)));
    }

    @Override
    public long heapBytes() {
      return bytes;
    }
  }
}
