package dev.zset.sql.internal.plan.explain;

import dev.zset.sql.internal.execute.scan.ForwardingView;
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
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Passes reads on and writes them down as commands. It lists no keys: that could take long. */
final class RecordingView extends ForwardingView {
  private final Set<String> commands = new LinkedHashSet<>();

  RecordingView(StoreView view) {
    super(view);
  }

  Set<String> commands() {
    return commands;
  }

  @Override
  public EntryCursor scan(Scan scan) {
    commands.addAll(Commands.of(scan));
    return super.scan(firstPage(scan));
  }

  @Override
  public List<EntryCursor> scanAll(List<Scan> scans) {
    scans.forEach(scan -> commands.addAll(Commands.of(scan)));
    return super.scanAll(scans.stream().map(RecordingView::firstPage).toList());
  }

  private static Scan firstPage(Scan scan) {
    return new Scan(
        scan.key(),
        scan.span(),
        scan.descending(),
        scan.offset(),
        Math.min(scan.limit(), Scan.USUAL_PAGE_SIZE),
        scan.withRanks(),
        scan.pageSize());
  }

  /** Declines, so that nothing is read whole for the sake of a plan. */
  @Override
  public Optional<EntryCursor> scanUnordered(byte[] key, int pageSize) {
    if (super.scanUnordered(key, pageSize).isPresent()) {
      commands.add(
          "ZSCAN " + Commands.quote(key) + " <cursor>, if the range is too long for one command");
    }
    return Optional.empty();
  }

  @Override
  public long[] places(byte[] key, List<Entry> entries) {
    entries.forEach(entry -> commands.addAll(Commands.count(key, Span.above(entry.score()))));
    return super.places(key, entries);
  }

  @Override
  public Optional<List<SpanSum>> sum(List<Scan> scans) {
    // Redis would have to read the ranges whole, which EXPLAIN must not.
    scans.forEach(scan -> commands.addAll(Commands.of(scan)));
    return Optional.of(List.of());
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    spans.forEach(span -> commands.addAll(Commands.count(key, span)));
    return super.count(key, spans);
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    commands.addAll(Commands.lookUp(key, members, withRanks));
    return super.lookUp(key, members, withRanks);
  }

  @Override
  public List<@Nullable SetSummary> summarize(List<byte[]> keys) {
    commands.add("ZCARD, ZRANGE 0 0, ZREVRANGE 0 0 and PTTL for each key");
    return Collections.nCopies(keys.size(), null);
  }

  @Override
  public Iterator<byte[]> keys(byte[] glob, String type) {
    commands.add("SCAN <cursor> MATCH " + Commands.quote(glob) + " TYPE " + type);
    return Collections.emptyIterator();
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    for (Probe probe : probes) {
      commands.add(probe.words().stream().map(Commands::quote).collect(Collectors.joining(" ")));
    }
    return super.probe(probes);
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    String command = type.equals("hash") ? "HSCAN " : "SSCAN ";
    keys.forEach(key -> commands.add(command + Commands.quote(key) + " <cursor>"));
    return Collections.nCopies(keys.size(), Collections.emptyIterator());
  }
}
