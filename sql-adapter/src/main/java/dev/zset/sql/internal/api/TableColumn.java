package dev.zset.sql.internal.api;

/**
 * A column of a kind of table.
 *
 * @param computed whether it is worked out from what is stored
 * @param precision the declared digits or characters; zero if the type sets no bound of its own
 */
public record TableColumn(
    String name,
    ColumnType type,
    ColumnRole role,
    boolean nullable,
    boolean computed,
    String remarks,
    int precision,
    int scale) {
  public static final TableColumn KEY =
      stored("key", ColumnType.VARCHAR, ColumnRole.KEY, "The sorted set's key");
  public static final TableColumn MEMBER =
      stored("member", ColumnType.VARCHAR, ColumnRole.MEMBER, "The member, unique in its set");
  public static final TableColumn SCORE =
      stored("score", ColumnType.DOUBLE, ColumnRole.SCORE, "The member's score");
  public static final TableColumn RANK =
      computed("rank", ColumnType.BIGINT, ColumnRole.RANK, "ZRANK: from 0, lowest score first");

  public static TableColumn stored(String name, ColumnType type, ColumnRole role, String remarks) {
    return new TableColumn(name, type, role, false, false, remarks, 0, 0);
  }

  public static TableColumn computed(
      String name, ColumnType type, ColumnRole role, String remarks) {
    return new TableColumn(name, type, role, false, true, remarks, 0, 0);
  }

  public TableColumn orNull() {
    return new TableColumn(name, type, role, true, computed, remarks, precision, scale);
  }
}
