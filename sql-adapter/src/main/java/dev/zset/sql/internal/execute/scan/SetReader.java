package dev.zset.sql.internal.execute.scan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Expression;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.RowCursor;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.value.LikePattern;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.ExactSum;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.SpanSum;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads, counts or sums a {@link Selection} of one set, in O(log n) for each range plus its rows.
 */
final class SetReader {
  /** How many ranges share a round trip. */
  private static final int SCANS_PER_BATCH = 64;

  /** Up to here, reversing ranks in memory is cheaper than first asking for the set's size. */
  private static final int MAX_REVERSED_IN_MEMORY = 1000;

  private final SetView set;
  private final Run run;
  private final ScanSpec spec;
  private final List<Expression> operands;
  private final Selector selector;
  private @Nullable Map<ColumnRole, Long> partition;
  private double @Nullable [] extremes;

  /** While the rows of a scan are selected, what must be wrapped around their cursor. */
  private @Nullable UnaryOperator<EntryCursor> checks;

  SetReader(Run run, SetView set, ScanSpec spec, List<Expression> operands) {
    this.run = run;
    this.set = set;
    this.spec = spec;
    this.operands = operands;
    this.selector = new Selector(this, set);
  }

  SetReader with(SetView other) {
    return new SetReader(run, other, spec, operands);
  }

  Run run() {
    return run;
  }

  SetView set() {
    return set;
  }

  String keyText() {
    return Text.decode(set.key());
  }

  @Nullable Object operand(int index) {
    return operands.get(index).evaluate(run);
  }

  @Nullable Object evaluate(int operand, @Nullable Object[] row) {
    return operands.get(operand).evaluate(run, row);
  }

  @Nullable Object evaluate(Formula formula, Object column) {
    return formula.isBare() ? column : evaluate(formula, rowFor(formula), column);
  }

  /** {@code row} is from {@link #rowFor}, and can be used again. */
  @Nullable Object evaluate(Formula formula, @Nullable Object[] row, Object column) {
    row[0] = column;
    return formula.isBare() ? column : evaluate(formula.expression(), row);
  }

  /** Returns a row for a formula to read, in which its column is yet to be set. */
  @Nullable Object[] rowFor(Formula formula) {
    @Nullable Object[] row = new Object[Formula.FIRST_CONSTANT + formula.constants().size()];
    for (int i = 0; formula.readsPartition() && i < Formula.PARTITION.size(); i++) {
      row[1 + i] = ofPartition(Formula.PARTITION.get(i));
    }
    return row;
  }

  /** Returns a column that describes the window's partition. All are counted together. */
  Long ofPartition(ColumnRole role) {
    if (partition == null) {
      List<Span> spans =
          selector
              .toSpans(selector.select(requireNonNull(spec.partition()), Selector.EVERYTHING))
              .list();
      int inside = spans.size();
      if (inside == 1 && !spans.get(0).equals(Span.ALL)) {
        spans.add(new Span(Cut.BOTTOM, spans.get(0).low()));
        spans.add(new Span(spans.get(0).high(), Cut.TOP));
      }
      long[] counts = set.count(spans);
      long size = Arrays.stream(counts, 0, inside).sum();
      // On Redis, entries may come after the count. A size of 0 must not then become a divisor.
      partition =
          Map.of(
              ColumnRole.PARTITION_SIZE,
              Math.max(1, size),
              ColumnRole.PARTITION_STEPS,
              Math.max(1, size - 1),
              ColumnRole.PARTITION_BELOW,
              counts.length > inside ? counts[1] : 0,
              ColumnRole.PARTITION_ABOVE,
              counts.length > inside ? counts[2] : 0);
    }
    return requireNonNull(partition.get(role));
  }

  /** Returns the set's lowest and highest score, or nothing if it is empty. */
  double[] extremeScores() {
    if (extremes == null) {
      List<EntryCursor> ends =
          set.openAll(List.of(set.scanOf(Span.ALL, false, 0, 1), set.scanOf(Span.ALL, true, 0, 1)));
      extremes =
          ends.get(0).next() && ends.get(1).next()
              ? new double[] {ends.get(0).score(), ends.get(1).score()}
              : new double[0];
    }
    return extremes;
  }

  /** Reads the scan's own rows. */
  EntryCursor readRows(ReadMode mode) {
    Page page = page();
    if (page.limit() == 0) {
      return new ListCursor(List.of());
    }
    // An OFFSET would skip such entries unseen, and a window would count them.
    checks =
        page.offset() == 0
                && spec.partition() == null
                && !(spec.entries() instanceof Condition.Leading)
            ? UnaryOperator.identity()
            : null;
    Selection selection = select();
    UnaryOperator<EntryCursor> wrap = checks;
    checks = null;
    EntryCursor cursor = StableReader.read(run, this, selection, spec.order(), page, mode);
    return wrap == null ? cursor : wrap.apply(cursor);
  }

  /** Tells whether the scan meets a column's values falling. */
  boolean meetsFalling(ColumnRole role) {
    return spec.order().isDescending() != Order.countsFromTop(role);
  }

  /**
   * Makes the scan's rows fail at the first of some entries, or fails at once if it has no rows.
   */
  void failOnReaching(Intervals<Cut> untested, RuntimeException failure) {
    UnaryOperator<EntryCursor> earlier = checks;
    if (earlier == null) {
      throw failure;
    }
    checks = cursor -> new FailingCursor(earlier.apply(cursor), set, untested, failure);
  }

  /** Returns the entries that the scan's condition picks. */
  Selection select() {
    return selector.select(spec.entries(), Selector.EVERYTHING);
  }

  Selection selectAmong(Selection among, Condition condition) {
    return selector.selectAmong(among, condition, Selector.EVERYTHING);
  }

  /** Returns the scan's OFFSETs and LIMITs as one. */
  Page page() {
    Page page = Page.ALL;
    for (ScanSpec.Paging paging : spec.pages()) {
      page =
          page.then(
              Page.of(
                  run,
                  paging.offset() < 0 ? null : operands.get(paging.offset()),
                  paging.limit() < 0 ? null : operands.get(paging.limit())));
    }
    return page;
  }

  Selection asSpans(Selection selection) {
    return selector.toSpans(selection);
  }

  Selection intersect(Selection a, Selection b) {
    return selector.intersect(a, b);
  }

  Selection restrict(Selection selection, Span span) {
    return intersect(selection, new Selection.Spans(Intervals.of(span.low(), span.high())));
  }

  /** Reads one column, as its values rise or fall. */
  RowCursor column(Selection selection, ColumnRole role, boolean falling, Page page) {
    SetReader ranked = role.isPosition() ? with(set.withRanks()) : this;
    return EntryRows.of(
        ranked,
        "",
        new ColumnRole[] {role},
        ranked.read(selection, Order.by(role, falling), page),
        null);
  }

  List<Object> values(Selection selection, ColumnRole role, boolean falling, Page page) {
    return Lists.transform(
        column(selection, role, falling, page).toList(), row -> requireNonNull(row[0]));
  }

  @Nullable String holder(Selection selection, boolean greatest) {
    boolean membersDescend = spec.order().isDescending() != spec.order().reversesTies();
    EntryCursor first = read(selection, Order.of(greatest, membersDescend), Page.FIRST);
    return first.next() ? first.memberText() : null;
  }

  /** Returns the entries that the scan selects, on its page. */
  Sample sample(Sample selected) {
    return spec.pages().isEmpty()
        ? selected
        : new Sample.Paged(this, selected, spec.order().isDescending(), page());
  }

  /** Sums a page of a selection, counted from the top or the bottom. */
  SpanSum sum(Selection selection, boolean descending, Page page) {
    Selection ranges = placesAsSpans(selection);
    if (ranges instanceof Selection.Members || !set.keepsSums()) {
      long count = 0;
      ExactSum sum = new ExactSum();
      try (Run reading = run.nested()) {
        for (EntryCursor cursor =
                StableReader.read(
                    reading, this, ranges, Order.of(descending, descending), page, ReadMode.STABLE);
            cursor.next();
            count++) {
          run.tick();
          sum.add(cursor.score());
        }
      }
      return new SpanSum(count, sum);
    }
    if (ranges instanceof Selection.Positions ranks && page.equals(Page.ALL)) {
      return set.sum(scansOf(ranks.positions(), Order.countsFromTop(ranks.axis()), page));
    }
    List<Span> spans = selector.toSpans(ranges).list();
    spans = descending ? Lists.reverse(spans) : spans;
    long[] counts =
        page.equals(Page.ALL) || spans.size() == 1 ? new long[spans.size()] : set.count(spans);
    List<Scan> scans = new ArrayList<>();
    Page rest = page;
    for (int i = 0; i < spans.size(); i++) {
      scans.add(set.scanOf(spans.get(i), descending, rest.offset(), rest.limit()));
      rest = new Page(Math.max(0, rest.offset() - counts[i]), rest.limit() - rest.count(counts[i]));
    }
    return set.sum(scans);
  }

  /** Counts the members that match, among some that start as the pattern does. */
  long countMatches(Selection selection, Condition.Prefix like) {
    LikePattern pattern = selector.patternOf(like);
    if (pattern == null || pattern.isPrefix()) {
      return count(selection);
    }
    long count = 0;
    for (EntryCursor cursor = read(selection, Order.ASCENDING, Page.ALL); cursor.next(); ) {
      run.tick();
      count += pattern.matches(cursor.memberText()) ? 1 : 0;
    }
    return count;
  }

  EntryCursor read(Selection selection, Order order, Page page) {
    if (selection instanceof Selection.Members members) {
      List<Entry> entries = selector.find(members);
      if (entries.size() > 1) {
        entries.sort(order.comparator());
      }
      int from = (int) Math.min(page.offset(), entries.size());
      int count = (int) page.count(entries.size());
      return new ListCursor(
          count == entries.size() ? entries : entries.subList(from, from + count));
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
    return selection instanceof Selection.Positions positions && Places.gives(positions.axis())
        ? selector.toSpans(selection)
        : selection;
  }

  private EntryCursor readSpans(Selection.Spans selection, boolean descending, Page page) {
    Intervals<Cut> cuts = selection.cuts();
    if (cuts.size() == 1) {
      Span only = new Span(cuts.start(0), cuts.end(0));
      return set.open(set.scanOf(only, descending, page.offset(), page.limit()));
    }
    List<Span> spans = descending ? Lists.reverse(selection.list()) : selection.list();
    long offset = page.offset();
    int first = 0;
    if (offset > 0) {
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
    return chain(scansOf(positions, descending, page), page.limit());
  }

  private List<Scan> scansOf(Intervals<Long> positions, boolean descending, Page page) {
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
    return scans;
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
