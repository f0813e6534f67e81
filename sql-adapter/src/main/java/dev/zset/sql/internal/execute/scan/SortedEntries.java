package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.KeyFormat;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.sql.internal.memory.RecordCursor;
import dev.zset.sql.internal.memory.Sorter;
import dev.zset.store.internal.Cut;
import dev.zset.store.internal.EntryCursor;
import org.jspecify.annotations.Nullable;

/**
 * Entries that are sorted in the driver, when the first is asked for. Ranks and places are counted
 * among those entries, so they agree with each other whatever the store holds by then.
 */
final class SortedEntries extends RecordEntries {
  private final Run run;
  private final EntryCursor source;
  private final @Nullable Selection toRank;
  private final Order order;
  private final Page page;
  private final MemoryContext memory;
  private final ByteWriter record = new ByteWriter();
  private @Nullable RecordCursor sorted;
  private long size;
  private long reverseRank;
  private long place;

  private SortedEntries(
      Run run, EntryCursor source, @Nullable Selection toRank, Order order, Page page) {
    this.run = run;
    this.source = source;
    this.toRank = toRank;
    this.order = order;
    this.page = page;
    memory = run.memory().child();
  }

  static SortedEntries unranked(Run run, EntryCursor selected, Order order, Page page) {
    return new SortedEntries(run, selected, null, order, page);
  }

  /** Ranks the entries of a whole set, and returns those that are selected. */
  static SortedEntries ranked(
      Run run, EntryCursor all, Selection selection, Order order, Page page) {
    return new SortedEntries(run, all, selection, order, page);
  }

  @Override
  public boolean next() {
    if (sorted == null) {
      sorted = sort();
    }
    if (load(sorted.next())) {
      return true;
    }
    sorted = () -> null;
    memory.close();
    return false;
  }

  private RecordCursor sort() {
    Sorter result = new Sorter(memory, run.execution().cancellation(), page.end());
    if (toRank == null) {
      addSource(result, order);
    } else {
      addRanked(result, toRank);
    }
    RecordCursor records = result.sorted();
    for (long skipped = 0; skipped < page.offset() && records.next() != null; skipped++) {
      run.tick();
    }
    long[] remaining = {page.limit()};
    return () -> remaining[0]-- > 0 ? records.next() : null;
  }

  private void addSource(Sorter sorter, Order by) {
    for (; source.next(); size++) {
      moveTo(source.member(), source.score());
      add(sorter, by);
    }
  }

  private void addRanked(Sorter result, Selection selection) {
    try (Sorter fromTop = new Sorter(memory, run.execution().cancellation())) {
      addSource(fromTop, Order.DESCENDING);
      RecordCursor records = fromTop.sorted();
      double previous = Double.NaN;
      long firstOfTies = 0;
      for (long position = 0; load(records.next()); position++) {
        run.tick();
        firstOfTies = score() == previous ? firstOfTies : position;
        previous = score();
        reverseRank = position;
        place = firstOfTies + 1;
        if (isIn(selection)) {
          add(result, order);
        }
      }
    }
  }

  private boolean isIn(Selection selection) {
    if (selection instanceof Selection.Positions some) {
      long position =
          switch (some.axis()) {
            case PLACE -> place - 1;
            case REV_RANK -> reverseRank;
            default -> rank();
          };
      return some.positions().contains(position);
    }
    return ((Selection.Spans) selection).cuts().contains(Cut.below(score(), member()));
  }

  private void add(Sorter sorter, Order by) {
    record.clear();
    KeyFormat.writeDouble(score(), record);
    int memberStart = record.size();
    KeyFormat.writeText(member(), 0, member().length, record);
    if (by.reversesTies()) {
      record.invertFrom(memberStart);
    }
    if (by.isDescending()) {
      record.invertFrom(0);
    }
    int keyLength = record.size();
    writeTo(record);
    sorter.add(record, keyLength);
  }

  @Override
  void writeTo(ByteWriter out) {
    super.writeTo(out);
    if (toRank != null) {
      out.writeLong(reverseRank);
      out.writeLong(place);
    }
  }

  @Override
  void readFrom(ByteReader in) {
    super.readFrom(in);
    if (toRank != null) {
      reverseRank = in.readLong();
      place = in.readLong();
    }
  }

  @Override
  public long rank() {
    return size - 1 - reverseRank;
  }

  @Override
  public long reverseRank() {
    return reverseRank;
  }

  long place() {
    return place;
  }
}
