package dev.zset.sql.internal.parse;

/** The bounds on a statement. Past them it is refused before the parser sees it. */
public final class SqlLimits {
  public static final int MAX_CHARACTERS = 16 << 20;

  /** How deep parentheses and CASE may nest. Calcite recurses for each level. */
  public static final int MAX_NESTING = 100;

  /** The most operators between two commas. Calcite's parser is quadratic in them. */
  public static final int MAX_OPERATORS = 4000;

  /** The most items in one SELECT list. Calcite's validator is quadratic in them. */
  public static final int MAX_COLUMNS = 1000;

  private SqlLimits() {}
}
