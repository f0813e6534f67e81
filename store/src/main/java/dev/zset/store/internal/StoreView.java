package dev.zset.store.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The reads of one statement.
 *
 * <p>An embedded view is a snapshot: it never changes and blocks no writer. On Redis each call, and
 * each page of a cursor, sees the server at a moment of its own. A missing key reads as an empty
 * set, and a key of another type fails as {@code WRONG_TYPE}. Methods take lists so that a remote
 * store can pipeline them; results come in the order asked.
 */
public interface StoreView {
  /** Tells whether this view and its cursors can be read while another thread uses the store. */
  default boolean isDetached() {
    return false;
  }

  /**
   * Says that nothing will be read from this view or its cursors again, which may spare a writer a
   * copy. Only the thread that reads may say so, and it need not.
   */
  default void finish() {}

  /** Opens a lazy cursor. It costs O(log n) whatever the offset, then O(1) for each entry. */
  EntryCursor scan(Scan scan);

  /** Opens several cursors, fetching their first pages together. */
  default List<EntryCursor> scanAll(List<Scan> scans) {
    List<EntryCursor> cursors = new ArrayList<>(scans.size());
    for (Scan scan : scans) {
      cursors.add(scan(scan));
    }
    return cursors;
  }

  /**
   * Returns a cursor that meets each member that stays in the set at least once, however its score
   * moves, in no order and without ranks. It reads nothing until it is used. A view whose plain
   * scans cannot miss or repeat a member declines.
   */
  default Optional<EntryCursor> scanUnordered(byte[] key, int pageSize) {
    return Optional.empty();
  }

  /**
   * Returns the place of each ranked entry: one more than the number of higher scores. A place
   * agrees with the entry's reverse rank, even if others have written since that was read.
   */
  default long[] places(byte[] key, List<Entry> entries) {
    List<Span> higher = entries.stream().map(entry -> Span.above(entry.score())).toList();
    long[] places = count(key, higher);
    Arrays.setAll(places, i -> Math.min(places[i], entries.get(i).reverseRank()) + 1);
    return places;
  }

  /** Counts the entries in each span, in O(log n) each. */
  long[] count(byte[] key, List<Span> spans);

  /**
   * Sums the scores that each scan would return, in O(log n) each. A store that keeps no sums
   * declines, whatever the scans, and the caller reads the entries instead.
   */
  default Optional<List<SpanSum>> sum(List<Scan> scans) {
    return Optional.empty();
  }

  /** Finds members, with null for each absent one. Ranks are filled in only if asked for. */
  List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks);

  /** Returns the key's type as the TYPE command names it: "zset", "set", "none" and so on. */
  String typeOf(byte[] key);

  /** Summarises sorted sets, with null for each key that is missing or of another type. */
  List<@Nullable SetSummary> summarize(List<byte[]> keys);

  /** Lists, lazily and in no order, each key of a type that matches a Redis glob, once. */
  Iterator<byte[]> keys(byte[] glob, String type);

  /** Lists the sorted sets. */
  default Iterator<byte[]> keys(byte[] glob) {
    return keys(glob, "zset");
  }

  /**
   * Reads single values of any keys. Each gets its command's reply or error, so a key of another
   * type spoils no other probe.
   */
  List<Outcome<Reply>> probe(List<Probe> probes);

  /**
   * Lists each element of some keys once, lazily and in no order, fetching their first pages
   * together. A key of another type fails only when its iterator is used.
   *
   * @param type "hash" or "set"
   */
  List<Iterator<Element>> elements(String type, List<byte[]> keys);
}
