package dev.zset.sql.internal.codec;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import dev.zset.sql.internal.api.Codec;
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
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Text;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads keys by their decoded names. A name stands for the first of its {@link Codecs#spellings}
 * that holds the type being read.
 *
 * <p>It extends no forwarding view, so that a new kind of read cannot pass with its key undecoded.
 */
final class KeyDecodingView implements StoreView {
  private static final String ZSET = "zset";
  private static final int KEYS_PER_BATCH = 1000;

  private final StoreView view;
  private final Codec codec;

  /** The sorted sets found lately, since a table's key is used again and again. */
  private final Map<ByteBuffer, byte[]> recent = new HashMap<>();

  KeyDecodingView(StoreView view, Codec codec) {
    this.view = view;
    this.codec = codec;
  }

  @Override
  public void finish() {
    view.finish();
  }

  /** Finds the stored keys in one round trip. Failing the type, any key that exists will do. */
  private List<byte[]> resolve(List<byte[]> names, IntFunction<String> typeOfEach) {
    List<List<byte[]>> spellings =
        names.stream().map(name -> Codecs.spellings(codec, Text.decode(name))).toList();
    Iterator<Outcome<Reply>> replies =
        view.probe(
                spellings.stream()
                    .flatMap(List::stream)
                    .map(key -> new Probe(Command.TYPE, key, null))
                    .toList())
            .iterator();
    List<byte[]> keys = new ArrayList<>(names.size());
    for (List<byte[]> candidates : spellings) {
      List<String> types = new ArrayList<>();
      candidates.forEach(candidate -> types.add(typeIn(replies.next())));
      int best = types.indexOf(typeOfEach.apply(keys.size()));
      keys.add(
          candidates.get(
              best >= 0
                  ? best
                  : Math.max(0, Iterables.indexOf(types, type -> !"none".equals(type)))));
    }
    return keys;
  }

  /** A user may be barred from a spelling that no key has. */
  private static String typeIn(Outcome<Reply> reply) {
    return reply instanceof Outcome.Success<Reply> success
            && success.value() instanceof Reply.Status type
        ? type.value()
        : "none";
  }

  private byte[] sortedSet(byte[] name) {
    if (recent.size() == KEYS_PER_BATCH) {
      recent.clear();
    }
    return recent.computeIfAbsent(
        ByteBuffer.wrap(name), unused -> resolve(List.of(name), each -> ZSET).get(0));
  }

  private Scan resolved(Scan scan) {
    return new Scan(
        sortedSet(scan.key()),
        scan.span(),
        scan.descending(),
        scan.offset(),
        scan.limit(),
        scan.withRanks(),
        scan.pageSize());
  }

  @Override
  public boolean isDetached() {
    return view.isDetached();
  }

  @Override
  public EntryCursor scan(Scan scan) {
    return view.scan(resolved(scan));
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    return view.scanAll(scans.stream().map(this::resolved).toList());
  }

  @Override
  public Optional<EntryCursor> scanUnordered(byte[] key, int pageSize) {
    return view.scanUnordered(sortedSet(key), pageSize);
  }

  @Override
  public long[] places(byte[] key, List<Entry> entries) {
    return view.places(sortedSet(key), entries);
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    return view.count(sortedSet(key), spans);
  }

  @Override
  public Optional<List<SpanSum>> sum(List<Scan> scans) {
    return view.sum(scans.stream().map(this::resolved).toList());
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    return view.lookUp(sortedSet(key), members, withRanks);
  }

  @Override
  public String typeOf(byte[] key) {
    return view.typeOf(sortedSet(key));
  }

  @Override
  public List<@Nullable SetSummary> summarize(List<byte[]> keys) {
    return view.summarize(resolve(keys, each -> ZSET));
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    return view.elements(type, resolve(keys, each -> type));
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    Iterator<byte[]> keys =
        resolve(probes.stream().map(Probe::key).toList(), each -> probes.get(each).keyType())
            .iterator();
    List<Probe> resolved = new ArrayList<>(probes.size());
    probes.forEach(probe -> resolved.add(probe.onKey(keys.next())));
    return view.probe(resolved);
  }

  /** The glob is about decoded names, so the store cannot apply it. */
  @Override
  public Iterator<byte[]> keys(byte[] glob, String type) {
    Iterator<byte[]> matching =
        Iterators.filter(view.keys(new byte[] {'*'}, type), key -> Glob.matches(glob, nameOf(key)));
    return Iterators.concat(
        Iterators.transform(
            Iterators.partition(matching, KEYS_PER_BATCH), batch -> namesOnce(batch, type)));
  }

  /** Leaves out a key whose name stands for another. */
  private Iterator<byte[]> namesOnce(List<byte[]> stored, String type) {
    List<byte[]> names = stored.stream().map(this::nameOf).toList();
    List<byte[]> meant = resolve(names, each -> type);
    return IntStream.range(0, names.size())
        .filter(i -> Arrays.equals(meant.get(i), stored.get(i)))
        .mapToObj(names::get)
        .iterator();
  }

  private byte[] nameOf(byte[] key) {
    return Text.encode(Codecs.decodeName(codec, key));
  }
}
