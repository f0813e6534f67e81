package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.ToLongFunction;

/** Works out the positions that depend on where a run of equal scores begins and ends. */
final class Places {
  /** At least this many entries share the counting of their places. */
  private static final int MIN_PLACED_TOGETHER = 256;

  private final List<Entry> entries = new ArrayList<>();

  /** For each score, how many entries have a higher one, and how many a lower one. */
  private final Map<Double, Long> higher = new HashMap<>();

  private final Map<Double, Long> lower = new HashMap<>();

  /** Takes a cursor's next entries: whole pages, so that the ties of one page have one place. */
  Places(EntryCursor cursor, List<ColumnRole> roles, SetView set) {
    if (cursor instanceof SortedEntries sorted) {
      while (entries.size() < MIN_PLACED_TOGETHER && sorted.next()) {
        entries.add(set.entryOf(sorted));
        higher.put(sorted.score() + 0.0, sorted.place() - 1);
      }
    } else {
      int page = cursor instanceof ListCursor ? Integer.MAX_VALUE : set.entriesInAPage();
      entries.addAll(set.take(cursor, page * (1 + (MIN_PLACED_TOGETHER - 1) / page)));
      List<Entry> open =
          needs(roles, ColumnRole.PLACE) ? derive(Entry::reverseRank, higher) : List.of();
      long[] places = set.places(open);
      for (int i = 0; i < places.length; i++) {
        higher.put(open.get(i).score() + 0.0, places[i] - 1);
      }
    }
    List<Entry> open = needs(roles, ColumnRole.LOW_PLACE) ? derive(Entry::rank, lower) : List.of();
    long[] counts = set.count(Lists.transform(open, entry -> beyond(entry.score(), false)));
    for (int i = 0; i < counts.length; i++) {
      lower.put(open.get(i).score() + 0.0, Math.min(counts[i], open.get(i).rank()));
    }
  }

  List<Entry> entries() {
    return entries;
  }

  static boolean gives(ColumnRole role) {
    return role.isPlace() || role.reversesTies();
  }

  /** Tells whether some columns depend on one of the two places. */
  static boolean needs(List<ColumnRole> roles, ColumnRole place) {
    return roles.contains(place)
        || roles.contains(ColumnRole.RANK_TIES_REVERSED)
        || roles.contains(ColumnRole.REV_RANK_TIES_REVERSED);
  }

  /**
   * Where the entry just before a run of ties is at hand, the number before the run follows from
   * its rank. Returns the first entry of each other run, for the store to count.
   */
  private List<Entry> derive(ToLongFunction<Entry> position, Map<Double, Long> before) {
    BinaryOperator<Entry> earlier = BinaryOperator.minBy(Comparator.comparingLong(position));
    Map<Double, Entry> firstOfRun = new HashMap<>();
    Set<Long> present = new HashSet<>();
    for (Entry entry : entries) {
      firstOfRun.merge(entry.score() + 0.0, entry, earlier);
      present.add(position.applyAsLong(entry));
    }
    List<Entry> open = new ArrayList<>();
    firstOfRun.forEach(
        (score, first) -> {
          long at = position.applyAsLong(first);
          if (at == 0 || present.contains(at - 1)) {
            before.put(score, at);
          } else {
            open.add(first);
          }
        });
    return open;
  }

  /** Returns a position of the entry on which a cursor stands. */
  long of(ColumnRole role, EntryCursor entry) {
    Double score = entry.score() + 0.0;
    long above = higher.getOrDefault(score, 0L);
    long below = lower.getOrDefault(score, 0L);
    return switch (role) {
      case PLACE -> above + 1;
      case LOW_PLACE -> below + 1;
      case RANK_TIES_REVERSED -> below + entry.reverseRank() - above;
      case REV_RANK_TIES_REVERSED -> above + entry.rank() - below;
      default -> throw new IllegalArgumentException(role.name());
    };
  }

  /** Returns the entries with a higher score, or a lower one. */
  static Span beyond(double score, boolean upwards) {
    return upwards ? Span.above(score) : new Span(Cut.BOTTOM, Cut.below(score));
  }
}
