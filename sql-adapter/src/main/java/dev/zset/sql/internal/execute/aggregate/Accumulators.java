package dev.zset.sql.internal.execute.aggregate;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.value.Arithmetic;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.Values;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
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

/** Finds the {@link Accumulator} for an aggregate function. */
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

  /** {@code descending} is the direction of a percentile's WITHIN GROUP. */
  static Supplier<Accumulator> of(SqlAggFunction function, RelDataType type, boolean descending) {
    SqlKind kind = function.getKind();
    if (function.equals(MEDIAN)) {
      return () -> new Percentile(true, false, 0.5);
    }
    return switch (kind) {
      case COUNT, REGR_COUNT -> Count::new;
      case SUM, SUM0, AVG -> sum(type, kind);
      case MIN, MAX, ARG_MIN, ARG_MAX -> () -> new Extreme(kind);
      case ANY_VALUE, SINGLE_VALUE -> () -> new Fold((first, next) -> first);
      case BIT_AND -> bitwise(type, (a, b) -> a & b);
      case BIT_OR -> bitwise(type, (a, b) -> a | b);
      case BIT_XOR -> bitwise(type, (a, b) -> a ^ b);
      case VAR_POP, VAR_SAMP, STDDEV_POP, STDDEV_SAMP, COVAR_POP, COVAR_SAMP ->
          () -> new Variance(kind);
      case PERCENTILE_CONT, PERCENTILE_DISC ->
          () -> new Percentile(kind == SqlKind.PERCENTILE_CONT, descending, Double.NaN);
      case MODE -> Mode::new;
      case LISTAGG, STRING_AGG, GROUP_CONCAT -> Joining::new;
      default ->
          throw new SqlFailure(SqlState.UNSUPPORTED, function.getName() + " is not supported here");
    };
  }

  private static Supplier<Accumulator> sum(RelDataType type, SqlKind kind) {
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      return () -> new DoubleSum(kind);
    }
    BinaryOperator<Number> add = Arithmetic.ADD.returning(type);
    Object zero = Casts.toNumber(type).apply(0);
    return () ->
        new Fold((total, next) -> add.apply((Number) total, (Number) next)) {
          @Override
          public @Nullable Object result() {
            Object total = super.result();
            if (total == null) {
              return kind == SqlKind.SUM0 ? zero : null;
            }
            return add.apply((Number) zero, (Number) total);
          }
        };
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

  private static final class Count implements Accumulator {
    private long count;

    @Override
    public void add(Object value, @Nullable Object second) {
      count++;
    }

    @Override
    public Object result() {
      return count;
    }
  }

  private static class Fold implements Accumulator {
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
    public @Nullable Object result() {
      return folded;
    }
  }

  /** MIN and MAX, and ARG_MIN and ARG_MAX, which return their second argument instead. */
  private static final class Extreme implements Accumulator {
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
    public @Nullable Object result() {
      return result;
    }
  }

  /** The most frequent value; of several, the lowest. */
  private static final class Mode implements Accumulator {
    private final Map<Object, Long> counts = new TreeMap<>(Values::compare);

    @Override
    public void add(Object value, @Nullable Object second) {
      counts.merge(value, 1L, Long::sum);
    }

    @Override
    public @Nullable Object result() {
      return counts.isEmpty()
          ? null
          : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
  }

  private static final class Joining implements Accumulator {
    private @Nullable StringBuilder text;

    @Override
    public void add(Object value, @Nullable Object separator) {
      text = text == null ? new StringBuilder() : text.append(separator == null ? "," : separator);
      text.append(Casts.toText(value));
    }

    @Override
    public @Nullable Object result() {
      return text == null ? null : text.toString();
    }
  }
}
