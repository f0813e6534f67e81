package dev.zset.sql.internal.api;

/**
 * The connection's options that bear on SQL.
 *
 * @param keyPattern the glob of the keys that are listed as tables and in the sys tables
 * @param missingKeysAreErrors whether reading a missing key fails, instead of giving no rows
 * @param pushDown whether work goes to the store; without it Calcite filters whole scans
 * @param stableScans whether ordered scans too give each member once while its score moves
 */
public record SqlOptions(
    String keyPattern, boolean missingKeysAreErrors, boolean pushDown, boolean stableScans) {
  public static final SqlOptions DEFAULT = new SqlOptions("*", false, true);

  /** Creates options with scans that stream. */
  public SqlOptions(String keyPattern, boolean missingKeysAreErrors, boolean pushDown) {
    this(keyPattern, missingKeysAreErrors, pushDown, false);
  }
}
