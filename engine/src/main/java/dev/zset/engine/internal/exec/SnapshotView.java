package dev.zset.engine.internal.exec;

import dev.zset.engine.internal.data.ZSet;
import dev.zset.store.internal.Element;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.PagedIterator;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.SetSummary;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.SpanSum;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Glob;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The reads of one SQL statement, on a keyspace that will not change until they finish. */
public final class SnapshotView implements StoreView {
  private static final int ELEMENTS_PER_PAGE = 128;

  private final Workspace workspace;
  private @Nullable Runnable giveBack;

  public SnapshotView(Workspace workspace) {
    this(workspace, null);
  }

  /** {@code giveBack} runs at most once, when a borrowed keyspace is no longer read. */
  public SnapshotView(Workspace workspace, @Nullable Runnable giveBack) {
    this.workspace = workspace;
    this.giveBack = giveBack;
  }

  @Override
  public void finish() {
    Runnable action = giveBack;
    if (action != null) {
      giveBack = null;
      action.run();
    }
  }

  @Override
  public boolean isDetached() {
    return true;
  }

  @Override
  public EntryCursor scan(Scan scan) {
    ZSet set = workspace.zset(scan.key());
    Ranks ranks = ranksOf(set, scan);
    return set.cursor(ranks.from(), ranks.to(), scan.descending());
  }

  @Override
  public Optional<List<SpanSum>> sum(List<Scan> scans) {
    List<SpanSum> sums = new ArrayList<>(scans.size());
    for (Scan scan : scans) {
      workspace.step();
      ZSet set = workspace.zset(scan.key());
      Ranks ranks = ranksOf(set, scan);
      sums.add(new SpanSum(ranks.size(), set.sum(ranks.from(), ranks.to())));
    }
    return Optional.of(sums);
  }

  private static Ranks ranksOf(ZSet set, Scan scan) {
    return Ranks.pageOf(set, scan.span(), scan.offset(), scan.limit(), scan.descending());
  }

  @Override
  public long[] count(byte[] key, List<Span> spans) {
    ZSet set = workspace.zset(key);
    long[] counts = new long[spans.size()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = Ranks.of(set, spans.get(i)).size();
    }
    return counts;
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members, boolean withRanks) {
    ZSet set = workspace.zset(key);
    List<@Nullable Entry> entries = new ArrayList<>(members.size());
    for (byte[] member : members) {
      workspace.step();
      double score = set.score(member);
      if (Double.isNaN(score)) {
        entries.add(null);
      } else if (withRanks) {
        long rank = set.rank(member, score);
        entries.add(new Entry(member, score, rank, set.size() - 1 - rank));
      } else {
        entries.add(new Entry(member, score, Entry.UNRANKED, Entry.UNRANKED));
      }
    }
    return entries;
  }

  @Override
  public String typeOf(byte[] key) {
    return workspace.typeOf(key);
  }

  @Override
  public List<@Nullable SetSummary> summarize(List<byte[]> keys) {
    List<@Nullable SetSummary> summaries = new ArrayList<>(keys.size());
    for (byte[] key : keys) {
      summaries.add(workspace.find(key) instanceof ZSet set ? summary(key, set) : null);
    }
    return summaries;
  }

  private SetSummary summary(byte[] key, ZSet set) {
    long ttl =
        ExpiryCommands.timeLeft(key, workspace, ExpiryCommands.MILLISECONDS, workspace.now());
    return new SetSummary(set.size(), set.at(0).score(), set.at(set.size() - 1).score(), ttl);
  }

  @Override
  public Iterator<byte[]> keys(byte[] glob, String type) {
    Iterator<byte[]> all = workspace.keyspace().keys();
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(all, 0), false)
        .filter(key -> isListed(glob, type, key))
        .iterator();
  }

  private boolean isListed(byte[] glob, String type, byte[] key) {
    workspace.step();
    return Glob.matches(glob, key) && workspace.typeOf(key).equals(type);
  }

  @Override
  public List<Outcome<Reply>> probe(List<Probe> probes) {
    List<Outcome<Reply>> replies = new ArrayList<>(probes.size());
    for (Probe probe : probes) {
      workspace.step();
      replies.add(Outcome.of(() -> RawCommand.of(probe).run(workspace)));
    }
    return replies;
  }

  @Override
  public List<Iterator<Element>> elements(String type, List<byte[]> keys) {
    return keys.stream().map(key -> elementsOf(type, key)).toList();
  }

  /** A scan repeats nothing here, because the value never changes. */
  private Iterator<Element> elementsOf(String type, byte[] key) {
    return new PagedIterator<>() {
      private long cursor;

      @Override
      protected boolean fetch(Consumer<Element> page) {
        cursor =
            type.equals("hash")
                ? workspace
                    .hash(key)
                    .scan(
                        cursor,
                        ELEMENTS_PER_PAGE,
                        (field, value) -> page.accept(new Element(field, value)))
                : workspace
                    .plainSet(key)
                    .scan(
                        cursor,
                        ELEMENTS_PER_PAGE,
                        (member, score) -> page.accept(new Element(member, null)));
        return cursor != 0;
      }
    };
  }
}
