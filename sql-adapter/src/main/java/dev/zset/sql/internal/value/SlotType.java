package dev.zset.sql.internal.value;

/** The type of a value bound to a statement. A statement has one plan for each mix of them. */
public enum SlotType {
  NULL,
  BOOLEAN,
  INTEGER,
  BIGINT,
  /** An integer too large for a BIGINT. */
  DECIMAL,
  DOUBLE,
  VARCHAR,
  DATE,
  TIME,
  TIMESTAMP,
  /** A {@link ValueList}. */
  LIST,
  /** Not bound yet: Calcite infers the type, in order to describe the statement. */
  UNKNOWN
}
