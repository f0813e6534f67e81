package dev.zset.sql.internal.api;

/**
 * A function that SQL can call.
 *
 * @param jdbcEscape whether <code>{fn NAME(...)}</code> reaches it
 */
public record SqlFunctionInfo(String name, Category category, boolean jdbcEscape) {
  /** JDBC's groups of scalar functions, and the rest. */
  public enum Category {
    NUMERIC,
    STRING,
    TIME_DATE,
    SYSTEM,
    AGGREGATE
  }
}
