package dev.zset.sql.internal.value;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The casts, by H2's rules where it has them. */
public final class Casts {
  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "on");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "off");

  private Casts() {}

  /** Returns the cast for values that are not null, or fails if there is none. */
  public static UnaryOperator<Object> between(RelDataType from, RelDataType to) {
    UnaryOperator<Object> cast = SqlTypeUtil.isNull(from) ? value -> value : find(from, to);
    if (cast != null) {
      return cast;
    }
    String advice;
    if (SqlTypeUtil.isInterval(from) || SqlTypeUtil.isInterval(to)) {
      advice = "; write n * INTERVAL '1 second', or EXTRACT(EPOCH FROM interval)";
    } else if (SqlTypeUtil.isDatetime(from) != SqlTypeUtil.isDatetime(to)) {
      advice =
          ". A number is not a time until it has a unit: use TIMESTAMP_SECONDS, TIMESTAMP_MILLIS, UNIX_SECONDS or UNIX_MILLIS";
    } else {
      advice = "";
    }
    throw new SqlFailure(
        SqlState.BAD_CAST, "Cannot cast " + nameOf(from) + " to " + nameOf(to) + advice);
  }

  /** Returns a type's name as a user would write it. */
  public static String nameOf(RelDataType type) {
    return SqlTypeUtil.isInterval(type) ? "INTERVAL" : type.getSqlTypeName().name();
  }

  private static @Nullable UnaryOperator<Object> find(RelDataType from, RelDataType to) {
    boolean fromText = SqlTypeUtil.isCharacter(from);
    boolean fromNumber = SqlTypeUtil.isNumeric(from) || SqlTypeUtil.isBoolean(from);
    int length = to.getPrecision();
    if (SqlTypeUtil.isCharacter(to)) {
      Function<Object, String> print = printer(from);
      return value -> truncate(print.apply(value), length);
    } else if (SqlTypeUtil.isNumeric(to)) {
      return fromNumber || fromText ? toNumber(to) : null;
    } else if (SqlTypeUtil.isBinary(to)) {
      return fromText || SqlTypeUtil.isBinary(from) || SqlTypeUtil.isIntType(from)
          ? value -> toBytes(value, length)
          : null;
    } else if (fromText || (fromNumber && SqlTypeUtil.isBoolean(to))) {
      return fromText(to);
    } else if (SqlTypeUtil.isArray(from) && SqlTypeUtil.isArray(to)) {
      return eachElement(
          between(requireNonNull(from.getComponentType()), requireNonNull(to.getComponentType())));
    } else if (from.isStruct() && to.isStruct()) {
      return eachField(from, to);
    } else if (from.getSqlTypeName() == to.getSqlTypeName()
        || (SqlTypeUtil.isInterval(from) && SqlTypeUtil.isInterval(to))) {
      return value -> value;
    } else if (SqlTypeUtil.isDate(from) && SqlTypeUtil.isTimestamp(to)) {
      return day -> (Integer) day * Times.MILLIS_PER_DAY;
    } else if (SqlTypeUtil.isTimestamp(from) && SqlTypeUtil.isDatetime(to)) {
      return SqlTypeUtil.isDate(to)
          ? time -> Times.dayOf((Long) time)
          : time -> Times.timeOf((Long) time);
    }
    return null;
  }

  private static UnaryOperator<Object> eachElement(UnaryOperator<Object> cast) {
    return array ->
        ((List<?>) array)
            .stream().map(element -> element == null ? null : cast.apply(element)).toList();
  }

  private static UnaryOperator<Object> eachField(RelDataType from, RelDataType to) {
    List<UnaryOperator<Object>> casts =
        IntStream.range(0, to.getFieldCount())
            .mapToObj(
                i ->
                    between(
                        from.getFieldList().get(i).getType(), to.getFieldList().get(i).getType()))
            .toList();
    return value -> {
      @Nullable Object[] row = ((Object[]) value).clone();
      for (int i = 0; i < row.length; i++) {
        Object field = row[i];
        row[i] = field == null ? null : casts.get(i).apply(field);
      }
      return row;
    };
  }

  /** Returns how values of a type are written as text. */
  public static Function<Object, String> printer(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case DATE -> value -> Times.formatDate((Integer) value);
      case TIME -> value -> Times.formatTime((Integer) value);
      case TIMESTAMP -> value -> Times.formatTimestamp((Long) value);
      case ARRAY ->
          eachElement(printer(requireNonNull(type.getComponentType()))::apply)
              .andThen(Object::toString);
      case ROW -> value -> Arrays.deepToString((Object[]) value);
      default -> Casts::toText;
    };
  }

  private static ByteString toBytes(Object value, int length) {
    ByteString bytes;
    if (value instanceof Number number) {
      int size =
          value instanceof Long
              ? Long.BYTES
              : value instanceof Integer ? Integer.BYTES : value instanceof Short ? Short.BYTES : 1;
      bytes = new ByteString(Longs.toByteArray(number.longValue())).substring(Long.BYTES - size);
    } else {
      bytes = value instanceof String text ? new ByteString(Text.encode(text)) : (ByteString) value;
    }
    return length < 0 || bytes.length() <= length ? bytes : bytes.substring(0, length);
  }

  /** Returns the cast from any number, text or boolean to a numeric type. */
  public static UnaryOperator<Object> toNumber(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    int precision = type.getPrecision();
    int scale = type.getScale();
    return switch (name) {
      case DOUBLE, FLOAT ->
          value -> value instanceof Double ? value : (Object) number(value).doubleValue();
      case REAL -> value -> number(value).floatValue();
      case DECIMAL ->
          Numbers.isUnconstrained(type)
              ? value -> Numbers.toPlainDecimal(number(value))
              : value -> toDecimal(number(value), precision, scale);
      default -> value -> Numbers.toInteger(Numbers.toLong(number(value)), name);
    };
  }

  public static String toText(Object value) {
    if (value instanceof ByteString bytes) {
      return Text.decode(bytes.getBytes());
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    return value instanceof Double number ? Double.toString(number + 0.0) : value.toString();
  }

  private static Number number(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return Numbers.of(value);
  }

  private static BigDecimal toDecimal(Number number, int precision, int scale) {
    BigDecimal decimal = Numbers.toDecimal(number).setScale(scale, RoundingMode.HALF_UP);
    if (decimal.precision() > precision) {
      throw Numbers.outOfRange(number);
    }
    return decimal;
  }

  private static String truncate(String text, int length) {
    return length < 0 || text.length() <= length ? text : text.substring(0, length);
  }

  private static Boolean toBoolean(Object value) {
    String word = value instanceof String text ? text.strip().toLowerCase(Locale.ROOT) : "";
    if (TRUE.contains(word) || FALSE.contains(word)) {
      return TRUE.contains(word);
    }
    return Values.compare(number(value), 0) != 0;
  }

  /** Returns the cast from text to a type that is neither a number nor text. */
  public static @Nullable UnaryOperator<Object> fromText(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN -> Casts::toBoolean;
      case BINARY, VARBINARY -> value -> new ByteString(Text.encode((String) value));
      case TIME -> value -> Times.parseTime((String) value);
      case TIMESTAMP -> value -> Times.parseTimestamp((String) value);
      case DATE -> value -> Times.dayOf(Times.parseTimestamp((String) value));
      case ARRAY -> value -> ArrayText.parse((String) value);
      default -> SqlTypeUtil.isInterval(type) ? value -> IntervalText.parse((String) value) : null;
    };
  }
}
