package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Answers one scan's reads for many outer rows, or many sets, from a few round trips.
 *
 * <p>The scan is first rehearsed for each row. A rehearsal stops at the first read that has no
 * answer yet, all those reads are sent together, and the rehearsals start again. So this needs no
 * knowledge of what a scan asks for. A read with a long answer is left to the real run.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps one whole array.
public final class BatchingView extends ForwardingView {
  private static final int MAX_ROUNDS = 4;
  private static final int ENTRIES_FOR_A_ROW = 32;

  /** Enough for a top 100, and what reversing its ties reads beside it. */
  private static final int ENTRIES_FOR_A_SET = 128;

  private final StoreView view;
  private final int maxEntries;
  private final Map<Count, Long> counts = new HashMap<>();
  private final Map<LookUp, Optional<Entry>> entries = new HashMap<>();
  private final Map<Range, Optional<List<Entry>>> ranges = new HashMap<>();
  private final Set<Count> wantedCounts = new LinkedHashSet<>();
  private final Set<LookUp> wantedEntries = new LinkedHashSet<>();
  private final Set<Range> wantedRanges = new LinkedHashSet<>();
  private boolean rehearsing = true;

  private record Count(ByteBuffer key, Span span) {}

  private record LookUp(ByteBuffer key, boolean withRanks, ByteBuffer member) {}

  private record Range(
      ByteBuffer key, Span span, boolean descending, long offset, long limit, boolean withRanks) {
    static Range of(Scan scan) {
      return new Range(
          ByteBuffer.wrap(scan.key()),
          scan.span(),
          scan.descending(),
          scan.offset(),
          scan.limit(),
          scan.withRanks());
    }

    Scan start(int most) {
      return new Scan(key.array(), span, descending, offset, Math.min(limit, most), withRanks, 0);
    }
  }

  private static final class Unanswered extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unanswered() {
      super(null, null, false, false);
    }
  }

  private BatchingView(StoreView view, int maxEntries) {
    super(view);
    this.view = view;
    this.maxEntries = maxEntries;
  }

  /** Returns the view with which some runs should open a scan. */
  public static StoreView prefetch(StoreView view, ScanOperator scan, List<Run> runs) {
    if (view.isDetached() || runs.size() < 2) {
      return view;
    }
    StoreView own = scan.prefetch(runs.stream().map(run -> run.withView(view)).toList());
    if (!own.equals(view)
        || !(scan instanceof SortedSetScan sorted && sorted.spec().readsOneSet())) {
      return own;
    }
    return new BatchingView(view, ENTRIES_FOR_A_ROW)
        .prepare(
            runs,
            (batching, outer) -> {
              try (Run run = outer.withView(batching).nested()) {
                scan.open(run).take(ENTRIES_FOR_A_ROW + 1);
              }
            });
  }

  /** Returns the view through which a few entries of each of some sets should be read. */
  static StoreView prefetch(
      StoreView view, List<byte[]> keys, BiFunction<StoreView, byte[], RowCursor> read) {
    return view.isDetached() || keys.size() < 2
        ? view
        : new BatchingView(view, ENTRIES_FOR_A_SET)
            .prepare(
                keys, (batching, key) -> read.apply(batching, key).take(ENTRIES_FOR_A_SET + 1));
  }

  private <T> StoreView prepare(List<T> readers, BiConsumer<StoreView, T> read) {
    try {
      List<T> waiting = readers;
      for (int round = 0; round < MAX_ROUNDS && !waiting.isEmpty(); round++) {
        waiting =
            waiting.stream().filter(reader -> !rehearse(() -> read.accept(this, reader))).toList();
        fetch();
      }
    } catch (StoreException e) {
      // The real run meets the same key, and knows whether that is an error.
      if (e.kind() != StoreException.Kind.WRONG_TYPE) {
        throw e;
      }
    }
    rehearsing = false;
    return this;
  }

  /** Tells whether the scan got all its answers. */
  private static boolean rehearse(Runnable read) {
    try {
      read.run();
      return true;
    } catch (Unanswered e) {
      return false;
    } catch (SqlFailure e) {
      // The real run fails in the same way, unless a guard keeps it from this row.
      return true;
    }
  }

  private void fetch() {
    wantedCounts.stream()
        .collect(Collectors.groupingBy(Count::key))
        .forEach(
            (key, asked) -> {
              long[] answers = view.count(key.array(), Lists.transform(asked, Count::span));
              for (int i = 0; i < answers.length; i++) {
                counts.put(asked.get(i), answers[i]);
              }
            });
    for (List<LookUp> asked :
        wantedEntries.stream()
            .collect(Collectors.groupingBy(one -> List.of(one.key, one.withRanks)))
            .values()) {
      List<@Nullable Entry> answers =
          view.lookUp(
              asked.get(0).key.array(),
              asked.stream().map(one -> one.member.array()).toList(),
              asked.get(0).withRanks);
      for (int i = 0; i < answers.size(); i++) {
        entries.put(asked.get(i), Optional.ofNullable(answers.get(i)));
      }
    }
    if (!wantedRanges.isEmpty()) {
      Iterator<EntryCursor> cursors =
          view.scanAll(wantedRanges.stream().map(range -> range.start(maxEntries + 1)).toList())
              .iterator();
      wantedRanges.forEach(range -> ranges.put(range, ifShort(cursors.next(), range.withRanks)));
    }
    wantedCounts.clear();
    wantedEntries.clear();
    wantedRanges.clear();
  }

  private Optional<List<Entry>> ifShort(EntryCursor cursor, boolean withRanks) {
    List<Entry> found = new ArrayList<>();
    while (cursor.next()) {
      found.add(
          new Entry(
              cursor.member(),
              cursor.score(),
              withRanks ? cursor.rank() : Entry.UNRANKED,
              withRanks ? cursor.reverseRank() : Entry.UNRANKED));
    }
    return found.size() > maxEntries ? Optional.empty() : Optional.of(found);
  }

  /** Tells whether all of some reads have answers. If not, a rehearsal stops. */
  private <R> boolean isAnswered(List<R> reads, Map<R, ?> answers, Set<R> wanted) {
    if (answers.keySet().containsAll(reads)) {
      return true;
    } else if (!rehearsing) {
      return false;
    }
    if (reads.size() <= maxEntries) {
      reads.stream().filter(read -> !answers.containsKey(read)).forEach(wanted::add);
    }
    throw new Unanswered();
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    List<Count> reads = Lists.transform(spans, span -> new Count(ByteBuffer.wrap(key), span));
    return isAnswered(reads, counts, wantedCounts)
        ? reads.stream().mapToLong(read -> requireNonNull(counts.get(read))).toArray()
        : view.count(key, spans);
  }

  @Override
  public long[] places(byte[] key, List<Entry> ranked) {
    long[] places = count(key, ranked.stream().map(entry -> Span.above(entry.score())).toList());
    Arrays.setAll(places, i -> Math.min(places[i], ranked.get(i).reverseRank()) + 1);
    return places;
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    List<LookUp> reads =
        Lists.transform(
            members,
            member -> new LookUp(ByteBuffer.wrap(key), withRanks, ByteBuffer.wrap(member)));
    if (!isAnswered(reads, entries, wantedEntries)) {
      return view.lookUp(key, members, withRanks);
    }
    List<@Nullable Entry> found = new ArrayList<>();
    reads.forEach(read -> found.add(requireNonNull(entries.get(read)).orElse(null)));
    return found;
  }

  @Override
  public EntryCursor scan(Scan scan) {
    List<EntryCursor> known = answersTo(List.of(scan));
    return known == null ? view.scan(scan) : known.get(0);
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    List<EntryCursor> known = answersTo(scans);
    return known == null ? view.scanAll(scans) : known;
  }

  private @Nullable List<EntryCursor> answersTo(List<Scan> scans) {
    List<Range> reads = Lists.transform(scans, Range::of);
    if (!isAnswered(reads, ranges, wantedRanges)) {
      return null;
    }
    List<EntryCursor> cursors = new ArrayList<>();
    reads.forEach(
        read -> requireNonNull(ranges.get(read)).map(ListCursor::new).ifPresent(cursors::add));
    if (cursors.size() < reads.size() && rehearsing) {
      throw new Unanswered();
    }
    return cursors.size() < reads.size() ? null : cursors;
  }
}
