package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.ServerFeatures;
import dev.zset.redis.internal.socket.ServerFeatures.Feature;
import dev.zset.redis.internal.socket.WaitPolicy;
import dev.zset.redis.internal.write.ConditionalWrite.Result;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One WATCH and the EXEC that ends it. Both go on a socket of their own, so that the reads between
 * them may use MULTI, be cancelled, or go to other servers.
 */
final class Watch implements AutoCloseable {
  private static final Duration UNWATCH_TIMEOUT = Duration.ofSeconds(1);

  private final Pipeline pipeline;
  private final int slot;
  private final RedisSocket socket;
  private final boolean asking;
  private boolean invalidated;
  private boolean ended;

  private Watch(Pipeline pipeline, int slot, Request request) {
    this.pipeline = pipeline;
    this.slot = slot;
    socket = request.socket();
    asking = request.isAsking();
  }

  /** Watches a key, or returns null if the server refuses WATCH or MULTI. */
  static @Nullable Watch start(Pipeline pipeline, byte[] key, Cancellation cancellation) {
    ServerFeatures features = pipeline.features();
    if (!features.has(Feature.WATCH) || !features.has(Feature.MULTI)) {
      return null;
    }
    int slot = pipeline.slotOf(key);
    Request request = pipeline.run(Request.watch(slot, key), cancellation);
    if (features.noteIfMissing(Feature.WATCH, request.refusal())) {
      return null;
    }
    request.check();
    features.confirm(Feature.WATCH);
    return new Watch(pipeline, slot, request);
  }

  /** Watches one more key of the same slot. */
  void add(byte[] key, Cancellation cancellation) {
    Request request = Request.watch(slot, key);
    if (run(request, cancellation)) {
      request.check();
    } else {
      invalidated = true;
    }
  }

  /** Runs a request from {@link Request#exec}, unless a watched key has changed. */
  Result exec(Request request, Cancellation cancellation) {
    cancellation.check();
    if (!pipeline.isCurrent(socket, cancellation)) {
      socket.close();
      return Result.LOST;
    }

    if (invalidated || !run(request, cancellation)) {
      return Result.RACED;
    }
    request.check();
    ended = true;
    return request.raced() ? Result.RACED : Result.APPLIED;
  }

  /** Returns false if the slot has left this server. */
  private boolean run(Request request, Cancellation cancellation) {
    request.redirect(null, asking);
    return !pipeline.runOn(socket, request, cancellation);
  }

  /** Leaves no WATCH behind to spoil the socket's next use. It never fails. */
  @Override
  public void close() {
    if (ended || !socket.isOpen()) {
      return;
    }
    ended = true;
    socket.begin(new WaitPolicy(new Cancellation(), UNWATCH_TIMEOUT, false));
    try {
      if (socket.call(words("UNWATCH")) instanceof ServerError) {
        socket.close();
      }
    } catch (StoreException ignored) {
      // The socket has closed itself, which ends the WATCH too.
    }
  }
}
