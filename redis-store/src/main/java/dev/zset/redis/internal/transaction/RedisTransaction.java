package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.raw.CommandCatalog;
import dev.zset.redis.internal.read.RedisView;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.write.ByteString;
import dev.zset.redis.internal.write.Watch;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A transaction, kept on the client until it commits.
 *
 * <p>Each write watches its key, reads what it needs for a true row count, and changes a {@link
 * PendingSet}. The commit sends the net changes in one MULTI. EXEC does not roll back, but nothing
 * in it can fail by then: the keys are known to be sorted sets, and every sum is already made. A
 * transaction that only reads watches nothing and sends nothing of its own.
 */
public final class RedisTransaction implements AutoCloseable {
  /** The most heap that the pending changes may take. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 2;

  private static final int BYTES_PER_MEMBER = 160;

  /** Redis walks a client's watched keys at each WATCH, so further source keys go unwatched. */
  private static final int MAX_WATCHED_SOURCES = 1000;

  private final Pipeline pipeline;
  private final Map<ByteString, PendingSet> sets = new LinkedHashMap<>();
  private final Set<ByteString> watched = new LinkedHashSet<>();
  private @Nullable Watch watch;
  private long bytes;

  public RedisTransaction(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  public StoreView view(Cancellation cancellation) {
    return new TransactionView(new RedisView(pipeline, cancellation), sets, key -> {});
  }

  /** Returns a view for computing a write, which watches the keys that it reads where it can. */
  StoreView watchingView(Cancellation cancellation) {
    return new TransactionView(
        new RedisView(pipeline, cancellation),
        sets,
        key -> {
          if (watched.size() < MAX_WATCHED_SOURCES && watch != null && watch.canCover(key)) {
            watch(key, cancellation);
          }
        });
  }

  /** Tells whether a write has begun, from which on reads must see the master. */
  public boolean hasWritten() {
    return !sets.isEmpty();
  }

  /** Tells whether a raw command writes, or might read something that is changed here. */
  public boolean bearsOn(CommandCatalog.Traits command) {
    return command.write()
        || command.keys().stream().anyMatch(this::hasChanged)
        || (command.open() && sets.values().stream().anyMatch(PendingSet::isDirty));
  }

  private boolean hasChanged(byte[] key) {
    PendingSet set = sets.get(new ByteString(key));
    return set != null && set.isDirty();
  }

  /** Readies a key for writing. It fails for a key of another type, or in another slot. */
  public PendingSet open(byte[] key, Cancellation cancellation) {
    PendingSet set = sets.get(new ByteString(key));
    if (set == null) {
      watch(key, cancellation);
      long size = new RedisView(pipeline, cancellation).count(key, List.of(Span.ALL))[0];
      set = new PendingSet(key, size);
      sets.put(new ByteString(key), set);
    }
    return set;
  }

  /** Readies a key and some of its members for writing. This changes nothing that can be read. */
  public PendingSet open(byte[] key, List<byte[]> members, Cancellation cancellation) {
    PendingSet set = open(key, cancellation);
    List<byte[]> unknown = members.stream().filter(member -> !set.knows(member)).toList();
    reserve(unknown);
    List<@Nullable Entry> found =
        set.isCleared()
            ? Collections.nCopies(unknown.size(), null)
            : new RedisView(pipeline, cancellation).lookUp(key, unknown, false);
    for (int i = 0; i < unknown.size(); i++) {
      Entry entry = found.get(i);
      set.learn(unknown.get(i), entry == null ? Double.NaN : entry.score());
    }
    return set;
  }

  /** Fails if the transaction has no room for this many more members. */
  void checkRoom(long members, long memberBytes) {
    if (bytes + members * BYTES_PER_MEMBER + memberBytes > MAX_BYTES) {
      throw new StoreException(
          Kind.LIMIT,
          "A transaction on Redis is kept in memory until it commits, and this one would pass "
              + (MAX_BYTES >> 20)
              + " MB, half of the JVM's heap; commit more often");
    }
  }

  private void reserve(List<byte[]> members) {
    long memberBytes = members.stream().mapToLong(member -> member.length).sum();
    checkRoom(members.size(), memberBytes);
    bytes += (long) members.size() * BYTES_PER_MEMBER + memberBytes;
  }

  private void watch(byte[] key, Cancellation cancellation) {
    if (watch == null) {
      watch = new Watch(pipeline, key, cancellation);
    } else if (!watch.canCover(key)) {
      throw new StoreException(
          Kind.UNSUPPORTED,
          "A transaction on Redis Cluster can write only keys of one slot, and '"
              + Text.decode(key)
              + "' is not in the slot of '"
              + Text.decode(watched.iterator().next().bytes())
              + "'. Commit first, or give the keys one hash tag, as in {board}:day and"
              + " {board}:week");
    } else if (!watched.contains(new ByteString(key))) {
      watch.add(key, cancellation);
    }
    watched.add(new ByteString(key));
  }

  public void commit() {
    if (watch == null || sets.isEmpty()) {
      return;
    }
    List<List<byte[]>> commands = new ArrayList<>();
    sets.values().forEach(set -> commands.addAll(set.commands()));
    switch (watch.exec(commands, new Cancellation())) {
      case APPLIED -> {}
      case RACED ->
          throw new StoreException(
              Kind.CONFLICT,
              "Another client changed a key that this transaction depends on, or its slot moved."
                  + " The transaction was rolled back; run it again");
      case LOST ->
          throw new StoreException(
              Kind.CONNECTION_LOST,
              "The connection to Redis was lost before the commit. The transaction was rolled"
                  + " back");
    }
  }

  @Override
  public void close() {
    sets.clear(); // Open results keep their view, which must not correct the server any longer.
    if (watch != null) {
      watch.close();
    }
  }
}
