package dev.zset.redis.internal.write;

import dev.zset.store.internal.Element;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreView;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A view that reports each read to a {@link ReadTracker}, apart from one key's own rows. */
final class TrackingView implements StoreView {
  /** Past this many members, checking each costs more than the conflicts that it spares. */
  private static final int MAX_TRACKED_MEMBERS = 100_000;

  private final StoreView view;
  private final ReadTracker tracker;
  private final Function<byte[], @Nullable StoreView> rowsOf;
  private final Predicate<byte[]> tracksLookUps;
  private long membersTracked;

  /**
   * Creates a view.
   *
   * @param rowsOf gives the view to scan for a key whose other rows the write does not depend on
   */
  TrackingView(
      StoreView view,
      ReadTracker tracker,
      Function<byte[], @Nullable StoreView> rowsOf,
      Predicate<byte[]> tracksLookUps) {
    this.view = view;
    this.tracker = tracker;
    this.rowsOf = rowsOf;
    this.tracksLookUps = tracksLookUps;
  }

  private StoreView whole(byte[] key) {
    tracker.watch(key);
    return view;
  }

  private StoreView rows(byte[] key) {
    StoreView rows = rowsOf.apply(key);
    return rows != null ? rows : whole(key);
  }

  private StoreView viewFor(Scan scan) {
    return scan.withRanks() ? whole(scan.key()) : rows(scan.key());
  }

  @Override
  public EntryCursor scan(Scan scan) {
    return viewFor(scan).scan(scan);
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    List<StoreView> views = scans.stream().map(this::viewFor).distinct().toList();
    return views.size() == 1 ? views.get(0).scanAll(scans) : StoreView.super.scanAll(scans);
  }

  @Override
  public Optional<EntryCursor> scanUnordered(byte[] key, int pageSize) {
    return rows(key).scanUnordered(key, pageSize);
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    return rows(key).count(key, spans);
  }

  @Override
  public long[] places(byte[] key, List<Entry> entries) {
    return whole(key).places(key, entries);
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    if (!withRanks && !tracksLookUps.test(key)) {
      return view.lookUp(key, members, false);
    }
    membersTracked += members.size();
    return withRanks || membersTracked > MAX_TRACKED_MEMBERS
        ? whole(key).lookUp(key, members, withRanks)
        : tracker.lookUp(key, members);
  }

  /** A type decides only whether the statement warns or fails. */
  @Override
  public String typeOf(byte[] key) {
    return view.typeOf(key);
  }

  @Override
  public List<@Nullable SetSummary> summarize(List<byte[]> keys) {
    keys.forEach(tracker::watch);
    return view.summarize(keys);
  }

  @Override
  public Iterator<byte[]> keys(byte[] glob, String type) {
    return view.keys(glob, type);
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    probes.forEach(probe -> tracker.watch(probe.key()));
    return view.probe(probes);
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    keys.forEach(tracker::watch);
    return view.elements(type, keys);
  }
}
