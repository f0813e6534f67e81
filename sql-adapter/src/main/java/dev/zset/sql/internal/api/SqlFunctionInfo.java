package dev.zset.sql.internal.api;

/**
 * A function that SQL can call.
 *
 * @param remarks how a call is written, a colon, and what it gives
 */
public record SqlFunctionInfo(String name, Category category, String remarks) {
  /** JDBC's groups of scalar functions, and the rest. */
  public enum Category {
    NUMERIC,
    STRING,
    TIME_DATE,
    SYSTEM,
    AGGREGATE
  }
}
