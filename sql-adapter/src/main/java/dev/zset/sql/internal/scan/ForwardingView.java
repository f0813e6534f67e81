package dev.zset.sql.internal.scan;

import dev.zset.engine.internal.store.Entry;
import dev.zset.engine.internal.store.EntryCursor;
import dev.zset.engine.internal.store.Scan;
import dev.zset.engine.internal.store.SetSummary;
import dev.zset.engine.internal.store.Span;
import dev.zset.engine.internal.store.StoreView;
import java.util.Iterator;
import java.util.List;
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
  public long[] count(byte[] key, List<Span> spans) {
    return view.count(key, spans);
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    return view.lookUp(key, members, withRanks);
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
  public Iterator<byte[]> keys(byte[] glob) {
    return view.keys(glob);
  }
}
