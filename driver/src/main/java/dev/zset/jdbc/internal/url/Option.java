package dev.zset.jdbc.internal.url;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every option, for parsing, {@code getPropertyInfo} and the table in docs/jdbc.md alike. */
public enum Option {
  USER("user", Kind.TEXT, Scope.ALL, null, "The Redis ACL user. Embedded stores ignore it."),
  PASSWORD("password", Kind.SECRET, Scope.ALL, null, "The password. Embedded stores ignore it."),
  READ_ONLY("readOnly", Kind.BOOLEAN, Scope.ALL, "false", "Refuses every write."),
  KEY_PATTERN("keyPattern", Kind.TEXT, Scope.ALL, "*", "The glob of the keys listed as tables."),
  LIST_TYPES(
      "listTypes", Kind.KEY_TYPES, Scope.ALL, null, "Also lists hashes or plain sets as tables."),
  VIEWS(
      "views",
      Kind.PATH,
      Scope.ALL,
      null,
      "A file of CREATE VIEW statements, run for each connection."),
  CODEC(
      "codec",
      Kind.CODEC,
      Scope.ALL,
      "none",
      "Decodes members, fields and values, and makes SQL read-only."),
  KEY_CODEC("keyCodec", Kind.CODEC, Scope.ALL, "none", "Decodes keys, and makes SQL read-only."),
  MISSING_KEYS(
      "missingKeys",
      Kind.EMPTY_OR_ERROR,
      Scope.ALL,
      "empty",
      "Whether a missing key reads as an empty table or is an error."),
  MAX_TABLES(
      "maxTables",
      Kind.COUNT,
      Scope.ALL,
      "0",
      "How many keys the metadata lists before it stops with a warning; 0 is no limit."),
  PUSH_DOWN(
      "pushDown",
      Kind.BOOLEAN,
      Scope.ALL,
      "true",
      "Whether filters, order and limits go to the store. Turn it off only to compare answers."),
  MEMORY_LIMIT(
      "memoryLimit",
      Kind.SIZE,
      Scope.ALL,
      Option.MEMORY_PERCENT + "%",
      "The working memory that all the JVM's statements share. Past it, they spill to disk."),
  TEMP_DIRECTORY(
      "tempDirectory",
      Kind.DIRECTORY,
      Scope.ALL,
      null,
      "Where statements spill to, in place of the JVM's temporary directory."),
  LOCK_TIMEOUT(
      "lockTimeout",
      Kind.DURATION,
      Scope.EMBEDDED,
      "10s",
      "How long a write waits for another connection's transaction."),
  SYNC(
      "sync",
      Kind.ALWAYS_OR_EVERYSEC,
      Scope.FILE,
      "always",
      "Whether the log reaches the disk before each write returns, or once a second."),
  CONNECT_TIMEOUT(
      "connectTimeout",
      Kind.DURATION,
      Scope.REDIS,
      "10s",
      "How long connecting and logging in may take; 0 is no limit."),
  SOCKET_TIMEOUT(
      "socketTimeout",
      Kind.DURATION,
      Scope.REDIS,
      "30s",
      "How long each wait for a server or a failover may take; 0 is no limit."),
  ADDRESS_MAP(
      "addressMap",
      Kind.ADDRESS_PAIRS,
      Scope.REDIS,
      null,
      "Where to dial the addresses that Sentinels or cluster nodes announce."),
  STABLE_SCANS(
      "stableScans",
      Kind.BOOLEAN,
      Scope.REDIS,
      "false",
      "Whether long ordered scans give each member once while scores move, by sorting in the driver."),
  SCRIPTS(
      "scripts",
      Kind.BOOLEAN,
      Scope.REDIS,
      "true",
      "Whether writes may use EVAL, with which they conflict only on the members that they read."),
  CLIENT_NAME(
      "clientName",
      Kind.WORD,
      Scope.REDIS,
      "zset-jdbc",
      "The name that CLIENT LIST shows for the connection's sockets."),
  READ_FROM(
      "readFrom",
      Kind.MASTER_OR_REPLICA,
      Scope.REPLICATED,
      "master",
      "Where queries and metadata read. A replica may lag behind, even behind this connection's writes."),
  SENTINEL_USER("sentinelUser", Kind.TEXT, Scope.SENTINEL, null, "The user on the Sentinels."),
  SENTINEL_PASSWORD(
      "sentinelPassword", Kind.SECRET, Scope.SENTINEL, null, "The password on the Sentinels."),
  TRUST_STORE(
      "trustStore",
      Kind.PATH,
      Scope.TLS,
      null,
      "The certificates to trust, as PEM, PKCS12 or JKS, in place of the JVM's own."),
  TRUST_STORE_PASSWORD(
      "trustStorePassword", Kind.SECRET, Scope.TLS, null, "The trust store's password."),
  KEY_STORE(
      "keyStore",
      Kind.PATH,
      Scope.TLS,
      null,
      "The client's key and certificate, as PKCS12 or JKS."),
  KEY_STORE_PASSWORD("keyStorePassword", Kind.SECRET, Scope.TLS, null, "The key store's password.");

  static final int MEMORY_PERCENT = 25;

  /** What an option's value looks like. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists come from List.of.
  public enum Kind {
    TEXT("text"),
    SECRET("text"),
    PATH("a file"),
    DIRECTORY("a directory"),
    SIZE("a size such as 64MB, or a share of the heap"),
    DURATION("a duration such as 5s"),
    COUNT("a whole number"),
    WORD("ASCII text without spaces"),
    ADDRESS_PAIRS("host:port=host:port or host=host, with commas between"),
    MASTER_OR_REPLICA(List.of("master", "replica")),
    KEY_TYPES("hashes, sets or hashes,sets"),
    CODEC(List.of("none", "java", "json")),
    BOOLEAN(List.of("true", "false")),
    EMPTY_OR_ERROR(List.of("empty", "error")),
    ALWAYS_OR_EVERYSEC(List.of("always", "everysec"));

    private final String description;
    private final List<String> choices;

    Kind(String description) {
      this.description = description;
      this.choices = List.of();
    }

    Kind(List<String> choices) {
      this.description = String.join(" or ", choices);
      this.choices = choices;
    }

    public String description() {
      return description;
    }

    /** Returns the only valid values, or none if the kind is open. */
    public List<String> choices() {
      return choices;
    }
  }

  /** The stores on which an option has an effect. */
  public enum Scope {
    ALL("all"),
    EMBEDDED("embedded"),
    FILE("file"),
    REDIS("Redis"),
    REPLICATED("Sentinel, Cluster"),
    SENTINEL("Sentinel"),
    TLS("TLS");

    private final String label;

    Scope(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  private final String key;
  private final Kind kind;
  private final Scope scope;
  private final @Nullable String defaultValue;
  private final String description;

  Option(String key, Kind kind, Scope scope, @Nullable String defaultValue, String description) {
    this.key = key;
    this.kind = kind;
    this.scope = scope;
    this.defaultValue = defaultValue;
    this.description = description;
  }

  /** Finds an option in any letter case, so that "readonly" in properties is not ignored. */
  static @Nullable Option named(String key) {
    for (Option option : values()) {
      if (option.key.equalsIgnoreCase(key)) {
        return option;
      }
    }
    return null;
  }

  public String key() {
    return key;
  }

  public Kind kind() {
    return kind;
  }

  public Scope scope() {
    return scope;
  }

  public @Nullable String defaultValue() {
    return defaultValue;
  }

  public String description() {
    return description;
  }
}
