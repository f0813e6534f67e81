package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.ANY;
import static dev.zset.sql.internal.catalog.function.ValueType.BOOLEAN;
import static dev.zset.sql.internal.catalog.function.ValueType.DATE;
import static dev.zset.sql.internal.catalog.function.ValueType.DAYS;
import static dev.zset.sql.internal.catalog.function.ValueType.DOUBLE;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.INTERVAL;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;
import static dev.zset.sql.internal.catalog.function.ValueType.TIME;
import static dev.zset.sql.internal.catalog.function.ValueType.TIMESTAMP;
import static dev.zset.sql.internal.catalog.function.ValueType.WHOLE;

import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.aggregate.IntervalSum;
import dev.zset.sql.internal.interval.Interval;
import dev.zset.sql.internal.value.Arithmetic;
import dev.zset.sql.internal.value.TimeField;
import dev.zset.sql.internal.value.Times;
import dev.zset.sql.internal.value.Values;
import java.time.Instant;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Arithmetic on dates, times and intervals. */
public final class TimeOperators {
  private static final FunctionDefinition NEGATION =
      FunctionDefinition.internal("NEGATE", "-interval")
          .of(DAYS, DAYS, Interval::negated)
          .of(INTERVAL, INTERVAL, Interval::negated);

  private static final FunctionDefinition OVERLAPS =
      FunctionDefinition.internal("OVERLAPS", "(start, end) OVERLAPS (start, end)")
          .of(
              List.of(ANY, ANY, ANY, ANY),
              BOOLEAN,
              (call, arguments) ->
                  (run, row) -> overlaps(Expression.evaluateAll(arguments, run, row)));

  private static final FunctionDefinition PERIOD_END =
      FunctionDefinition.internal("OVERLAPS_END", "(start, end) or (start, interval)")
          .of(List.of(TIMESTAMP, TIMESTAMP), TIMESTAMP, (call, arguments) -> arguments[1])
          .of(List.of(TIME, TIME), TIME, (call, arguments) -> arguments[1])
          .of(TIMESTAMP, INTERVAL, TIMESTAMP, (start, length) -> length.addTo(start))
          .of(TIME, INTERVAL, TIME, TimeOperators::onClock);

  private TimeOperators() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        FunctionDefinition.operator(
                "+",
                "time + interval",
                "Adds an interval, or a number of days; a date plus a time of day is a TIMESTAMP")
            .of(DATE, DAYS, DATE, TimeOperators::onDate)
            .monotone()
            .of(DAYS, DATE, DATE, (length, day) -> onDate(day, length))
            .of(TIMESTAMP, INTERVAL, TIMESTAMP, (time, length) -> length.addTo(time))
            .monotone()
            .of(INTERVAL, TIMESTAMP, TIMESTAMP, Interval::addTo)
            .of(DATE, WHOLE, DATE, (day, days) -> onDate(day, days(days)))
            .monotone()
            .of(WHOLE, DATE, DATE, (days, day) -> onDate(day, days(days)))
            .of(TIMESTAMP, DOUBLE, TIMESTAMP, (time, days) -> days(days).addTo(time))
            .monotone()
            .of(DOUBLE, TIMESTAMP, TIMESTAMP, (days, time) -> days(days).addTo(time))
            .of(TIMESTAMP, TIME, TIMESTAMP, (time, clock) -> Times.checked(time + clock))
            .of(TIME, TIMESTAMP, TIMESTAMP, (clock, time) -> Times.checked(time + clock))
            .of(TIME, INTERVAL, TIME, TimeOperators::onClock)
            .of(INTERVAL, TIME, TIME, (length, clock) -> onClock(clock, length))
            .of(DAYS, DAYS, DAYS, Interval::plus)
            .of(INTERVAL, INTERVAL, INTERVAL, Interval::plus),
        FunctionDefinition.operator(
                "-",
                "time - time",
                "Days between dates, or the interval between times; also takes away an interval or days")
            .of(DATE, DATE, INTEGER, (later, earlier) -> later - earlier)
            .monotone()
            .of(
                TIMESTAMP,
                TIMESTAMP,
                INTERVAL,
                (later, earlier) -> Interval.between(earlier, later))
            .monotone()
            .of(TIME, TIME, INTERVAL, (later, earlier) -> Interval.between(earlier, later))
            .of(DATE, DAYS, DATE, (day, length) -> onDate(day, length.negated()))
            .monotone()
            .of(TIMESTAMP, INTERVAL, TIMESTAMP, (time, length) -> length.negated().addTo(time))
            .monotone()
            .of(DATE, WHOLE, DATE, (day, days) -> onDate(day, days(days).negated()))
            .monotone()
            .of(TIMESTAMP, DOUBLE, TIMESTAMP, (time, days) -> days(-days).addTo(time))
            .monotone()
            .of(TIMESTAMP, TIME, TIMESTAMP, (time, clock) -> Times.checked(time - clock))
            .of(TIME, INTERVAL, TIME, (clock, length) -> onClock(clock, length.negated()))
            .of(DAYS, DAYS, DAYS, (a, b) -> a.plus(b.negated()))
            .of(INTERVAL, INTERVAL, INTERVAL, (a, b) -> a.plus(b.negated())),
        FunctionDefinition.operator("*", "interval * x", "Scales an interval")
            .of(DAYS, WHOLE, DAYS, (length, factor) -> length.times(factor.doubleValue()))
            .of(WHOLE, DAYS, DAYS, (factor, length) -> length.times(factor.doubleValue()))
            .of(INTERVAL, DOUBLE, INTERVAL, Interval::times)
            .of(DOUBLE, INTERVAL, INTERVAL, (factor, length) -> length.times(factor)),
        FunctionDefinition.operator(
                "/", "interval / x", "Divides an interval by a number, or by another")
            .of(
                INTERVAL,
                DOUBLE,
                INTERVAL,
                (length, divisor) -> {
                  if (divisor == 0) {
                    throw Arithmetic.divisionByZero();
                  }
                  return length.dividedBy(divisor);
                })
            .of(
                INTERVAL,
                INTERVAL,
                DOUBLE,
                (a, b) -> Arithmetic.DIVIDE.apply((double) a.length(), (double) b.length())),
        FunctionDefinition.operator(
                "AT TIME ZONE",
                "time AT TIME ZONE zone",
                "The wall clock of a zone, such as 'Asia/Tokyo' or '+02:00'")
            .of(
                List.of(TIMESTAMP, TEXT),
                TIMESTAMP,
                (call, arguments) -> inZone(arguments[0], arguments[1])),
        define("TIMEZONE(zone, time)", "The same as AT TIME ZONE")
            .of(
                List.of(TEXT, TIMESTAMP),
                TIMESTAMP,
                (call, arguments) -> inZone(arguments[1], arguments[0])));
  }

  /**
   * Gives an arithmetic call, SUM or AVG its meaning here, in place, if an operand is a time or an
   * interval.
   */
  public static void claim(SqlNode node, Function<SqlNode, RelDataType> typeOf) {
    if (node.getKind() == SqlKind.OVER || node.getKind() == SqlKind.FILTER) {
      claim(((SqlCall) node).operand(0), typeOf);
    } else if (node instanceof SqlBasicCall sum
        && (sum.getKind() == SqlKind.SUM || sum.getKind() == SqlKind.AVG)
        && sum.operandCount() == 1
        && SqlTypeUtil.isInterval(typeOf.apply(sum.operand(0)))) {
      sum.setOperator(new IntervalSum(sum.getKind() == SqlKind.AVG));
    } else if (node instanceof SqlBasicCall call
        && (call.getKind() == SqlKind.MINUS_PREFIX
            || (call.isA(SqlKind.BINARY_ARITHMETIC) && call.getKind() != SqlKind.MOD))
        && call.getOperandList().stream()
            .map(typeOf)
            .anyMatch(type -> SqlTypeUtil.isDatetime(type) || SqlTypeUtil.isInterval(type))) {
      call.setOperator(
          call.operandCount() == 1
              ? new ScalarOperator(NEGATION)
              : FunctionTable.operator(call.getOperator().getName()));
    }
  }

  private static Interval days(Number count) {
    return TimeField.DAY.times(count.doubleValue());
  }

  private static int onDate(int day, Interval length) {
    return Times.dayOf(length.addTo(day * Times.MILLIS_PER_DAY));
  }

  private static int onClock(int clock, Interval length) {
    return Times.timeOf(clock + length.millis());
  }

  private static Expression inZone(Expression time, Expression zone) {
    return Strict.binary(
        time,
        Strict.unary(zone, name -> Times.zone((String) name).getRules()),
        (utc, rules) ->
            Times.checked(
                (Long) utc
                    + ((ZoneRules) rules)
                            .getOffset(Instant.ofEpochMilli((Long) utc))
                            .getTotalSeconds()
                        * 1000L));
  }

  /** Spells {@code (start, end) OVERLAPS (start, end)}, where an end may be an interval. */
  public static SqlNode overlaps(SqlCall call) {
    SqlParserPos place = call.getParserPosition();
    List<SqlNode> ends = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      if (!(operand instanceof SqlCall period
          && period.getKind() == SqlKind.ROW
          && period.operandCount() == 2)) {
        throw new CallFailure(SqlState.SYNTAX, "Write " + OVERLAPS.syntax(), place);
      }
      ends.add(period.operand(0));
      ends.add(Calls.of(PERIOD_END, place, SqlNode.clone(period.operand(0)), period.operand(1)));
    }
    return Calls.of(OVERLAPS, place, ends.toArray(new SqlNode[0]));
  }

  /** A period holds its start but not its end, and one of no length holds its start. */
  private static @Nullable Boolean overlaps(@Nullable Object[] ends) {
    Comparator<@Nullable Object> order = Comparator.nullsLast(Values::compare);
    Arrays.sort(ends, 0, 2, order);
    Arrays.sort(ends, 2, 4, order);
    if (ends[0] == null || ends[2] == null) {
      return null;
    }
    int starts = order.compare(ends[0], ends[2]);
    int earlier = starts < 0 ? 0 : 2;
    if (starts != 0
        && ends[earlier + 1] != null
        && order.compare(ends[2 - earlier], ends[earlier + 1]) < 0) {
      return true;
    }
    return (ends[1] == null || ends[3] == null) ? null : starts == 0;
  }
}
