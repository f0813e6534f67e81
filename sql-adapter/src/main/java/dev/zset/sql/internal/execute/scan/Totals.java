package dev.zset.sql.internal.execute.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The row of summaries for one group. */
final class Totals {
  private final List<@Nullable Object> keys;
  private final Total[] totals;

  /** {@code keys} are the values of the group's keys, which come first among the summaries. */
  Totals(List<Summary> summaries, List<@Nullable Object> keys) {
    this.keys = keys;
    this.totals = new Total[summaries.size() - keys.size()];
    for (int i = 0; i < totals.length; i++) {
      totals[i] = new Total(summaries.get(keys.size() + i));
    }
  }

  Totals add(SetReader reader, Sample sample) {
    for (Total total : totals) {
      total.add(reader, sample);
    }
    return this;
  }

  boolean hasEntries() {
    for (Total total : totals) {
      if (total.hasEntries()) {
        return true;
      }
    }
    return false;
  }

  @Nullable Object[] toRow() {
    @Nullable Object[] row = new Object[keys.size() + totals.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = i < keys.size() ? keys.get(i) : totals[i - keys.size()].result();
    }
    return row;
  }
}
