package dev.zset.sql.internal.execute.write;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreView;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Works out the ranks that entries will have once a change is applied, without applying it. */
final class NewRanks {
  private NewRanks() {}

  /** {@code replaced} are the members that may be in the set now and will leave or move. */
  static long[] of(List<ScoredMember> written, List<byte[]> replaced, byte[] key, StoreView view) {
    List<Cut> places =
        written.stream().map(entry -> Cut.below(entry.score(), entry.member())).toList();
    List<Cut> arriving = places.stream().sorted().toList();
    List<Cut> leaving =
        view.lookUp(key, replaced, false).stream()
            .filter(Objects::nonNull)
            .map(old -> Cut.below(old.score(), old.member()))
            .sorted()
            .toList();
    long[] ranks =
        view.count(key, places.stream().map(place -> new Span(Cut.BOTTOM, place)).toList());
    Arrays.setAll(
        ranks,
        i -> ranks[i] - countBelow(leaving, places.get(i)) + countBelow(arriving, places.get(i)));
    return ranks;
  }

  private static int countBelow(List<Cut> sorted, Cut place) {
    int found = Collections.binarySearch(sorted, place);
    return found < 0 ? -found - 1 : found;
  }
}
