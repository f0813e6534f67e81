package dev.zset.sql.internal.parse;

/** The bounds on a statement. Past them it is refused before it is planned. */
public final class SqlLimits {
  public static final int MAX_CHARACTERS = 16 << 20;

  /** How deep parentheses and CASE may nest. Calcite recurses for each level. */
  public static final int MAX_NESTING = 100;

  /** The most operators between two commas, and the most set operations or JDBC escapes. */
  public static final int MAX_OPERATORS = 4000;

  /** The most items in one SELECT list. Calcite's validator is quadratic in them. */
  public static final int MAX_COLUMNS = 1000;

  /** How far a statement may grow when its CTEs, and operands that are read twice, are repeated. */
  public static final int MAX_REPEATED_NODES = 1_000_000;

  /** Reading a number takes time by the square of its length, and cannot be cancelled. */
  public static final int MAX_NUMBER_LENGTH = 10_000;

  /** The most grouping sets that one GROUP BY stands for, as in PostgreSQL. */
  public static final int MAX_GROUPING_SETS = 4096;

  private SqlLimits() {}
}
