package dev.zset.sql.internal.execute.scan;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out tie-aware places: one more than the number of members with a higher score. */
final class Places {
  private Places() {}

  /**
   * Returns the place of each score among some ranked entries. Where the entry just above a run of
   * ties is among them, the run's place follows from its rank. The others are counted, together.
   */
  static Map<Double, Long> of(List<Entry> entries, SetView set) {
    Map<Double, Long> topOfRun = new HashMap<>();
    Set<Long> present = new HashSet<>();
    for (Entry entry : entries) {
      topOfRun.merge(entry.score() + 0.0, entry.reverseRank(), Math::min);
      present.add(entry.reverseRank());
    }
    Map<Double, Long> places = new HashMap<>();
    List<Span> higher = new ArrayList<>();
    topOfRun.forEach(
        (score, reverseRank) -> {
          if (reverseRank == 0 || present.contains(reverseRank - 1)) {
            places.put(score, reverseRank + 1);
          } else {
            higher.add(higherThan(score));
          }
        });
    long[] counts = set.count(higher);
    for (int i = 0; i < counts.length; i++) {
      places.put(higher.get(i).low().score(), counts[i] + 1);
    }
    return places;
  }

  static Span higherThan(double score) {
    return new Span(Cut.above(score), Cut.TOP);
  }
}
