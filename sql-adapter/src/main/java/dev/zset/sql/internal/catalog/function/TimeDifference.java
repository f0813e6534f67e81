package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.TimeFunctions.EPOCH_WEEKDAY;
import static java.util.Objects.requireNonNull;
import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.execute.Expression;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.function.LongUnaryOperator;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.ReturnTypes;

/**
 * TIMESTAMPDIFF as H2 has it: how many starts of a unit lie between two times. Calcite's overflows
 * on milliseconds, and takes a DATE's days for milliseconds.
 */
public final class TimeDifference {
  /** Takes the unit's name and two timestamps. */
  public static final SqlOperator OPERATOR =
      new InternalFunction("TIME_DIFFERENCE", ReturnTypes.BIGINT_NULLABLE);

  private TimeDifference() {}

  static Expression compile(RexCall call, Expression[] operands) {
    String unit = requireNonNull(RexLiteral.stringValue(call.getOperands().get(0)));
    LongUnaryOperator count =
        switch (unit) {
          case "MILLISECOND" -> millis -> millis;
          case "SECOND" -> millis -> Math.floorDiv(millis, 1000);
          case "MINUTE" -> millis -> Math.floorDiv(millis, 60_000);
          case "HOUR" -> millis -> Math.floorDiv(millis, 3_600_000);
          case "DAY" -> TimeDifference::days;
          case "WEEK" -> millis -> Math.floorDiv(days(millis) + EPOCH_WEEKDAY, 7);
          case "MONTH" -> TimeDifference::months;
          case "QUARTER" -> millis -> months(millis) / 3;
          case "YEAR" -> millis -> months(millis) / 12;
          default ->
              throw new SqlFailure(
                  SqlState.UNSUPPORTED, "TIMESTAMPDIFF in " + unit + " is not supported");
        };
    return Strict.binary(
        operands[1],
        operands[2],
        (from, to) -> count.applyAsLong((Long) to) - count.applyAsLong((Long) from));
  }

  private static long days(long millis) {
    return Math.floorDiv(millis, MILLIS_PER_DAY);
  }

  private static long months(long millis) {
    return LocalDate.ofEpochDay(days(millis)).getLong(ChronoField.PROLEPTIC_MONTH);
  }
}
