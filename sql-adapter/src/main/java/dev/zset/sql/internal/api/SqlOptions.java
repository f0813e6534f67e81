package dev.zset.sql.internal.api;

import java.util.Set;

/**
 * The connection's options that bear on SQL.
 *
 * @param keyPattern the glob of the keys that are listed as tables and in the sys tables
 * @param missingKeysAreErrors whether reading a missing key fails, instead of giving no rows
 * @param pushDown whether work goes to the store; without it Calcite filters whole scans
 * @param stableScans whether ordered scans too give each member once while its score moves
 * @param listedTypes the types of key that metadata lists as tables, as TYPE names them
 * @param codec decodes members, fields and values
 * @param keyCodec decodes keys
 */
public record SqlOptions(
    String keyPattern,
    boolean missingKeysAreErrors,
    boolean pushDown,
    boolean stableScans,
    Set<String> listedTypes,
    Codec codec,
    Codec keyCodec) {
  public static final SqlOptions DEFAULT = new SqlOptions("*", false, true);

  /** Creates options with scans that stream, and no codec. */
  public SqlOptions(String keyPattern, boolean missingKeysAreErrors, boolean pushDown) {
    this(keyPattern, missingKeysAreErrors, pushDown, false, Set.of("zset"), Codec.NONE, Codec.NONE);
  }

  /** Tells whether a codec is set, which makes SQL read-only. */
  public boolean decodes() {
    return codec != Codec.NONE || keyCodec != Codec.NONE;
  }
}
