package dev.zset.sql.internal.catalog.function;

import static dev.zset.sql.internal.catalog.function.ValueType.INTERVAL;
import static dev.zset.sql.internal.catalog.function.ValueType.TIME;
import static dev.zset.sql.internal.catalog.function.ValueType.TIMESTAMP;
import static dev.zset.sql.internal.catalog.function.ValueType.UNIT;

import dev.zset.sql.internal.interval.Interval;
import dev.zset.sql.internal.value.TimeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The standard's forms that depend on an interval's fields, such as DAY or YEAR TO MONTH. A value
 * does not keep its fields, so they are read from how it is written.
 */
public final class IntervalFields {
  private static final FunctionDefinition DIFFERENCE =
      FunctionDefinition.internal("TIME_DIFFERENCE", "(time - time) unit, or AS before an alias")
          .of(TIMESTAMP, TIMESTAMP, UNIT, INTERVAL, IntervalFields::between)
          .of(TIME, TIME, UNIT, INTERVAL, (later, earlier, unit) -> between(later, earlier, unit));

  private IntervalFields() {}

  /** Spells {@code (time - time) fields}. */
  public static SqlNode difference(SqlCall call) {
    SqlParserPos place = call.getParserPosition();
    return Calls.of(
        DIFFERENCE,
        place,
        call.operand(0),
        call.operand(1),
        Calls.text(last(call.operand(2)).name(), place));
  }

  private static Interval between(long later, long earlier, String unit) {
    int months = TimeField.named(unit).times(1).months();
    return months == 0
        ? Interval.between(earlier, later)
        : new Interval(TimeFunctions.age(later, earlier).months() / months * months, 0, 0);
  }

  /** Returns the fields of the interval that a call casts, if they are written there. */
  public static @Nullable SqlIntervalQualifier castFrom(SqlCall call) {
    return isCast(call) ? fieldsOf(call.operand(0)) : null;
  }

  /** Spells an interval as a count of its first field, which is what a cast to a number takes. */
  public static SqlNode asNumber(SqlNode interval, SqlIntervalQualifier fields) {
    return count(interval, Calls.unit(fields));
  }

  /** Spells a cast of an interval to other fields, which drops what is below the last. */
  public static SqlNode cut(SqlNode interval, SqlIntervalQualifier fields) {
    TimeField unit = last(fields);
    SqlNode count = count(interval, unit);
    return Calls.interval(
        unit == TimeField.SECOND ? count : Calls.cast(count, SqlTypeName.BIGINT),
        unit,
        interval.getParserPosition());
  }

  private static SqlNode count(SqlNode interval, TimeField unit) {
    SqlParserPos place = interval.getParserPosition();
    SqlNode units = Calls.of("/", place, interval, Calls.interval(unit.times(1), false, place));
    return unit == TimeField.SECOND ? units : Calls.of("TRUNCATE", place, units);
  }

  private static boolean isCast(SqlCall call) {
    return call.getKind() == SqlKind.CAST || call.getKind() == SqlKind.SAFE_CAST;
  }

  private static TimeField last(SqlIntervalQualifier fields) {
    return fields.getEndUnit() == null
        ? Calls.unit(fields)
        : TimeField.named(fields.getEndUnit().name());
  }

  private static @Nullable SqlIntervalQualifier fieldsOf(SqlNode node) {
    if (node instanceof SqlIntervalLiteral literal) {
      return literal.getValueAs(SqlIntervalLiteral.IntervalValue.class).getIntervalQualifier();
    }
    if (!(node instanceof SqlCall call)) {
      return null;
    }
    if ((isCast(call) || call.getKind() == SqlKind.INTERVAL || call.getKind() == SqlKind.MINUS)
        && call.operand(call.operandCount() - 1) instanceof SqlIntervalQualifier fields) {
      return fields;
    }
    return switch (call.getKind()) {
      case MINUS_PREFIX, PLUS_PREFIX -> fieldsOf(call.operand(0));
      case TIMES -> {
        SqlIntervalQualifier left = fieldsOf(call.operand(0));
        yield left != null ? left : fieldsOf(call.operand(1));
      }
      // Any other divisor might be an interval, and the quotient then a number.
      case DIVIDE ->
          call.operand(1) instanceof SqlNumericLiteral ? fieldsOf(call.operand(0)) : null;
      default -> null;
    };
  }
}
