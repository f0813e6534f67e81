package dev.zset.sql.internal.execute.scan;

import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Works out tie-aware places: one more than the number of members with a higher score. */
final class Places {
  private static final BinaryOperator<Entry> HIGHER_RANKED =
      BinaryOperator.minBy(Comparator.comparingLong(Entry::reverseRank));

  /** At least this many entries share the counting of their places. */
  private static final int MIN_PLACED_TOGETHER = 256;

  private Places() {}

  /**
   * Moves a cursor's next entries into a list, and returns the place of each of their scores. It
   * takes whole pages, so that the ties of one page have one place.
   */
  static Map<Double, Long> take(EntryCursor cursor, SetView set, List<Entry> entries) {
    if (cursor instanceof SortedEntries sorted) {
      Map<Double, Long> places = new HashMap<>();
      while (entries.size() < MIN_PLACED_TOGETHER && sorted.next()) {
        entries.add(set.entryOf(sorted));
        places.put(sorted.score() + 0.0, sorted.place());
      }
      return places;
    }
    int page = cursor instanceof ListCursor ? Integer.MAX_VALUE : set.entriesInAPage();
    entries.addAll(set.take(cursor, page * (1 + (MIN_PLACED_TOGETHER - 1) / page)));
    return of(entries, set);
  }

  /**
   * Returns the place of each score among some ranked entries. Where the entry just above a run of
   * ties is among them, the run's place follows from its rank. The others are counted, together.
   */
  private static Map<Double, Long> of(List<Entry> entries, SetView set) {
    Map<Double, Entry> topOfRun = new HashMap<>();
    Set<Long> present = new HashSet<>();
    for (Entry entry : entries) {
      topOfRun.merge(entry.score() + 0.0, entry, HIGHER_RANKED);
      present.add(entry.reverseRank());
    }
    Map<Double, Long> places = new HashMap<>();
    List<Entry> open = new ArrayList<>();
    topOfRun.forEach(
        (score, top) -> {
          if (top.reverseRank() == 0 || present.contains(top.reverseRank() - 1)) {
            places.put(score, top.reverseRank() + 1);
          } else {
            open.add(top);
          }
        });
    long[] counted = set.places(open);
    for (int i = 0; i < counted.length; i++) {
      places.put(open.get(i).score() + 0.0, counted[i]);
    }
    return places;
  }
}
