package dev.zset.sql.internal.api;

/**
 * The connection's options that bear on SQL.
 *
 * @param keyPattern the glob of the keys that are listed as tables and in the sys tables
 * @param missingKeysAreErrors whether reading a missing key fails, instead of giving no rows
 * @param pushDown whether work goes to the store; without it Calcite filters whole scans
 */
public record SqlOptions(String keyPattern, boolean missingKeysAreErrors, boolean pushDown) {
  public static final SqlOptions DEFAULT = new SqlOptions("*", false, true);
}
