package dev.zset.redis.internal.raw;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.routing.Locator;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.SocketPool;
import dev.zset.redis.internal.socket.WaitPolicy;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands that wait on the server, such as BZPOPMIN.
 *
 * <p>Closing the socket would end the wait, but could lose a member that was popped just then. So
 * the server is asked to end it, by CLIENT UNBLOCK from a second socket, and its reply is read
 * either way. For a user who may not do that, a pop is sent as a series of short waits.
 */
public final class BlockingCommands {
  private static final Set<String> TIMEOUT_LAST =
      Set.of("BZPOPMIN", "BZPOPMAX", "BLPOP", "BRPOP", "BRPOPLPUSH", "BLMOVE");
  private static final Set<String> TIMEOUT_FIRST = Set.of("BZMPOP", "BLMPOP");
  private static final Set<String> OTHERS = Set.of("XREAD", "XREADGROUP", "WAIT", "WAITAOF");

  private static final double SLICE_SECONDS = 0.2;

  /** Redis counts in milliseconds, and would read anything shorter as "for ever". */
  private static final double MIN_SECONDS = 0.002;

  /** How long the server has to end a wait, before the socket is closed after all. */
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

  private final Pipeline pipeline;
  private final SocketPool sockets;
  private final Lock running = new ReentrantLock();
  private volatile boolean closing;
  private @Nullable Boolean mayUnblock;

  public BlockingCommands(Pipeline pipeline, SocketPool sockets) {
    this.pipeline = pipeline;
    this.sockets = sockets;
  }

  static boolean handles(String name) {
    return TIMEOUT_LAST.contains(name) || TIMEOUT_FIRST.contains(name) || OTHERS.contains(name);
  }

  Object run(List<byte[]> words, boolean write, int slot, Cancellation cancellation) {
    running.lock();
    try {
      boolean unblock = mayUnblock(cancellation);
      String name = CommandCatalog.nameOf(words);
      int at = TIMEOUT_FIRST.contains(name) ? 1 : words.size() - 1;
      double seconds =
          OTHERS.contains(name) || words.size() < 3 ? Double.NaN : Scores.parse(words.get(at));
      if (unblock || !(seconds >= 0) || Double.isInfinite(seconds)) {
        return runOnce(Request.of(write, slot, words), unblock, cancellation);
      }
      return runInSlices(words, at, seconds, slot, cancellation);
    } finally {
      running.unlock();
    }
  }

  /** Ends a wait in progress, and gives its thread time to take the reply. Any thread may call. */
  public void stop() {
    closing = true;
    try {
      if (running.tryLock(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
        running.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Object runInSlices(
      List<byte[]> words, int at, double seconds, int slot, Cancellation cancellation) {
    long start = System.nanoTime();
    double left = seconds == 0 ? Double.POSITIVE_INFINITY : seconds;
    Object reply;
    do {
      List<byte[]> slice = new ArrayList<>(words);
      double wait = Math.max(MIN_SECONDS, Math.min(left, SLICE_SECONDS));
      slice.set(at, Text.encode(Scores.format(wait)));
      reply = runOnce(Request.of(true, slot, slice), false, cancellation);
      left = seconds == 0 ? left : seconds - (System.nanoTime() - start) / 1e9;
    } while (Resp.isNil(reply) && left > 0);
    return reply;
  }

  private Object runOnce(Request request, boolean unblock, Cancellation cancellation) {
    if (closing) {
      throw SocketPool.closedFailure();
    }
    request.setWaiter(socket -> await(socket, unblock, cancellation));
    ServerError refusal = pipeline.run(request, cancellation).refusal();
    StoreException stop = reasonToStop(cancellation);
    if (stop != null && refusal != null && refusal.is("UNBLOCKED")) {
      throw stop;
    }
    return request.reply();
  }

  /** Returns once the reply has begun to arrive. */
  private void await(RedisSocket socket, boolean unblock, Cancellation cancellation) {
    long lastHeard = System.nanoTime();
    while (!socket.awaitReplyBriefly()) {
      StoreException stop = reasonToStop(cancellation);
      long timeout = sockets.socketTimeout().toNanos();
      if (stop != null) {
        awaitEnd(socket, unblock, stop);
      } else if (sockets.isReplaced(socket.address())) {
        throw new StoreException(
            StoreException.Kind.CONNECTION_LOST,
            "Another master has taken the place of " + socket.address());
      } else if (timeout != 0 && System.nanoTime() - lastHeard > timeout) {
        callOnSecondSocket(
            socket, words("PING")); // Silence is expected here, but not from a dead server.
        lastHeard = System.nanoTime();
      }
    }
  }

  private void awaitEnd(RedisSocket socket, boolean unblock, StoreException stop) {
    // With the flag set, every wait would end at once, and the reply would be lost.
    boolean interrupted = Thread.interrupted();
    try {
      long start = System.nanoTime();
      do {
        if (System.nanoTime() - start > STOP_TIMEOUT.toNanos()) {
          throw stop;
        }
        if (unblock) {
          callOnSecondSocket(
              socket, words("CLIENT", "UNBLOCK", socket.serverInfo().clientId(), "ERROR"));
        }
      } while (!socket.awaitReplyBriefly());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void callOnSecondSocket(RedisSocket blocked, List<byte[]> command) {
    try (RedisSocket second = sockets.openServer(blocked.address(), new Cancellation())) {
      second.call(command);
    } catch (StoreException e) {
      throw Pipeline.asLost(e);
    }
  }

  private @Nullable StoreException reasonToStop(Cancellation cancellation) {
    return closing ? SocketPool.closedFailure() : WaitPolicy.reasonToStop(cancellation);
  }

  /** No client has the id 0, so asking to unblock it shows the permission and does nothing. */
  private boolean mayUnblock(Cancellation cancellation) {
    if (mayUnblock == null) {
      Request probe = Request.of(false, Locator.ANY_SLOT, words("CLIENT", "UNBLOCK", 0));
      if (pipeline.run(probe, cancellation).refusal() == null) {
        probe.check();
      }
      mayUnblock = probe.refusal() == null && !probe.socket().serverInfo().clientId().isEmpty();
    }
    return mayUnblock;
  }
}
