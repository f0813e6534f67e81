package dev.zset.sql.internal.execute.lookup;

import dev.zset.sql.internal.execute.scan.ForwardingView;
import dev.zset.store.internal.Element;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreView;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Answers the reads of a batch of rows from what was fetched for all of them together. */
final class ProbedView extends ForwardingView {
  private final Map<Probe, Outcome<Reply>> replies = new HashMap<>();
  private final Map<ByteBuffer, Iterator<Element>> opened = new HashMap<>();
  private String openedType = "";
  private long bytes;

  ProbedView(StoreView view) {
    super(view);
  }

  /** Fetches in one round trip those probes that have no reply yet. */
  void fetch(List<Probe> probes) {
    List<Probe> missing =
        probes.stream().filter(probe -> !replies.containsKey(probe)).distinct().toList();
    if (missing.isEmpty()) {
      return;
    }
    Iterator<Outcome<Reply>> fetched = super.probe(missing).iterator();
    for (Probe probe : missing) {
      Outcome<Reply> reply = fetched.next();
      replies.put(probe, reply);
      if (reply instanceof Outcome.Success<Reply> success
          && success.value() instanceof Reply.Bulk bulk) {
        bytes += bulk.value().length;
      }
    }
  }

  /** Fetches the first page of each key, for the first scan that asks for it. */
  void open(String type, List<byte[]> keys) {
    openedType = type;
    Iterator<Iterator<Element>> scans = super.elements(type, keys).iterator();
    keys.forEach(key -> opened.put(ByteBuffer.wrap(key), scans.next()));
  }

  /** Returns the size of the values that it holds. */
  long bytes() {
    return bytes;
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    List<Outcome<Reply>> known = new ArrayList<>(probes.size());
    for (Probe probe : probes) {
      Outcome<Reply> reply = replies.get(probe);
      if (reply == null) {
        return super.probe(probes);
      }
      known.add(reply);
    }
    return known;
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    Iterator<Element> scan =
        keys.size() == 1 && type.equals(openedType)
            ? opened.remove(ByteBuffer.wrap(keys.get(0)))
            : null;
    return scan != null ? List.of(scan) : super.elements(type, keys);
  }
}
