package dev.zset.conformance.judged;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The types of generated terms, and how each is read and written. */
enum Type {
  BOOLEAN("BOOLEAN"),
  SMALLINT("SMALLINT"),
  INTEGER("INTEGER"),
  BIGINT("BIGINT"),
  DECIMAL("DECIMAL(30, 3)"),
  REAL("REAL"),
  DOUBLE("DOUBLE PRECISION"),
  VARCHAR("VARCHAR"),
  VARBINARY("BYTEA"),
  DATE("DATE"),
  TIME("TIME(3)"),
  TIMESTAMP("TIMESTAMP(3)"),
  DAYS("INTERVAL"),
  INTERVAL("INTERVAL"),
  ARRAY("VARCHAR ARRAY"),
  /** A keyword or other piece of syntax, which every database gets as it is. */
  WORD("");

  static final List<Type> WHOLE = List.of(INTEGER, INTEGER, INTEGER, BIGINT, SMALLINT);
  static final List<Type> NUMBERS =
      List.of(
          DOUBLE, DOUBLE, DOUBLE, DOUBLE, INTEGER, INTEGER, BIGINT, DECIMAL, DECIMAL, SMALLINT,
          REAL);

  /** The groups of types whose values compare with each other. */
  static final List<List<Type>> FAMILIES =
      List.of(
          NUMBERS,
          NUMBERS,
          NUMBERS,
          List.of(VARCHAR),
          List.of(VARCHAR),
          List.of(BOOLEAN),
          List.of(VARBINARY),
          List.of(DATE, TIMESTAMP),
          List.of(TIME),
          List.of(DAYS, INTERVAL));

  final String sql;

  Type(String sql) {
    this.sql = sql;
  }

  boolean isInterval() {
    return this == DAYS || this == INTERVAL;
  }

  /** Writes a value so that H2 and PostgreSQL both read it exactly, and with this type. */
  String literal(Object value) {
    if (this == WORD) {
      return value.toString();
    } else if (value instanceof BigDecimal decimal) {
      int scale = Math.max(0, decimal.scale());
      return "CAST('%s' AS DECIMAL(%d, %d))"
          .formatted(
              decimal.toPlainString(),
              decimal.abs().toBigInteger().toString().length() + scale,
              scale);
    } else if (value instanceof List<?> items) {
      return items.stream()
          .map(VARCHAR::literal)
          .collect(Collectors.joining(", ", "CAST(ARRAY[", "] AS " + sql + ")"));
    } else if (value instanceof Bytes bytes) {
      return "X'" + bytes.hex() + "'";
    }
    Object plain = value instanceof Double number ? (Object) (number + 0.0) : value;
    return "CAST("
        + (value == null
            ? "NULL"
            : "'"
                + plain
                    .toString()
                    .replace("'", "''")
                    .replaceFirst(value instanceof Temporal ? "^\\+" : "^", "")
                + "'")
        + " AS "
        + sql
        + ")";
  }

  /** Bytes that compare by value. */
  record Bytes(String hex) {}

  /** Reads a value from any of the three databases, into the same classes. */
  static Object read(ResultSet rows, int column) throws SQLException {
    String type = rows.getMetaData().getColumnTypeName(column).toUpperCase(Locale.ROOT);
    if (rows.getString(column) == null) {
      return null;
    }
    return switch (type) {
      case "DATE" -> rows.getObject(column, LocalDate.class);
      case "TIME" -> rows.getObject(column, LocalTime.class);
      case "TIMESTAMP" -> rows.getObject(column, LocalDateTime.class);
      case "TIMESTAMPTZ", "TIMESTAMP WITH TIME ZONE" ->
          rows.getObject(column, OffsetDateTime.class).toLocalDateTime();
      case "DECFLOAT" -> rows.getDouble(column);
      case "INTERVAL" -> rows.getString(column);
      default -> {
        Object value = rows.getObject(column);
        yield value instanceof byte[] bytes
            ? new Bytes(HexFormat.of().formatHex(bytes))
            : value instanceof java.sql.Array array
                ? Arrays.asList((Object[]) array.getArray())
                : value;
      }
    };
  }
}
