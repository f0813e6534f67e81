package dev.zset.sql.internal.catalog.function;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.value.Arithmetic;
import dev.zset.sql.internal.value.Numbers;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The operations on times that Calcite lacks, or gets wrong. */
final class TimeFunctions {
  /** The epoch is a Thursday, and weeks start on Monday. */
  static final long EPOCH_WEEKDAY = 3;

  private TimeFunctions() {}

  static @Nullable Expression compile(RexCall call, Expression[] operands) {
    if (SqlTypeUtil.isInterval(call.getType())) {
      Arithmetic arithmetic = Arithmetic.of(call.getKind());
      return arithmetic == Arithmetic.MULTIPLY || arithmetic == Arithmetic.DIVIDE
          ? scale(call, arithmetic, operands)
          : null;
    }
    boolean rounds = call.isA(SqlKind.FLOOR) || call.isA(SqlKind.CEIL);
    return rounds
            && operands.length == 2
            && call.getOperands().get(1) instanceof RexLiteral literal
            && literal.getValue() instanceof TimeUnitRange unit
        ? round(call, unit, operands[0])
        : null;
  }

  /** Multiplies or divides an interval by any number, where Calcite takes only exact ones. */
  private static Expression scale(RexCall call, Arithmetic arithmetic, Expression[] operands) {
    boolean months = call.getType().getSqlTypeName().isYearMonth();
    return Strict.binary(
        operands[0],
        operands[1],
        (left, right) -> {
          long length =
              Numbers.toLong(
                  arithmetic.apply(
                      Numbers.of(left).doubleValue(), Numbers.of(right).doubleValue()));
          return months ? Numbers.toInteger(length, SqlTypeName.INTEGER) : (Object) length;
        });
  }

  /**
   * Calcite starts weeks on Sunday, and takes a DATE's days for milliseconds in units below a day.
   */
  private static @Nullable Expression round(RexCall call, TimeUnitRange unit, Expression time) {
    boolean isDate = SqlTypeUtil.isDate(call.getType());
    if (unit != TimeUnitRange.WEEK) {
      boolean withinADay =
          switch (unit) {
            case HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, NANOSECOND -> true;
            default -> false;
          };
      return isDate && withinADay ? time : null;
    }
    long day = isDate ? 1 : MILLIS_PER_DAY;
    long lead = call.isA(SqlKind.CEIL) ? 7 * day - 1 : 0;
    return Strict.unary(
        time,
        value -> {
          long moment = ((Number) value).longValue() + lead;
          long monday = moment - Math.floorMod(moment + EPOCH_WEEKDAY * day, 7 * day);
          return isDate ? (Object) (int) monday : (Object) monday;
        });
  }
}
