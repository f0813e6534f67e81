package dev.zset.sql.internal.api;

import java.util.Locale;

/** The columns that tables are made of. */
public enum Field {
  KEY(ColumnType.VARCHAR),
  MEMBER(ColumnType.VARCHAR),
  SCORE(ColumnType.DOUBLE),
  RANK(ColumnType.BIGINT),
  PLACE(ColumnType.BIGINT),
  REV_RANK(ColumnType.BIGINT),
  MEMBERS(ColumnType.BIGINT),
  MIN_SCORE(ColumnType.DOUBLE),
  MAX_SCORE(ColumnType.DOUBLE),
  TTL_MS(ColumnType.BIGINT);

  private final ColumnType type;

  Field(ColumnType type) {
    this.type = type;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public ColumnType type() {
    return type;
  }

  public boolean isNullable() {
    return this == TTL_MS;
  }
}
