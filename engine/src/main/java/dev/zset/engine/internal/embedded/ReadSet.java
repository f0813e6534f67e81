package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Keyspace;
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
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a serializable transaction has read from its snapshot.
 *
 * <p>The transaction takes its place in history at its first write. That is sound if nothing that
 * it read has changed since the snapshot. A result set opened earlier may read a further key even
 * later, so from then on each key is checked as it is read.
 */
final class ReadSet {
  private final Keyspace snapshot;
  private final Runnable onConflict;
  private final Set<String> keys = new HashSet<>();
  private boolean allKeys;
  private @Nullable Keyspace writeBase;

  ReadSet(Keyspace snapshot, Runnable onConflict) {
    this.snapshot = snapshot;
    this.onConflict = onConflict;
  }

  Keyspace snapshot() {
    return snapshot;
  }

  void add(byte[] key) {
    if (writeBase == null) {
      keys.add(Text.decode(key));
    } else if (!snapshot.sharesKeyWith(writeBase, key)) {
      onConflict.run();
    }
  }

  void addAllKeys() {
    allKeys = true;
    if (writeBase != null && !snapshot.sharesAllWith(writeBase)) {
      onConflict.run();
    }
  }

  /** Checks all reads so far against the keyspace on which the transaction's writes will build. */
  void startWriting(Keyspace base) {
    writeBase = base;
    if (allKeys) {
      addAllKeys();
    }
    for (String key : keys) {
      add(Text.encode(key));
    }
  }

  /** Stops checking, for result sets that outlive the transaction. */
  void end() {
    writeBase = snapshot;
  }

  /** Returns a view that notes here what is read through it. */
  StoreView watch(StoreView view) {
    return new StoreView() {
      @Override
      public EntryCursor scan(Scan scan) {
        add(scan.key());
        return view.scan(scan);
      }

      @Override
      public Optional<List<SpanSum>> sum(List<Scan> scans) {
        scans.forEach(scan -> add(scan.key()));
        return view.sum(scans);
      }

      @Override
      public long[] count(byte[] key, List<Span> spans) {
        add(key);
        return view.count(key, spans);
      }

      @Override
      public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
        add(key);
        return view.lookUp(key, members, withRanks);
      }

      @Override
      public String typeOf(byte[] key) {
        add(key);
        return view.typeOf(key);
      }

      @Override
      public List<@Nullable SetSummary> summarize(List<byte[]> names) {
        names.forEach(ReadSet.this::add);
        return view.summarize(names);
      }

      @Override
      public Iterator<byte[]> keys(byte[] glob, String type) {
        addAllKeys();
        return view.keys(glob, type);
      }

      @Override
      public List<Outcome<Reply>> probe(List<Probe> probes) {
        probes.forEach(probe -> add(probe.key()));
        return view.probe(probes);
      }

      @Override
      public List<Iterator<Element>> elements(String type, List<byte[]> names) {
        names.forEach(ReadSet.this::add);
        return view.elements(type, names);
      }
    };
  }
}
