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
  /** One more than the number of lower scores. This and the next six are for window functions. */
  LOW_PLACE,
  /** The position, from 0, in the order {@code score, member DESC}. */
  RANK_TIES_REVERSED,
  /** The position, from 0, in the order {@code score DESC, member}. */
  REV_RANK_TIES_REVERSED,
  /** How many of a set's entries lie in a window's partition. */
  PARTITION_SIZE,
  /** One less than that, but at least 1: the divisor of PERCENT_RANK. */
  PARTITION_STEPS,
  /** How many entries lie below the partition. */
  PARTITION_BELOW,
  /** How many entries lie above the partition. */
  PARTITION_ABOVE,
  /** A value that the store can only return. */
  OTHER;

  /** Tells whether the value follows from an entry's position in its sorted set. */
  public boolean isPosition() {
    return isPlace() || this == RANK || this == REV_RANK || reversesTies();
  }

  /** Tells whether this is a position that counts from 1, and that equal scores share. */
  public boolean isPlace() {
    return this == PLACE || this == LOW_PLACE;
  }

  public boolean reversesTies() {
    return this == RANK_TIES_REVERSED || this == REV_RANK_TIES_REVERSED;
  }

  /** Tells whether a set can be read in the order of this column. */
  public boolean isOrdered() {
    return this == SCORE || isPosition();
  }

  /** Tells whether this describes a window's partition, and so is the same throughout a set. */
  public boolean isOfPartition() {
    return this == PARTITION_SIZE
        || this == PARTITION_STEPS
        || this == PARTITION_BELOW
        || this == PARTITION_ABOVE;
  }
}
