package dev.zset.redis.internal;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.Topology;
import dev.zset.redis.internal.raw.BlockingCommands;
import dev.zset.redis.internal.raw.CommandCatalog;
import dev.zset.redis.internal.raw.RawCommands;
import dev.zset.redis.internal.read.RedisView;
import dev.zset.redis.internal.routing.Locator;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.routing.RequestBatch;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.ServerInfo;
import dev.zset.redis.internal.socket.SocketPool;
import dev.zset.redis.internal.transaction.PendingCommands;
import dev.zset.redis.internal.transaction.PendingWriter;
import dev.zset.redis.internal.transaction.RedisTransaction;
import dev.zset.redis.internal.write.ByteString;
import dev.zset.redis.internal.write.DirectWriter;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreInfo;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The store on real Redis. It decides who handles each call, and holds the connection's modes. */
final class RedisStore implements Store {
  private final SocketPool sockets;
  private final Pipeline pipeline;
  private final Pipeline queries;
  private final DirectWriter writer;
  private final CommandCatalog catalog;
  private final BlockingCommands blocking;
  private final RawCommands raw;
  private final Topology topology;
  private final Supplier<Store> scratchStores;
  private final Duration retryBound;
  private boolean readOnly;
  private @Nullable RedisTransaction transaction;

  RedisStore(
      SocketPool sockets,
      Locator locator,
      RedisConfig config,
      Supplier<Store> scratchStores,
      Duration retryBound) {
    this.scratchStores = scratchStores;
    this.sockets = sockets;
    topology = config.topology();
    pipeline = new Pipeline(sockets, locator);
    queries =
        config.preferences().readFromReplicas() && topology != Topology.STANDALONE
            ? pipeline.onReplicas()
            : pipeline;
    writer = new DirectWriter(pipeline, scratchStores, retryBound);
    this.retryBound = retryBound;
    catalog = new CommandCatalog(pipeline);
    blocking = new BlockingCommands(pipeline, sockets);
    raw = new RawCommands(pipeline, blocking, topology);
  }

  @Override
  public Reply execute(List<byte[]> command, Cancellation cancellation) {
    beginStatement();
    return run(command, cancellation);
  }

  private Reply run(List<byte[]> command, Cancellation cancellation) {
    CommandCatalog.Traits traits = admit(command, cancellation);
    return transaction != null && transaction.bearsOn(traits)
        ? new PendingCommands(transaction, cancellation).run(command)
        : raw.run(command, traits, cancellation);
  }

  @Override
  public List<Outcome<Reply>> executeAll(List<List<byte[]>> commands, Cancellation cancellation) {
    RequestBatch<Reply> batch = new RequestBatch<>(pipeline, commands.size(), cancellation);
    prefetch(commands, PendingCommands::membersWritten, command -> command.get(1), cancellation);
    for (List<byte[]> command : commands) {
      if (transaction != null || batch.isAborted()) {
        batch.runAlone(() -> run(command, cancellation));
        continue;
      }
      try {
        raw.addTo(batch, command, admit(command, cancellation), cancellation);
      } catch (StoreException refused) {
        batch.addFailure(refused);
      }
    }
    return batch.finish();
  }

  @Override
  public StoreView read(Cancellation cancellation) {
    sockets.checkOpen();
    return transaction != null && transaction.hasWritten()
        ? transaction.view(cancellation)
        : new RedisView(queries, cancellation);
  }

  @Override
  public long write(Write write, Cancellation cancellation) {
    beginStatement();
    return apply(write, cancellation);
  }

  private long apply(Write write, Cancellation cancellation) {
    sockets.checkOpen();
    checkWritable();
    return transaction != null
        ? new PendingWriter(transaction, cancellation).write(write)
        : writer.write(write, cancellation);
  }

  @Override
  public List<Outcome<Long>> writeAll(List<Write> writes, Cancellation cancellation) {
    RequestBatch<Long> batch = new RequestBatch<>(pipeline, writes.size(), cancellation);
    prefetch(writes, PendingWriter::membersOf, Write::key, cancellation);
    if (transaction != null || readOnly) {
      writes.forEach(write -> batch.runAlone(() -> apply(write, cancellation)));
    } else {
      writer.addTo(batch, writes, cancellation);
    }
    return batch.finish();
  }

  /** In a transaction, reads the old scores for a whole batch, instead of one round trip each. */
  private <T> void prefetch(
      List<T> elements,
      Function<T, List<byte[]>> membersOf,
      Function<T, byte[]> keyOf,
      Cancellation cancellation) {
    if (transaction == null || readOnly) {
      return;
    }
    transaction.beginStatement();
    Map<ByteString, List<byte[]>> byKey = new LinkedHashMap<>();
    for (T element : elements) {
      List<byte[]> members = membersOf.apply(element);
      if (members.isEmpty()) {
        break; // It may read or empty the key, and in a cluster it may be the one to fix the slot.
      }
      byKey
          .computeIfAbsent(new ByteString(keyOf.apply(element)), key -> new ArrayList<>())
          .addAll(members);
    }
    try {
      for (Map.Entry<ByteString, List<byte[]>> entry : byKey.entrySet()) {
        transaction.open(entry.getKey().bytes(), entry.getValue(), cancellation);
      }
    } catch (StoreException ignored) {
      // The elements concerned meet the same failure when their turn comes.
    }
  }

  private CommandCatalog.Traits admit(List<byte[]> command, Cancellation cancellation) {
    sockets.checkOpen();
    CommandCatalog.Traits traits = catalog.describe(command, cancellation);
    if (traits.write()) {
      checkWritable();
    }
    return traits;
  }

  private void beginStatement() {
    if (transaction != null) {
      transaction.beginStatement();
    }
  }

  private void checkWritable() {
    if (readOnly) {
      throw new StoreException(
          Kind.READ_ONLY, "READONLY You can't write on a read-only connection.");
    }
  }

  @Override
  public void begin(Isolation isolation) {
    sockets.checkOpen();
    if (isolation != Isolation.READ_COMMITTED) {
      throw new StoreException(Kind.UNSUPPORTED, "Transactions on Redis are READ COMMITTED only");
    }
    if (transaction == null) {
      transaction = new RedisTransaction(pipeline, scratchStores, retryBound);
    }
  }

  @Override
  public void commit() {
    try {
      sockets.checkOpen();
      if (transaction != null) {
        transaction.commit();
      }
    } finally {
      rollback();
    }
  }

  @Override
  public void rollback() {
    if (transaction != null) {
      transaction.close();
      transaction = null;
    }
  }

  @Override
  public void setReadOnly(boolean readOnly) {
    this.readOnly = readOnly;
  }

  @Override
  public void setNetworkTimeout(Duration timeout) {
    sockets.setSocketTimeout(timeout);
  }

  /** A server that refuses the PING, for want of a permission or of disk space, still serves. */
  @Override
  public boolean isAlive(Duration timeout) {
    Cancellation cancellation = new Cancellation(timeout);
    try {
      sockets.checkLogin(cancellation);
    } catch (StoreException e) {
      return false;
    }
    Request ping = Request.of(false, Locator.ANY_SLOT, words("PING"));
    ServerError refusal = pipeline.run(ping, cancellation).refusal();
    return ping.failure() == null
        && (refusal == null || refusal.is("NOPERM") || refusal.is("MISCONF"));
  }

  @Override
  public StoreInfo info() {
    ServerInfo serverInfo = sockets.serverInfo();
    return new StoreInfo(
        serverInfo.product(),
        serverInfo.version(),
        Set.of(Isolation.READ_COMMITTED),
        false,
        topology == Topology.STANDALONE && serverInfo.isReplica());
  }

  @Override
  public List<String> takeWarnings() {
    return sockets.features().takeWarnings();
  }

  /** Closing the sockets also ends their WATCH, which is all that a transaction holds there. */
  @Override
  public void close() {
    blocking.stop();
    sockets.close();
  }
}
