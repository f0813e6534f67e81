package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.store.internal.Entry;
import java.util.Arrays;
import java.util.Comparator;

/** The orders in which a set can be read without sorting it. */
public enum Order {
  ASCENDING(false, false, "score, member"),
  DESCENDING(true, false, "score DESC, member DESC"),
  ASCENDING_TIES_REVERSED(false, true, "score, member DESC"),
  DESCENDING_TIES_REVERSED(true, true, "score DESC, member");

  private final boolean descending;
  private final boolean tiesReversed;
  private final String sql;

  Order(boolean descending, boolean tiesReversed, String sql) {
    this.descending = descending;
    this.tiesReversed = tiesReversed;
    this.sql = sql;
  }

  public static Order of(boolean scoresDescend, boolean membersDescend) {
    if (scoresDescend) {
      return membersDescend ? DESCENDING : DESCENDING_TIES_REVERSED;
    }
    return membersDescend ? ASCENDING_TIES_REVERSED : ASCENDING;
  }

  /** Tells whether a column's values fall as a set's own order rises. */
  public static boolean countsFromTop(ColumnRole role) {
    return role == ColumnRole.REV_RANK
        || role == ColumnRole.PLACE
        || role == ColumnRole.REV_RANK_TIES_REVERSED;
  }

  /** Returns an order in which a column's values rise, or fall. */
  public static Order by(ColumnRole role, boolean falling) {
    boolean scoresDescend = falling != countsFromTop(role);
    return of(scoresDescend, scoresDescend != role.reversesTies());
  }

  public boolean isDescending() {
    return descending;
  }

  public boolean reversesTies() {
    return tiesReversed;
  }

  Comparator<Entry> comparator() {
    Comparator<byte[]> byBytes = Arrays::compareUnsigned;
    Comparator<Entry> rising =
        Comparator.comparingDouble((Entry entry) -> entry.score() + 0.0)
            .thenComparing(Entry::member, tiesReversed ? byBytes.reversed() : byBytes);
    return descending ? rising.reversed() : rising;
  }

  public String sql() {
    return sql;
  }
}
