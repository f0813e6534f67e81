package dev.zset.sql.internal.execute.scan;

import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreView;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fetches the first page of many sets in one round trip.
 *
 * <p>Each read is rehearsed on a view in which every set is empty, which shows the scans that it
 * starts with. Those are opened together, and handed out when the real reads ask for them.
 */
final class FirstPages extends ForwardingView {
  private final Map<Scan, EntryCursor> opened = new HashMap<>();

  /** Each read must use the same array for its key both times, as scans are matched by it. */
  FirstPages(StoreView view, Consumer<StoreView> reads) {
    super(view);
    Rehearsal rehearsal = new Rehearsal(view);
    reads.accept(rehearsal);
    List<Scan> scans = List.copyOf(rehearsal.scans);
    List<EntryCursor> cursors = KeyScans.ifSortedSet(() -> view.scanAll(scans), List.of());
    for (int i = 0; i < cursors.size(); i++) {
      opened.put(scans.get(i), cursors.get(i));
    }
  }

  @Override
  public EntryCursor scan(Scan scan) {
    EntryCursor cursor = opened.remove(scan);
    return cursor != null ? cursor : super.scan(scan);
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    return scans.stream().allMatch(opened::containsKey)
        ? scans.stream().map(this::scan).toList()
        : super.scanAll(scans);
  }

  private static final class Rehearsal extends ForwardingView {
    final Set<Scan> scans = new LinkedHashSet<>();

    Rehearsal(StoreView view) {
      super(view);
    }

    @Override
    public EntryCursor scan(Scan scan) {
      if (scan.limit() <= Scan.USUAL_PAGE_SIZE) {
        scans.add(scan);
      }
      return new ListCursor(List.of());
    }

    @Override
    public List<EntryCursor> scanAll(List<Scan> all) {
      return all.stream().map(this::scan).toList();
    }

    @Override
    public long[] count(byte[] key, List<Span> spans) {
      return new long[spans.size()];
    }

    @Override
    public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
      return Collections.nCopies(members.size(), null);
    }
  }
}
