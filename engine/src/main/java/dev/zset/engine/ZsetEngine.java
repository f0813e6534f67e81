package dev.zset.engine;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.engine.internal.embedded.StorePool;
import dev.zset.engine.internal.log.FileStores;
import dev.zset.engine.internal.log.Sync;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Redis's sorted sets inside your JVM, with no server and no SQL. Any number of threads may share
 * one engine.
 *
 * <pre>{@code
 * try (ZsetEngine engine = ZsetEngine.inMemory()) {
 *   Zset board = engine.zset("board");
 *   board.add("ivy", 90);
 *   board.increment("gus", 70);
 *   List<ZsetEntry> topTen = board.entries(Range.ranks(0, 9).reversed());
 * }
 * }</pre>
 *
 * <p>Keys and members are UTF-8. A byte that is not valid UTF-8 is written as the lone surrogate
 * U+DC00 plus that byte, so any byte string has a spelling.
 */
public final class ZsetEngine implements AutoCloseable {
  /**
   * What a pop over several keys took.
   *
   * @param key the first of the keys that had members
   * @param entries the entries removed from it, outermost first
   */
  public record Popped(String key, List<ZsetEntry> entries) {}

  private final StorePool stores;

  private ZsetEngine(Supplier<Store> connector) {
    try {
      stores = new StorePool(connector);
    } catch (StoreException e) {
      throw new ZsetException(e);
    }
  }

  /** Creates an empty engine whose data lives on the heap. */
  public static ZsetEngine inMemory() {
    return new ZsetEngine(Database.inMemory()::connect);
  }

  /**
   * Opens the durable store in a directory, creating it if need be. Every write is on the disk when
   * it returns. Engines and {@code jdbc:zset:file:} connections in one JVM share the store.
   *
   * @throws ZsetException of kind {@code CANNOT_CONNECT} if another process is writing the store,
   *     or its log is damaged
   */
  public static ZsetEngine open(Path directory) {
    return new ZsetEngine(
        () -> FileStores.open(directory, Sync.ALWAYS, false, Database.DEFAULT_LOCK_TIMEOUT));
  }

  /**
   * Returns and forgets what a durable store has to report, such as a torn tail that it dropped.
   */
  public List<String> takeWarnings() {
    return stores.takeWarnings();
  }

  /** Returns a handle on a key, which need not exist. */
  public Zset zset(String key) {
    return new Zset(this, key);
  }

  /** Returns a combination's entries in order, without storing them (ZUNION, ZINTER, ZDIFF). */
  public List<ZsetEntry> entries(Combination combination) {
    return Results.entries(run(combination.toQuery()));
  }

  /** Counts the members that all keys have, up to a limit; 0 means no limit (ZINTERCARD). */
  public long intersectionSize(List<String> keys, long limit) {
    return Results.integer(
        run(new Call("ZINTERCARD").addCounted(keys).add("LIMIT").addInteger(limit)));
  }

  /** Pops up to {@code count} entries from the first key that has any (ZMPOP). */
  public Optional<Popped> pop(List<String> keys, Zset.End end, long count) {
    return runPop(new Call("ZMPOP"), keys, end, count);
  }

  /**
   * Pops, waiting if need be until a key has members or the time is up (BZMPOP, BZPOPMIN,
   * BZPOPMAX). As in Redis, a timeout of zero waits for ever. Waiters are served in order of
   * arrival. An interrupt ends the wait as {@code CANCELLED}, and {@link #close} as {@code
   * CONNECTION_LOST}.
   */
  public Optional<Popped> awaitPop(List<String> keys, Zset.End end, long count, Duration timeout) {
    double seconds = timeout.toSeconds() + timeout.toNanosPart() / 1e9;
    return runPop(new Call("BZMPOP").addScore(seconds), keys, end, count);
  }

  /**
   * Runs any command by name, such as those on plain sets and keys. The reply is a {@code Long}, a
   * {@code Double} for a score, a {@code String}, null for nil, or a {@code List} of these.
   */
  public @Nullable Object execute(String command, String... arguments) {
    return Results.untyped(run(new Call(command).addAll(List.of(arguments))));
  }

  /** Ends all waits and the thread that frees expired keys. Later calls fail. */
  @Override
  public void close() {
    try {
      stores.close();
    } catch (StoreException e) {
      throw new ZsetException(e);
    }
  }

  Reply run(Call call) {
    try {
      return stores.execute(call.words);
    } catch (StoreException e) {
      throw new ZsetException(e);
    }
  }

  private Optional<Popped> runPop(Call call, List<String> keys, Zset.End end, long count) {
    Reply reply = run(call.addCounted(keys).add(end.name()).add("COUNT").addInteger(count));
    if (!(reply instanceof Reply.Array array)) {
      return Optional.empty();
    }
    List<Reply> pairs = Results.items(array.items().get(1));
    return Optional.of(
        new Popped(
            Results.text(array.items().get(0)),
            pairs.stream().map(pair -> Results.entries(pair).get(0)).toList()));
  }
}
