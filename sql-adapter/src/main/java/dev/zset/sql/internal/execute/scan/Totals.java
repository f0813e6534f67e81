package dev.zset.sql.internal.execute.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The row of summaries for one group. */
final class Totals {
  private final List<Summary> summaries;
  private final List<Total> totals = new ArrayList<>();
  private final List<@Nullable Object> keys;

  /** {@code keys} are the values of the group's keys, which come first among the summaries. */
  Totals(List<Summary> summaries, List<@Nullable Object> keys) {
    this.summaries = summaries;
    this.keys = keys;
    summaries
        .subList(keys.size(), summaries.size())
        .forEach(summary -> totals.add(new Total(summary)));
  }

  Totals add(SetReader reader, Sample sample) {
    totals.forEach(total -> total.add(reader, sample));
    return this;
  }

  boolean hasEntries() {
    return totals.stream().anyMatch(Total::hasEntries);
  }

  @Nullable Object[] toRow() {
    @Nullable Object[] row = new Object[summaries.size()];
    Arrays.setAll(row, i -> i < keys.size() ? keys.get(i) : totals.get(i - keys.size()).result());
    return row;
  }
}
