package dev.zset.sql.internal.api;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/** The types of result columns and parameters, named as in {@code java.sql.JDBCType}. */
public enum ColumnType {
  BOOLEAN(Boolean.class),
  TINYINT(Integer.class),
  SMALLINT(Integer.class),
  INTEGER(Integer.class),
  BIGINT(Long.class),
  DECIMAL(BigDecimal.class),
  REAL(Float.class),
  DOUBLE(Double.class),
  /** Text as {@code Text.decode} gives it, so {@code Text.encode} returns a member's bytes. */
  VARCHAR(String.class),
  VARBINARY(byte[].class),
  DATE(LocalDate.class),
  TIME(LocalTime.class),
  TIMESTAMP(LocalDateTime.class),
  /** The type of a bare NULL. */
  NULL(Object.class);

  private final Class<?> valueClass;

  ColumnType(Class<?> valueClass) {
    this.valueClass = valueClass;
  }

  /** Returns the class of the values that {@link Rows#get} gives for this type. */
  public Class<?> valueClass() {
    return valueClass;
  }
}
