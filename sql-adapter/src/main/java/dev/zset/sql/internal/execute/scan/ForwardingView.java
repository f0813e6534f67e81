package dev.zset.sql.internal.execute.scan;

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
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A view that passes every read on, as a base for views that change or watch a few. */
public class ForwardingView implements StoreView {
  private final StoreView view;

  protected ForwardingView(StoreView view) {
    this.view = view;
  }

  @Override
  public EntryCursor scan(Scan scan) {
    return view.scan(scan);
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    return view.scanAll(scans);
  }

  @Override
  public Optional<EntryCursor> scanUnordered(byte[] key, int pageSize) {
    return view.scanUnordered(key, pageSize);
  }

  @Override
  public long[] places(byte[] key, List<Entry> entries) {
    return view.places(key, entries);
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    return view.count(key, spans);
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    return view.lookUp(key, members, withRanks);
  }

  @Override
  public Optional<List<SpanSum>> sum(List<Scan> scans) {
    return view.sum(scans);
  }

  @Override
  public String typeOf(byte[] key) {
    return view.typeOf(key);
  }

  @Override
  public List<@Nullable SetSummary> summarize(List<byte[]> keys) {
    return view.summarize(keys);
  }

  @Override
  public Iterator<byte[]> keys(byte[] glob, String type) {
    return view.keys(glob, type);
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    return view.probe(probes);
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    return view.elements(type, keys);
  }
}
