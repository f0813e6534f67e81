package dev.zset.sql.internal.execute.scan;

import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.sql.internal.execute.Page;
import dev.zset.sql.internal.execute.Run;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a selection so that each member comes once, on a store where scores move between pages.
 *
 * <p>One command sees one moment, so a short selection is read as a single page. Any other is
 * picked out of an unordered scan of the whole set.
 */
final class StableReader {

  /** A longer page is worth its pause if it spares reading this many times as much. */
  private static final int MIN_SAVING = 16;

  private static final long MAX_BYTES_AT_ONCE = 32 << 20;

  /** The reply's objects and the entry's. */
  private static final int BYTES_PER_ENTRY = 160;

  private final Run run;
  private final SetReader reader;
  private final Selection selection;
  private final Order order;
  private final Page page;

  private StableReader(Run run, SetReader reader, Selection selection, Order order, Page page) {
    this.run = run;
    this.reader = reader;
    this.selection = selection;
    this.order = order;
    this.page = page;
  }

  static EntryCursor read(
      Run run, SetReader reader, Selection selection, Order order, Page page, ReadMode mode) {
    Optional<EntryCursor> unordered =
        mode == ReadMode.PAGED || selection instanceof Selection.Members
            ? Optional.empty()
            : reader.set().openUnordered();
    return unordered.isEmpty()
        ? reader.read(selection, order, page)
        : new StableReader(
                run,
                reader,
                isRankedHere(selection) ? selection : reader.asSpans(selection),
                order,
                page)
            .read(unordered.get(), mode);
  }

  /** Tells whether {@link SortedEntries} can test entries against a selection. */
  private static boolean isRankedHere(Selection selection) {
    return !(selection instanceof Selection.Positions some)
        || (some.axis() != ColumnRole.LOW_PLACE && !some.axis().reversesTies());
  }

  private EntryCursor read(EntryCursor unordered, ReadMode mode) {
    int usual = reader.set().entriesInAPage();
    List<Entry> entries = fetch(usual + 1);
    if (entries.size() > usual && entries.size() < page.limit()) {
      entries = fetchAllIfShort(entries);
    }
    if (entries != null) {
      return new ListCursor(inOrderOnce(entries));
    }
    if (selection instanceof Selection.Spans spans && !reader.set().hasRanks()) {
      DistinctEntries distinct = new DistinctEntries(run, unordered, spans.cuts());
      return mode == ReadMode.STABLE && page.equals(Page.ALL)
          ? distinct
          : SortedEntries.unranked(run, distinct, order, page);
    }
    return SortedEntries.ranked(
        run, new DistinctEntries(run, unordered, Selection.EVERY_CUT), selection, order, page);
  }

  /** Returns the whole page from one command, or null if that is too much for one. */
  private @Nullable List<Entry> fetchAllIfShort(List<Entry> sample) {
    long count = page.count(reader.count(selection));
    long asked = count + count / 16 + 2; // The set may grow meanwhile.
    if (asked > Scan.MAX_SINGLE_PAGE_SIZE
        || (count > Scan.MAX_PAGE_SIZE && count * MIN_SAVING > reader.set().size())) {
      return null;
    }
    long memberBytes = sample.stream().mapToLong(entry -> entry.member().length).sum();
    long bytes = asked * (BYTES_PER_ENTRY + memberBytes / sample.size());
    try (MemoryContext memory = run.memory().child()) {
      if (bytes > MAX_BYTES_AT_ONCE || !memory.tryReserve(bytes)) {
        return null;
      }
      List<Entry> entries = fetch((int) asked);
      return entries.size() < asked || asked == page.limit() ? entries : null;
    }
  }

  private List<Entry> fetch(int most) {
    SetView set = reader.set().withPageSize(most + 2); // Reversing ties looks past both ends.
    Page head = page.then(new Page(0, most));
    // Ties that no page cuts are put in order afterwards, which spares reading them again.
    Order asRead =
        page.equals(Page.ALL) ? Order.of(order.isDescending(), order.isDescending()) : order;
    return set.take(reader.with(set).read(selection, asRead, head), most);
  }

  /** Several ranges, or ties that a page cuts, take a command each, and a member may be in two. */
  private List<Entry> inOrderOnce(List<Entry> entries) {
    Set<ByteBuffer> seen = new HashSet<>();
    entries.removeIf(entry -> !seen.add(ByteBuffer.wrap(entry.member())));
    entries.sort(order.comparator());
    return entries;
  }
}
