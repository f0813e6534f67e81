package dev.zset.sql.internal.execute.scan;

import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreView;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A view in which every sorted set is empty, as a base for views that note what is asked. */
class EmptyView extends ForwardingView {
  EmptyView(StoreView view) {
    super(view);
  }

  @Override
  public EntryCursor scan(Scan scan) {
    return new ListCursor(List.of());
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    return scans.stream().map(this::scan).toList();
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
