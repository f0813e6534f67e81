package dev.zset.sql.internal.api;

/** What a column is to the store. Push-down goes by roles, so it serves every kind of table. */
public enum ColumnRole {
  /** The key that a row comes from, in a table of many keys. */
  KEY,
  /** The name of an element, unique within its key, by which it can be looked up. */
  MEMBER,
  SCORE,
  RANK,
  PLACE,
  REV_RANK,
  /** A value that the store can only return. */
  OTHER;

  /** Tells whether the value follows from an entry's position in its sorted set. */
  public boolean isPosition() {
    return this == RANK || this == PLACE || this == REV_RANK;
  }
}
