package dev.zset.sql.internal.parse;

/** What a write that touches no row expects of its key. */
public enum KeyExpectation {
  /** A missing key gets the same warning or error as in a query. */
  PRESENT,
  /** CREATE TABLE. */
  ABSENT,
  /** IF EXISTS and IF NOT EXISTS. */
  EITHER
}
