package dev.zset.sql.internal.value;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * The type of a value bound to a statement. A statement has one plan for each mix of them.
 *
 * @param precision a DECIMAL's digits, and else zero, as is {@code scale}
 */
public record SlotType(Kind kind, int precision, int scale) {
  /** The first ten have the names of their SQL types. */
  public enum Kind {
    NULL,
    BOOLEAN,
    INTEGER,
    BIGINT,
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

  /** Below 10^15 a decimal's nearest double is on the same side of every limit on a score. */
  private static final int MAX_INTEGER_DIGITS_AS_DOUBLE = 15;

  private static final List<SlotType> PLAIN =
      Arrays.stream(Kind.values()).map(kind -> new SlotType(kind, 0, 0)).toList();

  @SuppressWarnings("EnumOrdinal") // The list is made from the same enum.
  public static SlotType of(Kind kind) {
    return PLAIN.get(kind.ordinal());
  }

  public static SlotType of(BigDecimal decimal) {
    return new SlotType(
        Kind.DECIMAL, Math.max(decimal.precision(), decimal.scale()), decimal.scale());
  }

  /** Is {@code equals} without the bootstrap that a record's own costs at start-up. */
  boolean sameAs(SlotType other) {
    return kind == other.kind && precision == other.precision && scale == other.scale;
  }

  public boolean isTime() {
    return kind == Kind.DATE || kind == Kind.TIME || kind == Kind.TIMESTAMP;
  }

  /** Tells whether a plan that would convert the value to a double may as well be given one. */
  public boolean passesAsDouble() {
    return kind == Kind.DOUBLE
        || (kind == Kind.DECIMAL && precision - scale <= MAX_INTEGER_DIGITS_AS_DOUBLE);
  }
}
