package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.raw.CommandCatalog;
import dev.zset.redis.internal.read.RedisView;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.write.ByteString;
import dev.zset.redis.internal.write.ConditionalWrite;
import dev.zset.redis.internal.write.Precondition;
import dev.zset.redis.internal.write.RetryBudget;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A transaction, kept on the client until it commits.
 *
 * <p>Each write reads what it needs for a true row count, and changes a {@link PendingSet}. The
 * commit sends the net changes as one {@link ConditionalWrite}. A key is watched only once a write
 * has depended on all of it. A transaction that only reads sends nothing of its own.
 */
public final class RedisTransaction implements AutoCloseable {
  /** The most heap that the pending changes may take. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 2;

  private static final int BYTES_PER_MEMBER = 160;

  /** Mostly its command, which is built at the commit. */
  private static final int BYTES_PER_INCREMENT = 200;

  /** Redis walks a client's watched keys at each WATCH, so further source keys go unwatched. */
  private static final int MAX_WATCHED_SOURCES = 1000;

  private final Pipeline pipeline;
  private final Map<ByteString, PendingSet> sets = new LinkedHashMap<>();
  private final Supplier<Store> scratchStores;
  private final Duration retryBound;
  private final Set<PendingSet> opened = new HashSet<>();
  private @Nullable ConditionalWrite conditional;
  private long bytes;

  /** {@code scratchStores} opens an empty local store, which knows Redis's options and errors. */
  public RedisTransaction(Pipeline pipeline, Supplier<Store> scratchStores, Duration retryBound) {
    this.pipeline = pipeline;
    this.scratchStores = scratchStores;
    this.retryBound = retryBound;
  }

  public StoreView view(Cancellation cancellation) {
    return new TransactionView(new RedisView(pipeline, cancellation), sets);
  }

  Supplier<Store> scratchStores() {
    return scratchStores;
  }

  /** Starts a statement or a batch, which must not work from scores that an earlier one read. */
  public void beginStatement() {
    opened.forEach(set -> set.forgetUnused(member -> bytes -= BYTES_PER_MEMBER + member.length));
    opened.clear();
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
  PendingSet open(byte[] key, Cancellation cancellation) {
    PendingSet set = sets.get(new ByteString(key));
    if (set == null) {
      boolean watched = covering(key, cancellation).isWatching(key);
      long size = new RedisView(pipeline, cancellation).count(key, List.of(Span.ALL))[0];
      set = new PendingSet(key, size, watched);
      sets.put(new ByteString(key), set);
    }
    return set;
  }

  /** Readies a key for a write that depends on all of it. */
  PendingSet openWatched(byte[] key, Cancellation cancellation) {
    watch(key, cancellation);
    return open(key, cancellation);
  }

  /** Readies a key and some of its members for writing. This changes nothing that can be read. */
  public PendingSet open(byte[] key, List<byte[]> members, Cancellation cancellation) {
    PendingSet set = open(key, cancellation);
    opened.add(set);
    List<byte[]> unknown = members.stream().filter(member -> !set.knows(member)).toList();
    reserve(unknown);
    List<@Nullable Entry> found =
        set.isCleared()
            ? Collections.nCopies(unknown.size(), null)
            : new RedisView(pipeline, cancellation).lookUp(key, unknown, false);
    for (int i = 0; i < unknown.size(); i++) {
      set.learn(unknown.get(i), Precondition.scoreOf(found.get(i)));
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

  /** Each increment is kept, even of a member that is known already. */
  void reserveIncrements(int count) {
    checkRoom(0, (long) count * BYTES_PER_INCREMENT);
    bytes += (long) count * BYTES_PER_INCREMENT;
  }

  private void reserve(List<byte[]> members) {
    long memberBytes = members.stream().mapToLong(member -> member.length).sum();
    checkRoom(members.size(), memberBytes);
    bytes += (long) members.size() * BYTES_PER_MEMBER + memberBytes;
  }

  /** Tells whether the commit can check a key that a write reads. */
  boolean canGuard(byte[] key) {
    return sets.containsKey(new ByteString(key))
        || (conditional != null
            && conditional.canCover(key)
            && conditional.keysWatched() < MAX_WATCHED_SOURCES);
  }

  boolean isWatching(byte[] key) {
    return conditional != null && conditional.isWatching(key);
  }

  /** Makes any change to a key by another client, from now on, a conflict. */
  void watch(byte[] key, Cancellation cancellation) {
    covering(key, cancellation).watch(key, cancellation);
    PendingSet set = sets.get(new ByteString(key));
    if (set != null && !set.isWatched()) {
      set.becomeWatched(new RedisView(pipeline, cancellation));
    }
  }

  private ConditionalWrite covering(byte[] key, Cancellation cancellation) {
    if (conditional == null) {
      ConditionalWrite first = new ConditionalWrite(pipeline, key);
      first.requireSupport(cancellation);
      conditional = first;
    } else if (!conditional.canCover(key)) {
      pipeline.features().refuseOnProxy("write more than one key in a transaction");
      throw new StoreException(
          Kind.UNSUPPORTED,
          "A transaction on Redis Cluster can write only keys of one slot, and '"
              + Text.decode(key)
              + "' is not in the slot of '"
              + Text.decode(conditional.firstKey())
              + "'. Commit first, or give the keys one hash tag, as in {board}:day and"
              + " {board}:week");
    }
    return conditional;
  }

  private ConditionalWrite.Result apply(ConditionalWrite write) {
    List<Precondition> preconditions = new ArrayList<>();
    List<List<byte[]>> commands = new ArrayList<>();
    for (PendingSet set : sets.values()) {
      preconditions.addAll(set.preconditions());
      // A script cannot try UNLINK beforehand, so it must fail before anything else has run.
      commands.addAll(set.unlinks() ? 0 : commands.size(), set.commands());
    }
    try {
      return write.apply(
          preconditions, commands, new RetryBudget(pipeline, retryBound), new Cancellation());
    } catch (StoreException e) {
      if (e.kind() != Kind.WRONG_TYPE) {
        throw e;
      }
      return ConditionalWrite.Result.RACED;
    }
  }

  public void commit() {
    if (conditional == null || sets.isEmpty()) {
      return;
    }
    switch (apply(conditional)) {
      case APPLIED -> {}
      case RACED ->
          throw new StoreException(
              Kind.CONFLICT,
              "Another client changed a member or key that this transaction depends on, or its slot moved."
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
    if (conditional != null) {
      conditional.close();
    }
  }
}
