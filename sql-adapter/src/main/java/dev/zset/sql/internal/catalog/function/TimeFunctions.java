package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.FunctionDefinition.define;
import static dev.zset.sql.internal.catalog.function.ValueType.BIGINT;
import static dev.zset.sql.internal.catalog.function.ValueType.DATE;
import static dev.zset.sql.internal.catalog.function.ValueType.DOUBLE;
import static dev.zset.sql.internal.catalog.function.ValueType.INTEGER;
import static dev.zset.sql.internal.catalog.function.ValueType.INTERVAL;
import static dev.zset.sql.internal.catalog.function.ValueType.NUMBER;
import static dev.zset.sql.internal.catalog.function.ValueType.TEXT;
import static dev.zset.sql.internal.catalog.function.ValueType.TIME;
import static dev.zset.sql.internal.catalog.function.ValueType.TIMESTAMP;
import static dev.zset.sql.internal.catalog.function.ValueType.UNIT;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.interval.Interval;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.NumberPattern;
import dev.zset.sql.internal.value.TimeField;
import dev.zset.sql.internal.value.TimePattern;
import dev.zset.sql.internal.value.Times;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The functions of dates and times, all in UTC. */
public final class TimeFunctions {
  /** The years 1 to 9999, which are SQL's. */
  private static final double FIRST_MILLIS = -62_135_596_800_000.0;

  private static final double LAST_MILLIS = 253_402_300_799_999.0;

  /** An interval's has its fraction, so that dividing it into hours does not truncate. */
  private static final FunctionDefinition EPOCH =
      FunctionDefinition.internal("EPOCH", "EXTRACT(EPOCH FROM time)")
          .of(TIMESTAMP, BIGINT, TimeField.EPOCH::of)
          .monotone()
          .of(TIME, BIGINT, clock -> TimeField.EPOCH.ofClock(clock))
          .of(INTERVAL, DOUBLE, Interval::epoch);

  private static final FunctionDefinition CEILING =
      FunctionDefinition.internal("DATE_CEIL", "CEIL(time TO unit)")
          .of(
              List.of(TIMESTAMP, UNIT),
              TIMESTAMP,
              byUnit((unit, time) -> unit.ceiling((Long) time)))
          .monotone()
          .of(
              List.of(DATE, UNIT),
              DATE,
              byUnit((unit, day) -> Times.dayOf(unit.ceiling(midnight(day)))))
          .monotone()
          .of(
              List.of(TIME, UNIT),
              TIME,
              byUnit((unit, clock) -> Times.timeOf(unit.ceiling((Integer) clock))));

  private static final FunctionDefinition TO_PLACES =
      FunctionDefinition.internal("ROUND_SECONDS", "CAST(time AS TIMESTAMP(places))")
          .of(TIMESTAMP, INTEGER, TIMESTAMP, TimeFunctions::toPlaces)
          .monotone()
          .of(
              TIME,
              INTEGER,
              TIME,
              (clock, places) -> {
                long rounded = toPlaces(clock, places);
                return (int)
                    (rounded < Times.MILLIS_PER_DAY
                        ? rounded
                        : rounded - LongMath.pow(10, 3 - places));
              });

  private TimeFunctions() {}

  static List<FunctionDefinition> rows() {
    return List.of(
        define("TIMESTAMP_SECONDS(seconds)", "The time of a score in epoch seconds")
            .alias("FROM_UNIXTIME")
            .of(DOUBLE, TIMESTAMP, seconds -> timestamp(seconds, 1000))
            .monotone(),
        define("TIMESTAMP_MILLIS(milliseconds)", "The time of a score in epoch milliseconds")
            .of(DOUBLE, TIMESTAMP, millis -> timestamp(millis, 1))
            .monotone(),
        define("UNIX_SECONDS([time])", "Whole seconds since the epoch; by default, now")
            .alias("UNIX_TIMESTAMP")
            .of(TIMESTAMP, BIGINT, TimeField.EPOCH::of)
            .monotone()
            .of(List.of(), BIGINT, (call, arguments) -> (run, row) -> run.startMillis() / 1000),
        define("UNIX_MILLIS(time)", "Milliseconds since the epoch")
            .of(TIMESTAMP, BIGINT, time -> time)
            .monotone(),
        define("CURRENT_TIMESTAMP", "When the statement began")
            .alias("LOCALTIMESTAMP", "NOW")
            .of(List.of(INTEGER), TIMESTAMP, now(time -> time))
            .optionalAfter(0),
        define("CURRENT_DATE", "The day on which the statement began")
            .alias("CURDATE")
            .of(List.of(), DATE, now(Times::dayOf)),
        define("CURRENT_TIME", "The time of day at which the statement began")
            .alias("LOCALTIME", "CURTIME")
            .of(List.of(INTEGER), TIME, now(Times::timeOf))
            .optionalAfter(0),
        define(
                "TO_TIMESTAMP(seconds), TO_TIMESTAMP(text, pattern)",
                "The time of a score in epoch seconds, or of text in a pattern")
            .of(DOUBLE, TIMESTAMP, seconds -> timestamp(seconds, 1000))
            .monotone()
            .of(
                List.of(TEXT, TEXT),
                TIMESTAMP,
                byPattern((pattern, text) -> pattern.parse((String) text))),
        define("TO_DATE(text, pattern)", "Reads a date")
            .of(
                List.of(TEXT, TEXT),
                DATE,
                byPattern((pattern, text) -> Times.dayOf(pattern.parse((String) text)))),
        define(
                "TO_CHAR(x, pattern)",
                "Writes a time as in 'YYYY-MM-DD HH24:MI', or a number as in 'FM999,990.00'")
            .of(
                List.of(TIMESTAMP, TEXT),
                TEXT,
                byPattern((pattern, time) -> pattern.format((Long) time)))
            .of(
                List.of(TIME, TEXT),
                TEXT,
                byPattern((pattern, clock) -> pattern.format(new Interval(0, 0, (Integer) clock))))
            .of(
                List.of(INTERVAL, TEXT),
                TEXT,
                byPattern((pattern, length) -> pattern.format((Interval) length)))
            .of(
                List.of(NUMBER, TEXT),
                TEXT,
                (call, arguments) ->
                    Strict.binary(
                        arguments[0],
                        Strict.unary(arguments[1], pattern -> new NumberPattern((String) pattern)),
                        (number, pattern) -> ((NumberPattern) pattern).format((Number) number))),
        define("DATE(time)", "The date of a time").of(TIMESTAMP, DATE, Times::dayOf).monotone(),
        define("MAKE_DATE(year, month, day)", "A date from its fields")
            .of(INTEGER, INTEGER, INTEGER, DATE, TimeFunctions::makeDate),
        define(
                "DATE_TRUNC(unit, time)",
                "The start of the hour, day, week or other unit; also FLOOR(time TO unit)")
            .rewrittenBy(
                (arguments, place) ->
                    arguments.size() != 2
                        ? null
                        : Calls.of(
                            "DATE_TRUNC",
                            place,
                            arguments.get(1),
                            Calls.unitText(arguments.get(0))))
            .of(
                List.of(TIMESTAMP, UNIT),
                TIMESTAMP,
                byUnit((unit, time) -> unit.floor((Long) time)))
            .monotone()
            .of(
                List.of(DATE, UNIT),
                DATE,
                byUnit((unit, day) -> Times.dayOf(unit.floor(midnight(day)))))
            .monotone()
            .of(
                List.of(TIME, UNIT),
                TIME,
                byUnit((unit, clock) -> Times.timeOf(unit.floor((Integer) clock)))),
        define(
                "DATE_BIN(stride, time, origin)",
                "The start of the time's bin, with bins of any fixed length")
            .rewrittenBy(
                (arguments, place) ->
                    arguments.size() != 3
                        ? null
                        : Calls.of(
                            "DATE_BIN",
                            place,
                            arguments.get(1),
                            arguments.get(0),
                            arguments.get(2)))
            .of(TIMESTAMP, INTERVAL, TIMESTAMP, TIMESTAMP, TimeFunctions::bin)
            .monotone(),
        define(
                "EXTRACT(field FROM time)",
                "A field of a time or an interval, such as HOUR, ISODOW or EPOCH")
            .rewrittenBy(TimeFunctions::extract)
            .of(List.of(TIMESTAMP, UNIT), BIGINT, byUnit((field, time) -> field.of((Long) time)))
            .of(
                List.of(TIME, UNIT),
                BIGINT,
                byUnit((field, clock) -> field.ofClock((Integer) clock)))
            .of(
                List.of(INTERVAL, UNIT),
                BIGINT,
                byUnit((field, length) -> field.of((Interval) length))),
        define("DATE_PART(field, time)", "The same as EXTRACT").rewrittenBy(TimeFunctions::extract),
        field(define("YEAR(time)", "The year"), TimeField.YEAR)
            .monotone()
            .of(INTERVAL, BIGINT, TimeField.YEAR::of),
        field(define("QUARTER(time)", "The quarter, from 1"), TimeField.QUARTER),
        field(define("MONTH(time)", "The month, from 1"), TimeField.MONTH)
            .of(INTERVAL, BIGINT, TimeField.MONTH::of),
        field(define("WEEK(time)", "The ISO week, from 1"), TimeField.WEEK),
        field(define("DAYOFMONTH(time)", "The day of the month").alias("DAY"), TimeField.DAY)
            .of(INTERVAL, BIGINT, TimeField.DAY::of),
        field(define("DAYOFWEEK(time)", "The day of the week, with Sunday as 1"), TimeField.DOW),
        field(define("DAYOFYEAR(time)", "The day of the year"), TimeField.DOY),
        field(define("HOUR(time)", "The hour"), TimeField.HOUR)
            .of(TIME, BIGINT, clock -> TimeField.HOUR.ofClock(clock))
            .of(INTERVAL, BIGINT, TimeField.HOUR::of),
        field(define("MINUTE(time)", "The minute"), TimeField.MINUTE)
            .of(TIME, BIGINT, clock -> TimeField.MINUTE.ofClock(clock))
            .of(INTERVAL, BIGINT, TimeField.MINUTE::of),
        field(define("SECOND(time)", "The whole second"), TimeField.SECOND)
            .of(TIME, BIGINT, clock -> TimeField.SECOND.ofClock(clock))
            .of(INTERVAL, BIGINT, TimeField.SECOND::of),
        define("DAYNAME(time)", "The day of the week, in English")
            .of(TIMESTAMP, TEXT, time -> capitalized(Times.at(time).getDayOfWeek())),
        define("MONTHNAME(time)", "The month, in English")
            .of(TIMESTAMP, TEXT, time -> capitalized(Times.at(time).getMonth())),
        define("LAST_DAY(time)", "The last day of the month")
            .of(
                TIMESTAMP,
                DATE,
                time ->
                    Times.dayOf(
                        Times.millisOf(Times.at(time).with(TemporalAdjusters.lastDayOfMonth()))))
            .monotone(),
        define("DATEADD(unit, count, time)", "Adds whole units")
            .alias("TIMESTAMPADD")
            .rewrittenBy(
                (arguments, place) ->
                    arguments.size() != 3
                        ? null
                        : Calls.of(
                            "+",
                            place,
                            arguments.get(2),
                            Calls.interval(
                                whole(arguments.get(1)), Calls.unit(arguments.get(0)), place))),
        define(
                "DATEDIFF(unit, from, to)",
                "How many starts of a unit lie after one time and up to another")
            .alias("TIMESTAMPDIFF")
            .rewrittenBy(
                (arguments, place) ->
                    arguments.size() != 3
                        ? null
                        : Calls.of(
                            "DATEDIFF",
                            place,
                            arguments.get(1),
                            arguments.get(2),
                            Calls.unitText(arguments.get(0))))
            .of(
                TIMESTAMP,
                TIMESTAMP,
                UNIT,
                BIGINT,
                (from, to, unit) -> TimeField.named(unit).countBetween(from, to))
            .of(
                TIME,
                TIME,
                UNIT,
                BIGINT,
                (from, to, unit) -> TimeField.named(unit).countBetween(from, to)),
        define(
                "AGE([later, ]time)",
                "The difference in years, months, days and time; by default, from today")
            .of(TIMESTAMP, TIMESTAMP, INTERVAL, TimeFunctions::age)
            .of(
                List.of(TIMESTAMP),
                INTERVAL,
                (call, arguments) ->
                    Strict.inRun(
                        arguments,
                        (run, values) ->
                            age(TimeField.DAY.floor(run.startMillis()), (Long) values[0]))));
  }

  /** Spells {@code FLOOR(time TO unit)} or {@code CEIL(time TO unit)}. */
  public static SqlNode toUnit(SqlCall call) {
    SqlNode[] arguments = {call.operand(0), Calls.unitText(call.operand(1))};
    SqlParserPos place = call.getParserPosition();
    return call.getKind() == SqlKind.FLOOR
        ? Calls.of("DATE_TRUNC", place, arguments)
        : Calls.of(CEILING, place, arguments);
  }

  /** Rounds a time or timestamp to fewer than three places. */
  public static SqlNode toPlaces(SqlNode time, int places) {
    SqlParserPos place = time.getParserPosition();
    return Calls.of(
        TO_PLACES, place, time, SqlLiteral.createExactNumeric(Integer.toString(places), place));
  }

  private static long toPlaces(long time, int places) {
    long step = LongMath.pow(10, 3 - Ints.constrainToRange(places, 0, 3));
    return Math.floorDiv(time + step / 2, step) * step;
  }

  private static SqlNode whole(SqlNode count) {
    return count instanceof SqlNumericLiteral literal && literal.isInteger()
        ? count
        : Calls.cast(count, SqlTypeName.BIGINT);
  }

  private static @Nullable SqlNode extract(List<SqlNode> arguments, SqlParserPos place) {
    if (arguments.size() != 2) {
      return null;
    }
    SqlNode unit = Calls.unitText(arguments.get(0));
    TimeField field = unit instanceof SqlLiteral ? Calls.unit(unit) : null;
    // These two rise with the time, which the optimizer reads from the function.
    return field == TimeField.EPOCH
        ? Calls.of(EPOCH, place, arguments.get(1))
        : field == TimeField.YEAR
            ? Calls.of("YEAR", place, arguments.get(1))
            : Calls.of("EXTRACT", place, arguments.get(1), unit);
  }

  private static FunctionDefinition field(FunctionDefinition row, TimeField field) {
    return row.of(TIMESTAMP, BIGINT, field::of);
  }

  private static Overload.Implementation byUnit(BiFunction<TimeField, Object, Object> body) {
    return (call, arguments) ->
        Strict.binary(
            arguments[0],
            Strict.unary(arguments[1], name -> TimeField.named((String) name)),
            (value, unit) -> body.apply((TimeField) unit, value));
  }

  private static Overload.Implementation byPattern(BiFunction<TimePattern, Object, Object> body) {
    return (call, arguments) ->
        Strict.binary(
            arguments[0],
            Strict.unary(arguments[1], pattern -> new TimePattern((String) pattern)),
            (value, pattern) -> body.apply((TimePattern) pattern, value));
  }

  private static Overload.Implementation now(LongFunction<Object> part) {
    return (call, arguments) ->
        Strict.inRun(
            arguments,
            (run, places) ->
                part.apply(
                    places.length == 0
                        ? run.startMillis()
                        : toPlaces(run.startMillis(), (Integer) places[0])));
  }

  private static long midnight(Object day) {
    return (Integer) day * Times.MILLIS_PER_DAY;
  }

  private static String capitalized(Enum<?> name) {
    return name.name().charAt(0) + name.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private static long timestamp(double time, int millisPerUnit) {
    double millis = time * millisPerUnit;
    if (!(millis >= FIRST_MILLIS && millis <= LAST_MILLIS)) {
      throw new SqlFailure(
          SqlState.BAD_DATETIME,
          "The epoch time "
              + Casts.toText(time)
              + " is outside the years 1 to 9999"
              + (millisPerUnit > 1 ? "; for milliseconds use TIMESTAMP_MILLIS" : ""));
    }
    return Math.round(millis);
  }

  private static int makeDate(int year, int month, int day) {
    return Times.dayOf(
        Times.parseTimestamp(String.format(Locale.ROOT, "%04d-%02d-%02d", year, month, day)));
  }

  private static long bin(long time, Interval stride, long origin) {
    if (stride.months() != 0 || stride.length() <= 0) {
      throw new SqlFailure(
          SqlState.BAD_ARGUMENT,
          "DATE_BIN takes a stride above zero, of days or less; for months use DATE_TRUNC");
    }
    return Times.checked(time - Math.floorMod(time - origin, stride.length()));
  }

  /** Subtracts field by field, and borrows the days of the earlier time's month. */
  static Interval age(long later, long earlier) {
    if (later < earlier) {
      return age(/* later= */ earlier, /* earlier= */ later).negated();
    }
    long clock = (long) Times.timeOf(later) - Times.timeOf(earlier);
    long days = TimeField.DAY.of(later) - TimeField.DAY.of(earlier) - (clock < 0 ? 1 : 0);
    return Interval.of(
        TimeField.MONTH.countBetween(earlier, later) - (days < 0 ? 1 : 0),
        days + (days < 0 ? Times.at(earlier).toLocalDate().lengthOfMonth() : 0),
        Times.timeOf(clock));
  }
}
