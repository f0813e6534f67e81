package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.interval.Interval;
import dev.zset.sql.internal.value.TimeField;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;

/** Makes the nodes in which rewrites spell a call. */
public final class Calls {
  private Calls() {}

  /** Calls a scalar function of the table. */
  public static SqlCall of(String name, SqlParserPos place, SqlNode... arguments) {
    return FunctionTable.operator(name).createCall(place, arguments);
  }

  static SqlCall of(FunctionDefinition function, SqlParserPos place, SqlNode... arguments) {
    return new ScalarOperator(function).createCall(place, arguments);
  }

  public static SqlNode text(String value, SqlParserPos place) {
    return SqlLiteral.createCharString(value, place);
  }

  public static SqlNode cast(SqlNode value, SqlTypeName type) {
    SqlParserPos place = value.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        place, value, new SqlDataTypeSpec(new SqlBasicTypeNameSpec(type, place), place));
  }

  /** Every interval has one of two types, and its value is an {@link Interval}. */
  public static SqlIntervalQualifier intervalType(boolean wholeDays, SqlParserPos place) {
    return new SqlIntervalQualifier(TimeUnit.DAY, wholeDays ? null : TimeUnit.SECOND, place);
  }

  public static SqlNode interval(Interval value, boolean wholeDays, SqlParserPos place) {
    return castToInterval(text(value.toString(), place), wholeDays);
  }

  public static SqlNode castToInterval(SqlNode text, boolean wholeDays) {
    SqlParserPos place = text.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(place, text, intervalType(wholeDays, place));
  }

  /** Spells {@code INTERVAL count unit}. */
  public static SqlNode interval(SqlNode count, TimeField unit, SqlParserPos place) {
    if (count instanceof SqlNumericLiteral literal) {
      Interval value = unit.times(literal.getValueAs(Double.class));
      return interval(value, unit.isDays() && value.millis() == 0, place);
    }
    int perMilli =
        unit == TimeField.MICROSECOND ? 1000 : unit == TimeField.NANOSECOND ? 1_000_000 : 1;
    SqlNode units = of("*", place, interval(unit.times(perMilli), unit.isDays(), place), count);
    return perMilli == 1
        ? units
        : of("/", place, units, SqlLiteral.createExactNumeric(Integer.toString(perMilli), place));
  }

  /** Reads a unit of time that is written as a keyword, a name or a string. */
  public static TimeField unit(SqlNode node) {
    return TimeField.named(
        node instanceof SqlIntervalQualifier unit
            ? Objects.requireNonNullElse(unit.timeFrameName, unit.getStartUnit().name())
            : node instanceof SqlCharStringLiteral text
                ? text.getValueAs(String.class)
                : node.toString());
  }

  /** Spells a unit as text. One that is bound or computed is read when the statement runs. */
  static SqlNode unitText(SqlNode node) {
    return node instanceof SqlCall || node instanceof SqlDynamicParam
        ? node
        : text(unit(node).name(), node.getParserPosition());
  }
}
