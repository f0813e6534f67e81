package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.WaitPolicy;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.time.Duration;
import java.util.List;

/**
 * One WATCH and the EXEC that ends it. Both go on a socket of their own, so that the reads between
 * them may use MULTI, be cancelled, or go to other servers.
 */
public final class Watch implements AutoCloseable {
  private static final Duration UNWATCH_TIMEOUT = Duration.ofSeconds(1);

  /** How an EXEC ended. Unless it is {@code APPLIED}, nothing was written. */
  public enum Result {
    APPLIED,
    /** A watched key changed, or its slot moved. */
    RACED,
    /** The socket that held the WATCH is gone. */
    LOST
  }

  private final Pipeline pipeline;
  private final int slot;
  private final RedisSocket socket;
  private final boolean asking;
  private boolean invalidated;
  private boolean ended;

  public Watch(Pipeline pipeline, byte[] key, Cancellation cancellation) {
    this.pipeline = pipeline;
    slot = pipeline.slotOf(key);
    Request request = pipeline.run(Request.watch(slot, key), cancellation);
    request.check();
    socket = request.socket();
    asking = request.isAsking();
  }

  /** Tells whether a key is in the one slot that this can watch and write. */
  public boolean canCover(byte[] key) {
    return pipeline.slotOf(key) == slot;
  }

  /** Watches one more key of the same slot. */
  public void add(byte[] key, Cancellation cancellation) {
    Request request = Request.watch(slot, key);
    if (run(request, cancellation)) {
      request.check();
    } else {
      invalidated = true;
    }
  }

  /** Runs the commands as one step, unless a watched key has changed. */
  public Result exec(List<List<byte[]>> commands, Cancellation cancellation) {
    cancellation.check();
    if (!pipeline.isCurrent(socket, cancellation)) {
      socket.close();
      return Result.LOST;
    }
    Request request = Request.exec(slot, commands);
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
