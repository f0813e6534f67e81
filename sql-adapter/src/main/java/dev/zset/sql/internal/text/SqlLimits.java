package dev.zset.sql.internal.text;

/** The bounds on a statement. Past them it is refused before the parser sees it. */
public final class SqlLimits {
  public static final int MAX_CHARACTERS = 16 << 20;

  /** How deep parentheses and CASE may nest. Calcite recurses for each level. */
  public static final int MAX_NESTING = 100;

  private SqlLimits() {}
}
