package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Page;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Reads or counts a {@link Selection} of one set, in O(log n) for each range plus its rows. */
final class SetReader {
  /** How many ranges share a round trip. */
  private static final int SCANS_PER_BATCH = 64;

  /** Up to here, reversing ranks in memory is cheaper than first asking for the set's size. */
  private static final int MAX_REVERSED_IN_MEMORY = 1000;

  private final SetView set;
  private final Selector selector;

  SetReader(SetView set) {
    this.set = set;
    this.selector = new Selector(set);
  }

  SetView set() {
    return set;
  }

  Selection select(Condition condition, IntFunction<@Nullable Object> operands) {
    return selector.select(condition, operands);
  }

  Selection asSpans(Selection selection) {
    return selector.toSpans(selection);
  }

  Selection restrict(Selection selection, Span span) {
    return selector.intersect(
        selection, new Selection.Spans(Intervals.of(span.low(), span.high())));
  }

  EntryCursor read(Selection selection, Order order, Page page) {
    if (selection instanceof Selection.Members members) {
      List<Entry> entries = selector.find(members);
      if (entries.size() > 1) {
        entries.sort(order.comparator());
      }
      int from = (int) Math.min(page.offset(), entries.size());
      return new ListCursor(entries.subList(from, from + (int) page.count(entries.size())));
    }
    return order.reversesTies()
        ? new TieReversingCursor(this, placesAsSpans(selection), order.isDescending(), page)
        : readStraight(selection, order.isDescending(), page);
  }

  /** Reads ranges in the set's own order, or in its exact reverse. */
  EntryCursor readStraight(Selection selection, boolean descending, Page page) {
    if (page.limit() == 0) {
      return new ListCursor(List.of());
    }
    Selection ranges = placesAsSpans(selection);
    return ranges instanceof Selection.Positions positions
        ? readRanks(positions, descending, page)
        : readSpans((Selection.Spans) ranges, descending, page);
  }

  long count(Selection selection) {
    Selection ranges = placesAsSpans(selection);
    if (ranges instanceof Selection.Members members) {
      return selector.find(members).size();
    }
    if (ranges instanceof Selection.Positions ranks) {
      return total(ranks.positions().intersect(Intervals.of(0L, set.size())));
    }
    long total = 0;
    for (long count : set.count(((Selection.Spans) ranges).list())) {
      total += count;
    }
    return total;
  }

  private Selection placesAsSpans(Selection selection) {
    return selection instanceof Selection.Positions positions
            && positions.axis() == ColumnRole.PLACE
        ? selector.toSpans(selection)
        : selection;
  }

  private EntryCursor readSpans(Selection.Spans selection, boolean descending, Page page) {
    List<Span> spans = descending ? Lists.reverse(selection.list()) : selection.list();
    long offset = page.offset();
    int first = 0;
    if (offset > 0 && spans.size() > 1) {
      long[] counts = set.count(spans);
      for (; first < spans.size() && offset >= counts[first]; first++) {
        offset -= counts[first];
      }
    }
    List<Scan> scans = new ArrayList<>(spans.size() - first);
    for (int i = first; i < spans.size(); i++) {
      scans.add(set.scanOf(spans.get(i), descending, i == first ? offset : 0, page.limit()));
    }
    return chain(scans, page.limit());
  }

  private EntryCursor readRanks(Selection.Positions selection, boolean descending, Page page) {
    Intervals<Long> ranks = selection.positions();
    if (descending == Order.countsFromTop(selection.axis())) {
      return readPositions(ranks, descending, page);
    }
    if (page.offset() == 0 && total(ranks) <= Math.min(page.limit(), MAX_REVERSED_IN_MEMORY)) {
      EntryCursor backwards = readPositions(ranks, !descending, Page.ALL);
      return new ListCursor(Lists.reverse(set.take(backwards, MAX_REVERSED_IN_MEMORY)));
    }
    long size = set.size();
    List<Intervals<Long>> mirrored = new ArrayList<>();
    for (int i = 0; i < ranks.size(); i++) {
      mirrored.add(Intervals.of(Math.max(0, size - ranks.end(i)), size - ranks.start(i)));
    }
    return readPositions(Intervals.union(mirrored), descending, page);
  }

  /** Reads positions that are counted in the direction of travel. */
  private EntryCursor readPositions(Intervals<Long> positions, boolean descending, Page page) {
    List<Scan> scans = new ArrayList<>();
    long skip = page.offset();
    long wanted = page.limit();
    for (int i = 0; i < positions.size() && wanted > 0; i++) {
      long length = positions.end(i) - positions.start(i);
      if (skip < length) {
        boolean endless = positions.end(i) == Long.MAX_VALUE;
        long limit = endless ? wanted : Math.min(wanted, length - skip);
        scans.add(set.scanOf(Span.ALL, descending, positions.start(i) + skip, limit));
        wanted -= wanted == Scan.NO_LIMIT ? 0 : limit;
      }
      skip -= Math.min(skip, length);
    }
    return chain(scans, page.limit());
  }

  private EntryCursor chain(List<Scan> scans, long limit) {
    if (scans.size() == 1) {
      return set.open(scans.get(0));
    }
    Iterator<EntryCursor> cursors =
        Iterators.concat(
            Iterators.transform(
                Iterators.partition(scans.iterator(), SCANS_PER_BATCH),
                batch -> set.openAll(batch).iterator()));
    return new ChainedCursor(limit) {
      @Override
      @Nullable EntryCursor nextPart(long wanted) {
        return cursors.hasNext() ? cursors.next() : null;
      }
    };
  }

  private static long total(Intervals<Long> positions) {
    long total = 0;
    for (int i = 0; i < positions.size(); i++) {
      total += positions.end(i) - positions.start(i);
    }
    return total;
  }
}
