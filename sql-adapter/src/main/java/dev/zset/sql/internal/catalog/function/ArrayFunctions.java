package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.ARRAY;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.INTERVAL;
import static dev.zset.sql.internal.catalog.function.ValueType.NUMBER;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;
import static dev.zset.sql.internal.catalog.function.ValueType.TIMESTAMP;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.interval.Interval;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.jspecify.annotations.Nullable;

/** Arrays, and the series that stand for a table. A value is a {@link List}. */
final class ArrayFunctions {
  /** The most rows in a series of months, which unlike the others is held in memory. */
  private static final int MAX_MONTHLY_STEPS = 120_000;

  private ArrayFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define(
                "GENERATE_SERIES(first, last[, step])",
                "A table of numbers or times, for filling gaps")
            .returningArray()
            .rewrittenBy(
                (arguments, place) -> {
                  throw new CallFailure(
                      SqlState.UNSUPPORTED,
                      "GENERATE_SERIES gives rows; write it in FROM, or once in the select list of a query that has no FROM",
                      place);
                })
            .of(List.of(NUMBER, NUMBER, NUMBER), NUMBER, ArrayFunctions::numbers)
            .optionalAfter(2)
            .of(
                List.of(TIMESTAMP, TIMESTAMP, INTERVAL),
                TIMESTAMP,
                (call, arguments) ->
                    Strict.inRun(
                        arguments,
                        (run, values) ->
                            times((Long) values[0], (Long) values[1], (Interval) values[2]))),
        define("CARDINALITY(array)", "The number of elements")
            .of(ARRAY, INTEGER, array -> ((List<?>) array).size()),
        define("ARRAY_LENGTH(array, 1)", "The number of elements, or NULL for none")
            .of(
                ARRAY,
                INTEGER,
                INTEGER,
                (array, dimension) ->
                    dimension != 1 || ((List<?>) array).isEmpty() ? null : ((List<?>) array).size())
            .nulls(Overload.Nulls.POSSIBLE),
        define("STRING_TO_ARRAY(text, separator)", "The parts between separators")
            .of(
                TEXT,
                TEXT,
                ARRAY,
                (text, separator) ->
                    text.isEmpty()
                        ? List.of()
                        : separator.isEmpty()
                            ? List.of(text)
                            : Splitter.on(separator).splitToList(text)),
        define("ARRAY_TO_STRING(array, separator)", "The elements that are not NULL, joined")
            .of(
                List.of(ARRAY, TEXT),
                TEXT,
                (call, arguments) -> {
                  RelDataType element = call.getOperands().get(0).getType().getComponentType();
                  Function<Object, String> print =
                      element == null ? Casts::toText : Casts.printer(element);
                  return Strict.binary(
                      arguments[0],
                      arguments[1],
                      (array, separator) ->
                          TextFunctions.join(
                              (String) separator,
                              ((List<?>) array)
                                  .stream().filter(Objects::nonNull).map(print).toArray(),
                              0));
                }));
  }

  static Object concat(Object first, Object second) {
    List<?> a = (List<?>) first;
    List<?> b = (List<?>) second;
    return TextFunctions.limited(
        "||", (long) a.size() + b.size(), () -> Stream.concat(a.stream(), b.stream()).toList());
  }

  /** Evaluates {@code array[position]}. */
  static @Nullable Object element(Object array, Object position) {
    long index = Numbers.toLong(Numbers.of(position)) - 1;
    return index >= 0 && index < ((List<?>) array).size()
        ? ((List<?>) array).get((int) index)
        : null;
  }

  private static Expression numbers(RexCall call, Expression[] arguments) {
    UnaryOperator<Object> box = Casts.toNumber(requireNonNull(call.getType().getComponentType()));
    return Strict.inRun(
        arguments,
        (run, values) -> {
          BigDecimal first = Numbers.toDecimal((Number) values[0]);
          BigDecimal step =
              values.length > 2 ? Numbers.toDecimal((Number) values[2]) : BigDecimal.ONE;
          return series(
              Numbers.toDecimal((Number) values[1]).subtract(first),
              step,
              i -> box.apply(first.add(step.multiply(BigDecimal.valueOf(i)))));
        });
  }

  private static List<Object> times(long first, long last, Interval step) {
    if (step.months() == 0 || step.length() == 0) {
      return series(
          BigDecimal.valueOf(last - first),
          BigDecimal.valueOf(step.length()),
          i -> first + i * step.length());
    }
    // Each step starts from the one before, so a day that a short month cut stays cut.
    List<Object> times = new ArrayList<>();
    for (long time = first;
        step.length() > 0 ? time <= last : time >= last;
        time = step.addTo(time)) {
      if (times.size() == MAX_MONTHLY_STEPS) {
        throw tooLong(MAX_MONTHLY_STEPS);
      }
      times.add(time);
    }
    return times;
  }

  /** Returns a list that computes each element when it is read. */
  private static List<Object> series(
      BigDecimal distance, BigDecimal step, IntFunction<Object> element) {
    if (step.signum() == 0) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "The step of GENERATE_SERIES cannot be zero");
    }
    BigDecimal count =
        distance.divide(step, 0, RoundingMode.FLOOR).add(BigDecimal.ONE).max(BigDecimal.ZERO);
    if (count.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
      throw tooLong(Integer.MAX_VALUE);
    }
    int size = count.intValue();
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return element.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  private static SqlFailure tooLong(int limit) {
    return new SqlFailure(
        SqlState.LIMIT, "GENERATE_SERIES would make more than " + limit + " rows");
  }
}
