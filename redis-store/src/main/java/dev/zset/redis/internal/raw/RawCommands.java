package dev.zset.redis.internal.raw;

import dev.zset.redis.internal.config.RedisConfig.Topology;
import dev.zset.redis.internal.routing.Locator;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.routing.RequestBatch;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Limits;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import dev.zset.store.internal.text.Words;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes raw commands through to the right server. */
public final class RawCommands {
  /** With a negative count, these make Redis build a reply of any size, whatever the key's own. */
  private static final Set<String> RANDOM_PICKS =
      Set.of("ZRANDMEMBER", "SRANDMEMBER", "HRANDFIELD");

  /** Behind a proxy the new name may belong to another server. */
  private static final Set<String> RENAMES = Set.of("RENAME", "RENAMENX");

  private final Pipeline pipeline;
  private final BlockingCommands blocking;
  private final @Nullable ClusterCommands cluster;

  public RawCommands(Pipeline pipeline, BlockingCommands blocking, Topology topology) {
    this.pipeline = pipeline;
    this.blocking = blocking;
    cluster = topology == Topology.CLUSTER ? new ClusterCommands(pipeline) : null;
  }

  public Reply run(List<byte[]> words, CommandCatalog.Traits traits, Cancellation cancellation) {
    String name = CommandCatalog.nameOf(words);
    Command command = CommandTable.find(words.get(0));
    if (pipeline.features().isProxy()) {
      checkForProxy(name, command, traits);
    }
    if (cluster != null && command != null && ClusterCommands.handles(command)) {
      return cluster.run(command, words, cancellation);
    }
    if (BlockingCommands.handles(name)) {
      return Resp.toReply(blocking.run(words, traits.write(), slotOf(traits), cancellation));
    }
    if (RANDOM_PICKS.contains(name)) {
      checkPicks(name, words);
    }
    return replyOf(pipeline.run(request(words, traits), cancellation));
  }

  /** A command that is not in our table may have a key, so it is left to the proxy. */
  private void checkForProxy(String name, @Nullable Command command, CommandCatalog.Traits traits) {
    boolean keyless = command == null ? !traits.open() : traits.keys().isEmpty();
    if (BlockingCommands.handles(name)
        || RENAMES.contains(name)
        || (keyless && command != Command.PING)) {
      pipeline.features().refuseOnProxy("run " + name);
    }
  }

  public void addTo(
      RequestBatch<Reply> batch,
      List<byte[]> words,
      CommandCatalog.Traits traits,
      Cancellation cancellation) {
    String name = CommandCatalog.nameOf(words);
    // A command with unknown keys finds its master by a redirect, which would put it out of order.
    boolean unrouted =
        cluster != null
            ? traits.open()
            : pipeline.features().isProxy() && (traits.keys().isEmpty() || RENAMES.contains(name));
    if (unrouted || BlockingCommands.handles(name) || RANDOM_PICKS.contains(name)) {
      batch.runAlone(() -> run(words, traits, cancellation));
    } else {
      Request request = request(words, traits);
      batch.add(request, List.of(() -> replyOf(request)));
    }
  }

  private Request request(List<byte[]> words, CommandCatalog.Traits traits) {
    return Request.of(traits.write(), slotOf(traits), words);
  }

  private int slotOf(CommandCatalog.Traits traits) {
    return traits.keys().isEmpty() ? Locator.ANY_SLOT : pipeline.slotOf(traits.keys().get(0));
  }

  private Reply replyOf(Request request) {
    StoreException failure = request.failure();
    if (failure != null && pipeline.features().isProxy() && failure.getCause() != null) {
      throw new StoreException(
          failure.kind(),
          failure.getMessage()
              + ". The server is a proxy, which hangs up on a command that it does not support",
          failure.getCause());
    }
    return Resp.toReply(request.reply());
  }

  private static void checkPicks(String name, List<byte[]> words) {
    if (words.size() > 2
        && Words.isInteger(words.get(2))
        && Words.toLong(words.get(2)) < -Limits.REPEATED_SAMPLES) {
      throw new StoreException(
          Kind.LIMIT,
          name + " may repeat at most " + Limits.REPEATED_SAMPLES + " members in one reply");
    }
  }
}
