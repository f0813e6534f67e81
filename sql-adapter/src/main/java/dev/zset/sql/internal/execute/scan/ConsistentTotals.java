package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Sets;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.ExactSum;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.SpanSum;
import dev.zset.store.internal.StoreView;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers the counts and sums of several ranges of a live set so that a member whose score moves is
 * in just one of them.
 *
 * <p>The reads are rehearsed on made-up answers, which shows their ranges. Sums then come from one
 * stable pass, and counts from that pass or else from one step on the server.
 */
final class ConsistentTotals extends ForwardingView {
  private final SetReader live;
  private final Map<Span, Long> counts = new HashMap<>();
  private final Map<Span, SpanSum> sums = new HashMap<>();

  private ConsistentTotals(SetReader live) {
    super(live.set().view());
    this.live = live;
  }

  /** Returns the reader with which to make some reads, which are made once here to no effect. */
  static SetReader prepare(SetReader reader, Consumer<SetReader> reads) {
    if (!reader.set().isLive()) {
      return reader;
    }
    Rehearsal rehearsal = new Rehearsal(reader.set().view());
    try {
      reads.accept(reader.with(reader.set().withView(rehearsal)));
    } catch (SqlFailure e) {
      return reader; // The real reads may not get as far as the value that failed.
    }
    ConsistentTotals totals = new ConsistentTotals(reader);
    totals.readSums(rehearsal.summed, rehearsal.counted);
    List<Span> rest =
        rehearsal.counted.stream().filter(span -> !totals.counts.containsKey(span)).toList();
    long[] counted = reader.set().count(rest);
    for (int i = 0; i < counted.length; i++) {
      totals.counts.put(rest.get(i), counted[i]);
    }
    return reader.with(reader.set().withView(totals));
  }

  /** Sums the pieces into which all the spans cut each other, and adds those up for each span. */
  private void readSums(Set<Span> summed, Set<Span> counted) {
    if (summed.isEmpty()) {
      return;
    }
    Intervals<Cut> read = Intervals.union(summed.stream().map(ConsistentTotals::cutsOf).toList());
    List<Span> covered =
        Sets.union(summed, counted).stream()
            .filter(span -> cutsOf(span).minus(read).isEmpty())
            .toList();
    NavigableMap<Cut, Sample.Read> pieces = new TreeMap<>();
    covered.forEach(
        span ->
            Stream.of(span.low(), span.high())
                .forEach(cut -> pieces.put(cut, new Sample.Read(false))));
    try (Run run = live.run().nested()) {
      EntryCursor cursor =
          StableReader.read(
              run, live, new Selection.Spans(read), Order.ASCENDING, Page.ALL, ReadMode.STABLE);
      while (cursor.next()) {
        run.tick();
        Objects.requireNonNull(pieces.floorEntry(Cut.below(cursor.score(), cursor.member())))
            .getValue()
            .add(cursor.score());
      }
    }
    for (Span span : covered) {
      long count = 0;
      ExactSum sum = new ExactSum();
      for (Sample.Read piece :
          span.isEmpty()
              ? List.<Sample.Read>of()
              : pieces.subMap(span.low(), span.high()).values()) {
        count += piece.count();
        sum.add(piece.sum().sum());
      }
      counts.put(span, count);
      sums.put(span, new SpanSum(count, sum));
    }
  }

  private static Intervals<Cut> cutsOf(Span span) {
    return Intervals.of(span.low(), span.high());
  }

  private static boolean takesAll(Scan scan) {
    return scan.offset() == 0 && scan.limit() == Scan.NO_LIMIT;
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    return counts.keySet().containsAll(spans)
        ? spans.stream().mapToLong(span -> Objects.requireNonNull(counts.get(span))).toArray()
        : super.count(key, spans);
  }

  @Override
  public Optional<List<SpanSum>> sum(List<Scan> scans) {
    return Optional.of(scans.stream().map(this::sumOf).toList());
  }

  private SpanSum sumOf(Scan scan) {
    SpanSum known = takesAll(scan) ? sums.get(scan.span()) : null;
    return known != null
        ? known
        : live.sum(
            new Selection.Spans(cutsOf(scan.span())),
            scan.descending(),
            new Page(scan.offset(), scan.limit()));
  }

  /** Says that every range has an entry, so that no read is left out, but shows none. */
  private static final class Rehearsal extends ForwardingView {
    final Set<Span> counted = new LinkedHashSet<>();
    final Set<Span> summed = new LinkedHashSet<>();

    Rehearsal(StoreView view) {
      super(view);
    }

    @Override
    public EntryCursor scan(Scan scan) {
      return new ListCursor(List.of());
    }

    @Override
    public List<EntryCursor> scanAll(List<Scan> scans) {
      return scans.stream().map(this::scan).toList();
    }

    @Override
    public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
      return Collections.nCopies(members.size(), null);
    }

    @Override
    public long[] count(byte[] key, List<Span> spans) {
      counted.addAll(spans);
      return spans.stream().mapToLong(span -> 1).toArray();
    }

    @Override
    public Optional<List<SpanSum>> sum(List<Scan> scans) {
      scans.stream().filter(ConsistentTotals::takesAll).forEach(scan -> summed.add(scan.span()));
      return Optional.of(Collections.nCopies(scans.size(), new SpanSum(1, new ExactSum())));
    }
  }
}
