package dev.zset.redis.internal.routing;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.ServerFeatures;
import dev.zset.redis.internal.socket.SocketPool;
import dev.zset.redis.internal.socket.WaitPolicy;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes requests to their servers, in one round trip for all of them if nothing goes wrong.
 *
 * <p>Every retry in this module's network code is decided here. A request goes again if it never
 * left, or if the server said that it did not run it; a read also goes again after its socket
 * broke. A write whose socket broke fails as {@code OUTCOME_UNKNOWN}.
 */
public final class Pipeline {
  /** How long a failover is awaited when there is no socket timeout. */
  private static final Duration DEFAULT_FAILOVER_WAIT = Duration.ofSeconds(30);

  private static final Duration MAX_PAUSE = Duration.ofMillis(200);

  /** Redirects and stale sockets are mended within these rounds, so they go without a pause. */
  private static final int QUICK_ROUNDS = 3;

  private final SocketPool sockets;
  private final Locator locator;
  private final SocketPool.Lane lane;

  public Pipeline(SocketPool sockets, Locator locator) {
    this(sockets, locator, SocketPool.Lane.MAIN);
  }

  private Pipeline(SocketPool sockets, Locator locator, SocketPool.Lane lane) {
    this.sockets = sockets;
    this.locator = locator;
    this.lane = lane;
  }

  /** Returns a pipeline for reads that may lag, which prefers replicas. */
  public Pipeline onReplicas() {
    return new Pipeline(sockets, new ReplicaLocator(locator), SocketPool.Lane.REPLICA);
  }

  public ServerFeatures features() {
    return sockets.features();
  }

  /** Returns the servers that may hold keys which match a glob, with their slots. */
  public Map<Address, BitSet> servers(byte[] glob, Cancellation cancellation) {
    try {
      return locator.servers(glob, cancellation);
    } catch (StoreException e) {
      throw asLost(e);
    }
  }

  public long traffic() {
    return sockets.traffic();
  }

  public int slotOf(byte[] key) {
    return locator.slotOf(key);
  }

  /** Runs reads on one key as one step, and returns their replies. */
  public List<?> read(byte[] key, List<List<byte[]>> commands, Cancellation cancellation) {
    return run(Request.read(slotOf(key), commands), cancellation).replies();
  }

  public Request run(Request request, Cancellation cancellation) {
    run(List.of(request), cancellation);
    return request;
  }

  /** Runs requests of one lane, in order within each slot. Each then holds its own outcome. */
  public void run(List<Request> requests, Cancellation cancellation) {
    Duration timeout = sockets.socketTimeout();
    Backoff backoff = new Backoff(timeout.isZero() ? DEFAULT_FAILOVER_WAIT : timeout, MAX_PAUSE);
    List<Request> waiting = requests;
    for (int round = 0; !waiting.isEmpty(); round++) {
      if (round >= QUICK_ROUNDS) {
        if (!backoff.hasTimeLeft()) {
          return;
        }
        backoff.pause();
      }
      waiting = runRound(waiting, new Round(round, backoff, cancellation));
    }
  }

  /** Tells whether a socket is still connected, and not to a master that has been replaced. */
  public boolean isCurrent(RedisSocket socket, Cancellation cancellation) {
    try {
      locator.refresh(cancellation);
    } catch (StoreException e) {
      throw asLost(e);
    }
    return socket.isQuiet();
  }

  /**
   * Runs a request once on a socket whose state it depends on, and tells whether it was refused
   * because its slot is moving or has a new master.
   */
  public boolean runOn(RedisSocket socket, Request request, Cancellation cancellation) {
    sockets.beginWrite(socket, cancellation);
    List<Request> sent = send(socket, List.of(request));
    receive(socket, sent);
    ServerError refusal = request.refusal();
    return refusal != null
        && (locator.follow(refusal, socket.address()) != null || mayPass(refusal, socket));
  }

  private record Round(int number, Backoff backoff, Cancellation cancellation) {}

  /** Returns the requests that deserve another round. */
  private List<Request> runRound(List<Request> requests, Round round) {
    Map<Address, List<Request>> byServer;
    try {
      byServer = route(requests, round.cancellation());
    } catch (StoreException e) {
      requests.forEach(request -> request.fail(asLost(e)));
      return List.of();
    }
    List<Request> again = new ArrayList<>();
    Map<RedisSocket, List<Request>> inFlight = new LinkedHashMap<>();
    byServer.forEach(
        (address, group) -> {
          try {
            SocketPool.Lane wanted = group.get(0).isWatch() ? SocketPool.Lane.WATCH : lane;
            RedisSocket socket = sockets.get(address, wanted, writes(group), round.cancellation());
            inFlight.put(socket, send(socket, group));
          } catch (StoreException e) {
            group.forEach(request -> request.fail(asLost(e)));
            if (Failover.isUnreachable(e) && awaitsFailover(address, round)) {
              group.forEach(request -> request.redirect(null, false));
              again.addAll(group);
            }
          }
        });
    inFlight.forEach(
        (socket, sent) -> {
          receive(socket, sent);
          again.addAll(toRetry(socket, sent, round));
        });
    return again;
  }

  private Map<Address, List<Request>> route(List<Request> requests, Cancellation cancellation) {
    sockets.checkOpen();
    StoreException stop = WaitPolicy.reasonToStop(cancellation);
    if (stop != null) {
      throw stop;
    }
    locator.refresh(cancellation);
    Map<Address, List<Request>> byServer = new LinkedHashMap<>();
    for (Request request : requests) {
      Address target = request.redirect();
      byServer
          .computeIfAbsent(
              target != null ? target : locator.serverOf(request.slot()),
              unused -> new ArrayList<>())
          .add(request);
    }
    return byServer;
  }

  private static boolean writes(List<Request> requests) {
    for (Request request : requests) {
      if (request.isWrite()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the requests that went out. If the socket broke on the way, they have failed already.
   */
  private static List<Request> send(RedisSocket socket, List<Request> requests) {
    List<Request> sent = new ArrayList<>(requests.size());
    for (Request request : requests) {
      if (request.lacksMultiOn(socket)) {
        request.fail(
            new StoreException(
                Kind.PERMISSION,
                "This write needs MULTI and EXEC to be atomic, which the server refuses;"
                    + " grant the user +@transaction"));
      } else {
        sent.add(request);
      }
    }
    try {
      for (Request request : sent) {
        request.send(socket);
      }
      socket.flush();
    } catch (StoreException e) {
      abandon(sent, e);
    }
    return sent;
  }

  private static void receive(RedisSocket socket, List<Request> sent) {
    int done = 0;
    try {
      for (; done < sent.size() && sent.get(done).failure() == null; done++) {
        sent.get(done).receive(socket);
      }
    } catch (StoreException e) {
      socket.close();
      abandon(sent.subList(done, sent.size()), e);
      if (e.kind() == Kind.LIMIT) {
        sent.get(done).fail(e); // It has a reply, so it is known to have run.
      }
    }
  }

  private static void abandon(List<Request> requests, StoreException cause) {
    StoreException unknown =
        new StoreException(
            Kind.OUTCOME_UNKNOWN,
            "The write may or may not have been applied, and was not sent again. "
                + cause.getMessage(),
            cause);
    requests.forEach(request -> request.fail(request.isWrite() ? unknown : cause));
  }

  /** Goes backwards, because a write must not be retried behind a later one that has run. */
  private List<Request> toRetry(RedisSocket socket, List<Request> sent, Round round) {
    List<Request> again = new ArrayList<>();
    boolean failingOver =
        !socket.isOpen() && isLost(sent) && awaitsFailover(socket.address(), round);
    BitSet written = new BitSet();
    for (int i = sent.size() - 1; i >= 0; i--) {
      Request request = sent.get(i);
      int slot = Math.max(0, request.slot());
      StoreException failure = request.failure();
      ServerError refusal = request.refusal();
      boolean retry;
      if (failure != null) {
        request.redirect(null, false);
        retry =
            failure.kind() == Kind.CONNECTION_LOST
                && !written.get(slot)
                && (failingOver || (round.number() == 0 && !socket.timedOut()));
      } else if (refusal != null) {
        retry = prepareRetry(request, refusal, socket, written.get(slot));
      } else {
        retry = request.raced() && round.number() + 1 < QUICK_ROUNDS;
      }
      if (retry) {
        again.add(request);
      } else if (request.isWrite() && refusal == null) {
        written.set(slot);
      }
    }
    Collections.reverse(again);
    return again;
  }

  /** Prepares a refused request for another attempt, or returns false if none can succeed. */
  private boolean prepareRetry(
      Request request, ServerError refusal, RedisSocket socket, boolean overtaken) {
    Address target = locator.follow(refusal, socket.address());
    request.redirect(target, refusal.is("ASK"));
    if (target != null) {
      return true;
    }
    if (refusal.is("NOAUTH")) {
      socket.close(); // Its token has expired. A new socket logs in, or fails for good.
      return !overtaken;
    }
    if (lane == SocketPool.Lane.REPLICA && refusal.isBusy() && socket.serverInfo().isReplica()) {
      return locator.suspect(socket.address());
    }
    if (refusal.isTransient()) {
      return mayPass(refusal, socket) && !overtaken;
    }
    // A server that is out of memory queues nothing in MULTI, not even reads.
    return (refusal.is("OOM") || !socket.mayUseMulti()) && request.dropFrame();
  }

  /** Tells whether a refusal is one that another master, or a later moment, may not repeat. */
  private boolean mayPass(ServerError refusal, RedisSocket socket) {
    if (!refusal.isTransient()) {
      return false;
    }
    boolean demoted = refusal.is("READONLY") && sockets.redialIfDemoted(socket);
    return locator.suspect(socket.address()) || demoted || refusal.is("LOADING");
  }

  /** Tells whether a broken socket was the server's doing, and not a cancel or a limit of ours. */
  private static boolean isLost(List<Request> sent) {
    StoreException failure = sent.isEmpty() ? null : sent.get(sent.size() - 1).failure();
    return failure != null
        && (failure.kind() == Kind.CONNECTION_LOST || failure.kind() == Kind.OUTCOME_UNKNOWN);
  }

  private boolean awaitsFailover(Address address, Round round) {
    return locator.suspect(address) && round.backoff().hasTimeLeft();
  }

  /** To the caller, a store that was open and cannot connect again has lost its connection. */
  public static StoreException asLost(StoreException failure) {
    return failure.kind() == Kind.CANNOT_CONNECT
        ? new StoreException(
            Kind.CONNECTION_LOST, RedisSocket.describe(failure), failure.getCause())
        : failure;
  }
}
