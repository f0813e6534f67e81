package dev.zset.sql.internal.api;

import dev.zset.store.internal.StoreException;

/** Every SQLState that the product reports. */
public enum SqlState {
  WARNING("01000"),
  PARAMETER_NOT_SET("07001"),
  NOT_AN_UPDATE("07003"),
  NOT_A_QUERY("07005"),
  INVALID_INDEX("07009"),
  CANNOT_CONNECT("08001"),
  CONNECTION_CLOSED("08003"),
  CONNECTION_LOST("08006"),
  OUTCOME_UNKNOWN("08007"),
  /** Not 0A000, on which HikariCP closes the connection, in mid-transaction too. */
  UNSUPPORTED("0AZ00"),
  CARDINALITY("21000"),
  BAD_VALUE("22000"),
  OUT_OF_RANGE("22003"),
  NULL_VALUE("22004"),
  BAD_DATETIME("22007"),
  DIVISION_BY_ZERO("22012"),
  BAD_CAST("22018"),
  BAD_ARGUMENT("22023"),
  DUPLICATE("23505"),
  INVALID_CURSOR("24000"),
  INVALID_TRANSACTION("25000"),
  READ_ONLY("25006"),
  CREDENTIALS("28000"),
  CONFLICT("40001"),
  SYNTAX("42000"),
  PERMISSION("42501"),
  WRONG_TYPE("42809"),
  TABLE_EXISTS("42S01"),
  NO_SUCH_TABLE("42S02"),
  NO_SUCH_COLUMN("42S22"),
  LIMIT("54000"),
  TOO_COMPLEX("54001"),
  CANCELLED("57014"),
  STORAGE("58030"),
  INTERNAL("HY000"),
  OBJECT_CLOSED("HY010"),
  TIMEOUT("HYT00");

  private final String code;

  SqlState(String code) {
    this.code = code;
  }

  public String code() {
    return code;
  }

  /** Returns the state for a store's failure. */
  public static SqlState of(StoreException.Kind kind) {
    return switch (kind) {
      case SYNTAX -> SYNTAX;
      case BAD_VALUE -> BAD_VALUE;
      case WRONG_TYPE -> WRONG_TYPE;
      case DUPLICATE -> DUPLICATE;
      case READ_ONLY -> READ_ONLY;
      case CREDENTIALS -> CREDENTIALS;
      case PERMISSION -> PERMISSION;
      case CANNOT_CONNECT -> CANNOT_CONNECT;
      case CONNECTION_LOST -> CONNECTION_LOST;
      case OUTCOME_UNKNOWN -> OUTCOME_UNKNOWN;
      case CONFLICT -> CONFLICT;
      case LIMIT -> LIMIT;
      case CANCELLED -> CANCELLED;
      case TIMEOUT -> TIMEOUT;
      case UNSUPPORTED -> UNSUPPORTED;
      case STORAGE -> STORAGE;
    };
  }
}
