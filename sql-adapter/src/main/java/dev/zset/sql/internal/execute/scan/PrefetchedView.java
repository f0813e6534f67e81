package dev.zset.sql.internal.execute.scan;

import com.google.common.collect.Lists;
import dev.zset.sql.internal.api.ColumnRole;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers the look-ups of a batch of join rows from one read, instead of one round trip each. */
final class PrefetchedView extends ForwardingView {
  private final byte[] key;
  private final boolean withRanks;
  private final Map<ByteBuffer, @Nullable Entry> entries = new HashMap<>();
  private final Map<ByteBuffer, Long> places = new HashMap<>();
  private final Map<Span, Long> counts = new HashMap<>();

  PrefetchedView(
      StoreView view, byte[] key, List<byte[]> members, boolean withRanks, List<ColumnRole> roles) {
    super(view);
    this.key = key;
    this.withRanks = withRanks;
    List<@Nullable Entry> found = view.lookUp(key, members, withRanks);
    List<Entry> ranked = new ArrayList<>();
    for (int i = 0; i < members.size(); i++) {
      Entry entry = found.get(i);
      entries.put(ByteBuffer.wrap(members.get(i)), entry);
      if (entry != null) {
        ranked.add(entry);
      }
    }
    if (!ranked.isEmpty() && Places.needs(roles, ColumnRole.LOW_PLACE)) {
      count(key, Lists.transform(ranked, entry -> Places.beyond(entry.score(), false)));
    }
    long[] counted =
        ranked.isEmpty() || !Places.needs(roles, ColumnRole.PLACE)
            ? new long[0]
            : view.places(key, ranked);
    for (int i = 0; i < counted.length; i++) {
      places.put(ByteBuffer.wrap(ranked.get(i).member()), counted[i]);
    }
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    if (members.size() == 1 && withRanks == this.withRanks && Arrays.equals(key, this.key)) {
      ByteBuffer member = ByteBuffer.wrap(members.get(0));
      if (entries.containsKey(member)) {
        return Collections.singletonList(entries.get(member));
      }
    }
    return super.lookUp(key, members, withRanks);
  }

  @Override
  public long[] places(byte[] key, List<Entry> ranked) {
    Long place =
        ranked.size() == 1 && Arrays.equals(key, this.key)
            ? places.get(ByteBuffer.wrap(ranked.get(0).member()))
            : null;
    return place != null ? new long[] {place} : super.places(key, ranked);
  }

  /** Counts are kept, since each row asks for the same size of a window's partition. */
  @Override
  public long[] count(byte[] key, List<Span> spans) {
    if (!Arrays.equals(key, this.key)) {
      return super.count(key, spans);
    }
    if (counts.keySet().containsAll(spans)) {
      return spans.stream().mapToLong(span -> counts.getOrDefault(span, 0L)).toArray();
    }
    long[] found = super.count(key, spans);
    for (int i = 0; i < found.length; i++) {
      counts.put(spans.get(i), found[i]);
    }
    return found;
  }
}
