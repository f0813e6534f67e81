package dev.zset.jdbc.internal.value;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/**
 * How JDBC describes a column type.
 *
 * @param code its constant in {@link Types}
 * @param precision the most decimal digits, characters or bytes
 * @param displaySize the usual width of a value as text
 */
public record TypeInfo(int code, Class<?> objectClass, int precision, int displaySize) {
  /** Redis's bound on a string. */
  private static final int MAX_TEXT_LENGTH = 1 << 29;

  /** Tools size their columns by this, so the true bound would not serve. */
  private static final int TEXT_WIDTH = 64;

  public static TypeInfo of(ColumnType type) {
    return switch (type) {
      case BOOLEAN -> new TypeInfo(Types.BOOLEAN, Boolean.class, 1, 5);
      case TINYINT -> new TypeInfo(Types.TINYINT, Integer.class, 3, 4);
      case SMALLINT -> new TypeInfo(Types.SMALLINT, Integer.class, 5, 6);
      case INTEGER -> new TypeInfo(Types.INTEGER, Integer.class, 10, 11);
      case BIGINT -> new TypeInfo(Types.BIGINT, Long.class, 19, 20);
      case DECIMAL -> new TypeInfo(Types.DECIMAL, BigDecimal.class, 1000, 40);
      case REAL -> new TypeInfo(Types.REAL, Float.class, 9, 15);
      case DOUBLE -> new TypeInfo(Types.DOUBLE, Double.class, 17, 24);
      case VARCHAR -> new TypeInfo(Types.VARCHAR, String.class, MAX_TEXT_LENGTH, TEXT_WIDTH);
      case VARBINARY -> new TypeInfo(Types.VARBINARY, byte[].class, MAX_TEXT_LENGTH, TEXT_WIDTH);
      case DATE -> new TypeInfo(Types.DATE, Date.class, 10, 10);
      case TIME -> new TypeInfo(Types.TIME, Time.class, 12, 12);
      case TIMESTAMP -> new TypeInfo(Types.TIMESTAMP, Timestamp.class, 23, 23);
      case NULL -> new TypeInfo(Types.NULL, Object.class, 0, 4);
    };
  }

  /** Describes a column, whose declared size may be less than its type's. */
  public static TypeInfo of(Column column) {
    TypeInfo type = of(column.type());
    int declared = column.precision();
    if (declared <= 0 || !type.takesSize()) {
      return type;
    }
    int width = type.isNumber() ? declared + 2 : declared;
    return new TypeInfo(type.code, type.objectClass, declared, width);
  }

  /** Tells whether CAST goes from one of {@link Types} to another. */
  public static boolean isConvertible(int fromCode, int toCode) {
    TypeInfo from = withCode(fromCode);
    TypeInfo to = withCode(toCode);
    if (from == null || to == null) {
      return false;
    }
    return from.equals(to)
        || from.isText()
        || to.isText()
        || (from.isNumber() && to.isNumber())
        || (from.isTemporal() && toCode == Types.TIMESTAMP)
        || (to.isTemporal() && fromCode == Types.TIMESTAMP);
  }

  private static @Nullable TypeInfo withCode(int code) {
    for (ColumnType type : ColumnType.values()) {
      if (type != ColumnType.NULL && of(type).code == code) {
        return of(type);
      }
    }
    return null;
  }

  private boolean isTemporal() {
    return code == Types.DATE || code == Types.TIME || code == Types.TIMESTAMP;
  }

  public boolean isNumber() {
    return Number.class.isAssignableFrom(objectClass);
  }

  public boolean isText() {
    return code == Types.VARCHAR;
  }

  public boolean takesSize() {
    return isText() || code == Types.VARBINARY || code == Types.DECIMAL;
  }
}
