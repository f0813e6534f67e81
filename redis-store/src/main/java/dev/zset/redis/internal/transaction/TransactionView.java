package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.read.DirectedKey;
import dev.zset.redis.internal.write.ByteString;
import dev.zset.store.internal.Cut;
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
import dev.zset.store.internal.text.Glob;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads inside a transaction: the server's answers, corrected by the pending changes. */
final class TransactionView implements StoreView {
  /** Up to this many members are read again for each statement, which is one command's worth. */
  private static final int MAX_REFRESHED_MEMBERS = 1000;

  private final StoreView server;
  private final Map<ByteString, PendingSet> sets;
  private final Set<PendingSet> refreshed = new HashSet<>();

  TransactionView(StoreView server, Map<ByteString, PendingSet> sets) {
    this.server = server;
    this.sets = sets;
  }

  @Override
  public EntryCursor scan(Scan scan) {
    PendingSet set = pending(scan.key());
    if (set == null) {
      return server.scan(scan);
    }
    DirectedKey directed = new DirectedKey(scan.key(), scan.descending());
    Span before = directed.upTo(directed.start(scan.span()));
    return new MergedCursor(server, set, scan, scan.withRanks() ? count(set, before) : 0);
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    Iterator<EntryCursor> untouched =
        server
            .scanAll(scans.stream().filter(scan -> pending(scan.key()) == null).toList())
            .iterator();
    return scans.stream()
        .map(scan -> pending(scan.key()) == null ? untouched.next() : scan(scan))
        .toList();
  }

  @Override
  public Optional<EntryCursor> scanUnordered(byte[] key, int pageSize) {
    PendingSet set = pending(key);
    Optional<EntryCursor> onServer = server.scanUnordered(key, pageSize);
    if (set == null) {
      return onServer;
    }
    return set.isCleared()
        ? Optional.empty()
        : onServer.map(cursor -> new UnorderedMergedCursor(set, cursor));
  }

  @Override
  public long[] places(byte[] key, List<Entry> entries) {
    return changed(key) == null
        ? server.places(key, entries)
        : StoreView.super.places(key, entries);
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    PendingSet set = pending(key);
    long[] counts =
        set != null && set.isCleared() ? new long[spans.size()] : server.count(key, spans);
    for (int i = 0; set != null && i < counts.length; i++) {
      counts[i] = Math.max(0, counts[i] + set.growth(spans.get(i)));
    }
    return counts;
  }

  private long count(PendingSet set, Span span) {
    return span.isEmpty() ? 0 : count(set.key(), List.of(span))[0];
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    PendingSet set = withRanks ? pending(key) : changed(key);
    if (set == null) {
      return server.lookUp(key, members, withRanks);
    }
    List<byte[]> unchanged =
        set.isCleared() ? List.of() : members.stream().filter(m -> !set.isChanged(m)).toList();
    Iterator<@Nullable Entry> found = server.lookUp(key, unchanged, withRanks).iterator();
    List<@Nullable Entry> entries = new ArrayList<>(members.size());
    for (byte[] member : members) {
      if (set.isChanged(member)) {
        entries.add(changedEntry(set, member, withRanks));
      } else {
        Entry entry = set.isCleared() ? null : found.next();
        entries.add(entry != null && withRanks ? shifted(set, entry) : entry);
      }
    }
    return entries;
  }

  private @Nullable Entry changedEntry(PendingSet set, byte[] member, boolean withRanks) {
    double score = set.score(member);
    if (Double.isNaN(score)) {
      return null;
    }
    return withRanks
        ? ranked(set, member, score, count(set, below(score, member)))
        : new Entry(member, score, Entry.UNRANKED, Entry.UNRANKED);
  }

  private static Entry shifted(PendingSet set, Entry entry) {
    long rank = entry.rank() + set.growth(below(entry.score(), entry.member()));
    return ranked(set, entry.member(), entry.score(), rank);
  }

  private static Entry ranked(PendingSet set, byte[] member, double score, long rank) {
    return new Entry(member, score, rank, set.size() - 1 - rank);
  }

  private static Span below(double score, byte[] member) {
    return new Span(Cut.BOTTOM, Cut.below(score, member));
  }

  @Override
  public String typeOf(byte[] key) {
    PendingSet set = pending(key);
    if (set == null) {
      return server.typeOf(key);
    }
    return set.size() > 0 ? "zset" : "none";
  }

  @Override
  public List<@Nullable SetSummary> summarize(List<byte[]> keys) {

    List<@Nullable SetSummary> summaries = new ArrayList<>(server.summarize(keys));
    for (int i = 0; i < keys.size(); i++) {
      PendingSet set = pending(keys.get(i));
      if (set != null) {
        summaries.set(i, summarize(set, summaries.get(i)));
      }
    }
    return summaries;
  }

  private @Nullable SetSummary summarize(PendingSet set, @Nullable SetSummary onServer) {
    EntryCursor lowest = scan(new Scan(set.key(), Span.ALL, false, 0, 1, false, 0));
    EntryCursor highest = scan(new Scan(set.key(), Span.ALL, true, 0, 1, false, 0));
    long ttl = set.ttlMillis(onServer == null ? -1 : onServer.ttlMillis());
    return lowest.next() && highest.next()
        ? new SetSummary(set.size(), lowest.score(), highest.score(), ttl)
        : null;
  }

  @Override
  public Iterator<byte[]> keys(byte[] glob, String type) {
    Set<ByteString> touched = new HashSet<>();
    Deque<byte[]> ready = new ArrayDeque<>();
    for (PendingSet set : sets.values()) {
      if (set.isDirty()) {
        touched.add(new ByteString(set.key()));
        if (type.equals("zset") && set.size() > 0 && Glob.matches(glob, set.key())) {
          ready.add(set.key());
        }
      }
    }
    Iterator<byte[]> listed = server.keys(glob, type);
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        while (ready.isEmpty() && listed.hasNext()) {
          byte[] key = listed.next();
          if (!touched.contains(new ByteString(key))) {
            ready.add(key);
          }
        }
        return !ready.isEmpty();
      }

      @Override
      public byte[] next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return ready.remove();
      }
    };
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    return PendingKeys.probe(probes, key -> changed(key) != null, server, this);
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    return PendingKeys.elements(type, keys, key -> changed(key) != null, server, this);
  }

  /** Returns a key's pending changes, brought up to date with what others have written. */
  private @Nullable PendingSet pending(byte[] key) {
    PendingSet set = changed(key);
    if (set != null && !set.isWatched() && refreshed.add(set)) {
      set.refresh(server, set.membersKnown() <= MAX_REFRESHED_MEMBERS);
    }
    return set;
  }

  /** Returns a key's pending changes, or null if the server's answer stands. */
  private @Nullable PendingSet changed(byte[] key) {
    PendingSet set = sets.get(new ByteString(key));
    return set != null && set.isDirty() ? set : null;
  }
}
