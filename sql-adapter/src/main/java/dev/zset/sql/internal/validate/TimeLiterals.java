package dev.zset.sql.internal.validate;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.catalog.function.CallFailure;
import dev.zset.sql.internal.catalog.function.Calls;
import dev.zset.sql.internal.catalog.function.ConditionalFunctions;
import dev.zset.sql.internal.interval.Interval;
import dev.zset.sql.internal.value.Casts;
import dev.zset.sql.internal.value.IntervalText;
import dev.zset.sql.internal.value.Numbers;
import dev.zset.sql.internal.value.TimeField;
import dev.zset.sql.internal.value.Times;
import java.math.BigDecimal;
import java.util.Objects;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIntervalLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;

/** Reads the literals of times and intervals by the same rules as a cast from text. */
final class TimeLiterals {
  private static final int PLACES = 3;

  /** The most digits that Calcite allows before an interval's point. */
  private static final int LEADING_DIGITS = 10;

  private TimeLiterals() {}

  /** Returns any other literal as it is. */
  static SqlNode resolve(SqlLiteral literal) {
    SqlParserPos place = literal.getParserPosition();
    try {
      if (literal instanceof SqlIntervalLiteral) {
        var value = literal.getValueAs(SqlIntervalLiteral.IntervalValue.class);
        return interval(
            value.getSign(), value.getIntervalLiteral(), value.getIntervalQualifier(), place);
      }
      return literal instanceof SqlUnknownLiteral typed
          ? time(typed.tag, typed.getValue(), place)
          : literal;
    } catch (SqlFailure e) {
      throw new CallFailure(e.state(), String.valueOf(e.getMessage()), place);
    }
  }

  /** Reads text as a literal of a number, a time or an interval. */
  static SqlNode readAs(RelDataType type, SqlCharStringLiteral literal) {
    String text = literal.getValueAs(String.class);
    SqlParserPos place = literal.getParserPosition();
    if (SqlTypeUtil.isNumeric(type)) {
      return Numbers.parse(text) instanceof BigDecimal number
          ? SqlLiteral.createExactNumeric(number.toPlainString(), place)
          : Calls.cast(literal, SqlTypeName.DOUBLE);
    }
    return time(Casts.nameOf(type), text, place);
  }

  private static SqlNode time(String type, String text, SqlParserPos place) {
    return switch (type) {
      case "DATE" ->
          SqlLiteral.createDate(
              DateString.fromDaysSinceEpoch(Times.dayOf(inSqlYears(text))), place);
      case "TIME" ->
          SqlLiteral.createTime(TimeString.fromMillisOfDay(Times.parseTime(text)), PLACES, place);
      case "UUID" -> ConditionalFunctions.uuid(Calls.text(text, place), false);
      case "INTERVAL" -> interval(text, place);
      default ->
          SqlLiteral.createTimestamp(
              SqlTypeName.TIMESTAMP,
              TimestampString.fromMillisSinceEpoch(inSqlYears(text)),
              PLACES,
              place);
    };
  }

  private static long inSqlYears(String text) {
    long time = Times.parseTimestamp(text);
    if (TimeField.YEAR.of(time) > 9999) {
      throw new SqlFailure(
          SqlState.BAD_DATETIME, "A literal's year is at most 9999: '" + text + "'");
    }
    return time;
  }

  /** A time of day makes a date plus this a TIMESTAMP, even if it is 0 or 24 hours. */
  private static SqlNode interval(String text, SqlParserPos place) {
    Interval value = IntervalText.parse(text);
    return Calls.interval(
        value,
        value.millis() == 0 && text.matches("(?is)[^:]*(day|week|mon|year|quarter)[^:]*"),
        place);
  }

  static SqlNode interval(int sign, String text, SqlIntervalQualifier fields, SqlParserPos place) {
    TimeField last =
        TimeField.named(
            Objects.requireNonNullElse(fields.getEndUnit(), fields.getStartUnit()).name());
    Interval value = IntervalText.parse(text, Calls.unit(fields), last);
    return Calls.interval(
        sign < 0 ? value.negated() : value, last.isDays() && value.millis() == 0, place);
  }

  /** Calcite wants the offset of a window frame as its own kind of literal. */
  static SqlNode asFrameOffset(SqlNode offset) {
    SqlNode written =
        offset instanceof SqlCall cast
                && cast.getKind() == SqlKind.CAST
                && cast.operand(1) instanceof SqlIntervalQualifier
            ? cast.operand(0)
            : offset;
    if (!(written instanceof SqlCharStringLiteral text)) {
      return offset;
    }
    SqlParserPos place = offset.getParserPosition();
    Interval value = IntervalText.parse(text.getValueAs(String.class));
    if (value.months() != 0 && (value.days() != 0 || value.millis() != 0)) {
      throw new CallFailure(
          SqlState.UNSUPPORTED,
          "A window frame cannot mix months with days or hours; write it in days",
          place);
    }
    long length = value.length();
    return value.months() != 0
        ? SqlLiteral.createInterval(
            1,
            Integer.toString(value.months()),
            new SqlIntervalQualifier(TimeUnit.MONTH, LEADING_DIGITS, null, -1, place),
            place)
        : SqlLiteral.createInterval(
            length < 0 ? -1 : 1,
            Math.abs(length / Times.MILLIS_PER_DAY)
                + " "
                + Times.formatTime(Math.abs(length % Times.MILLIS_PER_DAY)),
            new SqlIntervalQualifier(TimeUnit.DAY, LEADING_DIGITS, TimeUnit.SECOND, PLACES, place),
            place);
  }
}
