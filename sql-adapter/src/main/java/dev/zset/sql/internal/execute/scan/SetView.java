package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.Execution;
import dev.zset.sql.internal.execute.Run;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.ExactSum;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.SpanSum;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One sorted set, as one run of a statement reads it. */
final class SetView {
  /** On a local store, a skip costs about as much as reading this many entries. */
  private static final int LOCAL_SKIP = 256;

  private final Run run;
  private final @Nullable StoreView view;
  private final byte[] key;
  private final boolean withRanks;
  private final int pageSize;

  /** {@code view} stands in for the run's own, which is taken only if something is read. */
  SetView(Run run, @Nullable StoreView view, byte[] key, boolean withRanks) {
    this(run, view, key, withRanks, pageSizeOf(run.execution()));
  }

  private SetView(Run run, @Nullable StoreView view, byte[] key, boolean withRanks, int pageSize) {
    this.run = run;
    this.view = view;
    this.key = key;
    this.withRanks = withRanks;
    this.pageSize = pageSize;
  }

  /** A tool that previews with setMaxRows and no LIMIT should not fetch more than it shows. */
  private static int pageSizeOf(Execution execution) {
    long wanted = execution.fetchSize() > 0 ? execution.fetchSize() : execution.maxRows();
    return (int) Math.min(Scan.MAX_PAGE_SIZE, wanted);
  }

  SetView withPageSize(int entries) {
    return new SetView(run, view, key, withRanks, entries);
  }

  SetView withRanks() {
    return new SetView(run, view, key, true, pageSize);
  }

  boolean hasRanks() {
    return withRanks;
  }

  byte[] key() {
    return key;
  }

  SetView withView(StoreView other) {
    return new SetView(run, other, key, withRanks, pageSize);
  }

  /** Tells whether others can move scores between two reads. */
  boolean isLive() {
    return openUnordered().isPresent();
  }

  StoreView view() {
    return view != null ? view : run.view();
  }

  /** Returns how many entries a remote store fetches at a time. */
  int entriesInAPage() {
    return pageSize > 0 ? Math.min(pageSize, Scan.USUAL_PAGE_SIZE) : Scan.USUAL_PAGE_SIZE;
  }

  /** Returns from how many entries on it pays to skip them. That takes two round trips. */
  int entriesWorthASkip() {
    return Math.min(2 * entriesInAPage(), view().isDetached() ? LOCAL_SKIP : Integer.MAX_VALUE);
  }

  Scan scanOf(Span span, boolean descending, long offset, long limit) {
    return new Scan(key, span, descending, offset, limit, withRanks, pageSize);
  }

  EntryCursor open(Scan scan) {
    return view().scan(scan);
  }

  List<EntryCursor> openAll(List<Scan> scans) {
    return view().scanAll(scans);
  }

  Optional<EntryCursor> openUnordered() {
    return view().scanUnordered(key, Math.max(pageSize, entriesInAPage()));
  }

  long[] places(List<Entry> entries) {
    return entries.isEmpty() ? new long[0] : view().places(key, entries);
  }

  boolean keepsSums() {
    return view().sum(List.of()).isPresent();
  }

  /** Sums what some scans return, on a store that {@link #keepsSums}. */
  SpanSum sum(List<Scan> scans) {
    long count = 0;
    ExactSum sum = new ExactSum();
    for (SpanSum part : view().sum(scans).orElseThrow()) {
      count += part.count();
      sum.add(part.sum());
    }
    return new SpanSum(count, sum);
  }

  long[] count(List<Span> spans) {
    return spans.isEmpty() ? new long[0] : view().count(key, spans);
  }

  long size() {
    return count(List.of(Span.ALL))[0];
  }

  /** Returns the entries of those members that exist. */
  List<Entry> lookUp(Collection<String> members) {
    if (members.size() == 1) {
      byte[] member = Text.encode(members.iterator().next());
      Entry only = view().lookUp(key, List.of(member), withRanks).get(0);
      return only == null ? List.of() : List.of(only);
    }
    List<byte[]> encoded = new ArrayList<>(members.size());
    members.forEach(member -> encoded.add(Text.encode(member)));
    List<Entry> found = new ArrayList<>(members.size());
    if (!encoded.isEmpty()) {
      for (Entry entry : view().lookUp(key, encoded, withRanks)) {
        if (entry != null) {
          found.add(entry);
        }
      }
    }
    return found;
  }

  /** Copies the entry that a cursor is at. */
  Entry entryOf(EntryCursor cursor) {
    return withRanks
        ? new Entry(cursor.member(), cursor.score(), cursor.rank(), cursor.reverseRank())
        : new Entry(cursor.member(), cursor.score(), Entry.UNRANKED, Entry.UNRANKED);
  }

  /** Copies up to {@code most} further entries of a cursor. */
  List<Entry> take(EntryCursor cursor, int most) {
    List<Entry> entries = new ArrayList<>();
    while (entries.size() < most && cursor.next()) {
      entries.add(entryOf(cursor));
    }
    return entries;
  }
}
