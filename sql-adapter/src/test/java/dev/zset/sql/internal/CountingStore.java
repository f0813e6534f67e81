package dev.zset.sql.internal;

import com.google.common.collect.Iterators;
import dev.zset.sql.internal.codec.ForwardingStore;
import dev.zset.sql.internal.execute.scan.ForwardingView;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Element;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.SpanSum;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A store that counts what SQL asks of it. */
final class CountingStore extends ForwardingStore {
  private final Store store;

  /** Entries handed over, by cursors and by look-ups. */
  long entries;

  /** Calls, each of which would be a round trip to Redis. */
  long calls;

  long listings;

  /** Whether to answer sums from the engine's tree, or to decline as Redis does. */
  boolean keepsSums;

  final List<Scan> scans = new ArrayList<>();
  final List<Probe> probes = new ArrayList<>();
  final List<Write> writes = new ArrayList<>();

  CountingStore(Store store) {
    super(store);
    this.store = store;
  }

  void reset() {
    entries = 0;
    calls = 0;
    listings = 0;
    scans.clear();
    probes.clear();
    writes.clear();
  }

  @Override
  public StoreView read(Cancellation cancellation) {
    return new CountingView(store.read(cancellation));
  }

  @Override
  public long write(Write write, Cancellation cancellation) {
    writes.add(write);
    return store.write(
        write instanceof Write.Computed computed
            ? new Write.Computed(write.key(), view -> computed.plan().apply(new CountingView(view)))
            : write,
        cancellation);
  }

  @Override
  public List<Outcome<Long>> writeAll(List<Write> all, Cancellation cancellation) {
    return all.stream().map(write -> Outcome.of(() -> write(write, cancellation))).toList();
  }

  private final class CountingView extends ForwardingView {
    CountingView(StoreView view) {
      super(view);
    }

    @Override
    public EntryCursor scan(Scan scan) {
      return scanAll(List.of(scan)).get(0);
    }

    @Override
    public List<EntryCursor> scanAll(List<Scan> all) {
      calls += all.isEmpty() ? 0 : 1;
      scans.addAll(all);
      return super.scanAll(all).stream().<EntryCursor>map(CountingCursor::new).toList();
    }

    @Override
    public long[] count(byte[] key, List<Span> spans) {
      calls++;
      return super.count(key, spans);
    }

    @Override
    public List<Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
      calls++;
      entries += members.size();
      return super.lookUp(key, members, withRanks);
    }

    @Override
    public long[] places(byte[] key, List<Entry> ranked) {
      calls++;
      return super.places(key, ranked);
    }

    @Override
    public Optional<List<SpanSum>> sum(List<Scan> all) {
      calls += keepsSums && !all.isEmpty() ? 1 : 0;
      return keepsSums ? super.sum(all) : Optional.empty();
    }

    @Override
    public String typeOf(byte[] key) {
      calls++;
      return super.typeOf(key);
    }

    @Override
    public List<SetSummary> summarize(List<byte[]> keys) {
      calls++;
      return super.summarize(keys);
    }

    @Override
    public Iterator<byte[]> keys(byte[] glob, String type) {
      listings++;
      return super.keys(glob, type);
    }

    @Override
    public List<Outcome<Reply>> probe(List<Probe> all) {
      calls++;
      probes.addAll(all);
      return super.probe(all);
    }

    @Override
    public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
      calls++;
      return super.elements(type, keys).stream()
          .map(each -> Iterators.filter(each, element -> ++entries > 0))
          .collect(Collectors.toList());
    }
  }

  private final class CountingCursor implements EntryCursor {
    private final EntryCursor cursor;

    CountingCursor(EntryCursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public boolean next() {
      boolean moved = cursor.next();
      entries += moved ? 1 : 0;
      return moved;
    }

    @Override
    public byte[] member() {
      return cursor.member();
    }

    @Override
    public double score() {
      return cursor.score();
    }

    @Override
    public long rank() {
      return cursor.rank();
    }

    @Override
    public long reverseRank() {
      return cursor.reverseRank();
    }
  }
}
