package dev.zset.sql.internal.catalog.function;

import dev.zset.sql.internal.interval.Interval;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The type of a function's parameter or result.
 *
 * <p>{@link #NUMBER}, {@link #WHOLE} and {@link #ANY} are generic: the arguments that a call gives
 * for them are brought to one type, which is also that of a generic result.
 *
 * @param <T> the class of its values in rows
 */
public final class ValueType<T> {
  public static final ValueType<Boolean> BOOLEAN = of(SqlTypeName.BOOLEAN, Boolean.class);
  public static final ValueType<Integer> INTEGER = of(SqlTypeName.INTEGER, Integer.class);
  public static final ValueType<Long> BIGINT = of(SqlTypeName.BIGINT, Long.class);
  public static final ValueType<Double> DOUBLE = of(SqlTypeName.DOUBLE, Double.class);
  public static final ValueType<String> TEXT = of(SqlTypeName.VARCHAR, String.class);
  public static final ValueType<ByteString> BINARY = of(SqlTypeName.VARBINARY, ByteString.class);

  /** Days since the epoch. */
  public static final ValueType<Integer> DATE = of(SqlTypeName.DATE, Integer.class);

  /** Milliseconds since midnight. */
  public static final ValueType<Integer> TIME = of(SqlTypeName.TIME, Integer.class);

  /** Milliseconds since the epoch. */
  public static final ValueType<Long> TIMESTAMP = of(SqlTypeName.TIMESTAMP, Long.class);

  public static final ValueType<Interval> INTERVAL =
      new ValueType<>("INTERVAL", SqlTypeName.INTERVAL_DAY_SECOND, Interval.class);

  /** An interval that is known to have no time of day, so that a date plus one is a date. */
  public static final ValueType<Interval> DAYS =
      new ValueType<>("DAYS", SqlTypeName.INTERVAL_DAY, Interval.class);

  /** The name of a {@link TimeField}. */
  public static final ValueType<String> UNIT =
      new ValueType<>("UNIT", SqlTypeName.VARCHAR, String.class);

  /** A list of any one type. It is generic too. */
  public static final ValueType<Object> ARRAY =
      new ValueType<>("ARRAY", SqlTypeName.ARRAY, Object.class);

  public static final ValueType<Number> NUMBER =
      new ValueType<>("NUMBER", SqlTypeName.DOUBLE, Number.class);
  public static final ValueType<Number> WHOLE =
      new ValueType<>("WHOLE", SqlTypeName.BIGINT, Number.class);
  public static final ValueType<Object> ANY =
      new ValueType<>("ANY", SqlTypeName.VARCHAR, Object.class);

  /** What passing an argument costs. Of the overloads that fit, the cheapest is called. */
  private static final int EXACT = 0;

  private static final int WIDENED = 1;
  private static final int ROUNDED = 3;
  private static final int PARSED = 8;
  private static final int PRINTED = 20;
  static final int UNFIT = 1000;

  private final String name;
  private final SqlTypeName typeName;
  private final Class<T> valueClass;

  private ValueType(String name, SqlTypeName typeName, Class<T> valueClass) {
    this.name = name;
    this.typeName = typeName;
    this.valueClass = valueClass;
  }

  private static <T> ValueType<T> of(SqlTypeName name, Class<T> valueClass) {
    return new ValueType<>(name.name(), name, valueClass);
  }

  T cast(Object value) {
    return valueClass.cast(value);
  }

  public boolean isGeneric() {
    return equals(NUMBER) || equals(WHOLE) || equals(ANY) || equals(ARRAY);
  }

  /** Returns Calcite's type; for a generic one, the type that it has when nothing says more. */
  RelDataType in(RelDataTypeFactory types) {
    if (equals(INTERVAL) || equals(DAYS)) {
      return types.createSqlIntervalType(Calls.intervalType(equals(DAYS), SqlParserPos.ZERO));
    }
    return equals(ARRAY)
        ? types.createArrayType(types.createTypeWithNullability(TEXT.in(types), true), -1)
        : types.createSqlType(typeName);
  }

  /** Returns the name of a type of SQL that is one of these. */
  String sqlName() {
    return equals(INTERVAL) || equals(DAYS) ? "INTERVAL" : typeName.name();
  }

  /** Tells whether a value of a type is one of these as it is. */
  boolean includes(RelDataType type) {
    if (equals(INTERVAL)) {
      return SqlTypeUtil.isInterval(type);
    } else if (isGeneric() && !equals(ARRAY)) {
      return equals(ANY)
          || (equals(NUMBER) ? SqlTypeUtil.isNumeric(type) : SqlTypeUtil.isIntType(type));
    }
    return type.getSqlTypeName() == typeName || (equals(BINARY) && SqlTypeUtil.isBinary(type));
  }

  int costOf(RelDataType argument) {
    SqlTypeName given = argument.getSqlTypeName();
    if (includes(argument)) {
      return EXACT;
    } else if (given == SqlTypeName.NULL || given == SqlTypeName.UNKNOWN) {
      return WIDENED;
    } else if (SqlTypeUtil.isCharacter(argument)) {
      return equals(DAYS) ? UNFIT : PARSED;
    } else if (equals(TEXT)) {
      return argument.isStruct() || SqlTypeUtil.isArray(argument) ? UNFIT : PRINTED;
    } else if (SqlTypeUtil.isNumeric(argument)
        && SqlTypeName.NUMERIC_TYPES.contains(typeName)
        && !equals(WHOLE)) {
      return equals(DOUBLE) ? WIDENED + 1 : SqlTypeUtil.isIntType(argument) ? WIDENED : ROUNDED;
    } else if (given == SqlTypeName.DATE && equals(TIMESTAMP)) {
      return WIDENED;
    }
    return UNFIT;
  }

  @Override
  public String toString() {
    return name;
  }
}
