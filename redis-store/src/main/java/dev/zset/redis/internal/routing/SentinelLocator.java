package dev.zset.redis.internal.routing;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.util.Objects.requireNonNull;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.SocketPool;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the master through Sentinels.
 *
 * <p>A demoted master takes writes for some seconds and then loses them, so it is not enough to ask
 * again after an error. The Sentinel's socket stays subscribed to failover events. No thread reads
 * it: before each exchange, any input on it is the signal to ask again.
 */
public final class SentinelLocator implements Locator {
  /** How long a working master is used without news, after no Sentinel answered. */
  private static final long RETRY_NANOS = Duration.ofSeconds(30).toNanos();

  /** How often the Sentinels are asked during a wait for the master, if they send no news. */
  private static final long POLL_NANOS = Duration.ofSeconds(1).toNanos();

  private final SocketPool sockets;
  private final String masterName;
  private final List<Address> sentinels;
  private final boolean wantsReplicas;
  private List<Address> replicas = List.of();
  private @Nullable Address master;
  private @Nullable RedisSocket events;
  private boolean suspected;

  private long askedAt;

  public SentinelLocator(SocketPool sockets, RedisConfig config) {
    this.sockets = sockets;
    masterName = config.masterName();
    wantsReplicas = config.preferences().readFromReplicas();
    sentinels = new ArrayList<>(config.seeds());
  }

  @Override
  public void refresh(Cancellation cancellation) {
    if (master == null || suspected || mayHaveNews()) {
      findMaster(cancellation);
    }
  }

  private void findMaster(Cancellation cancellation) {
    suspected = true; // Stays set if a cancel cuts the question short.
    if (events != null) {
      events.close();
      events = null;
    }
    try {
      Address named = Failover.firstAnswer(sentinels, sentinel -> ask(sentinel, cancellation));
      if (master != null && !master.equals(named)) {
        sockets.drop(master);
      }
      master = named;
    } catch (StoreException e) {
      if (master == null || !Failover.isUnreachable(e)) {
        throw e;
      }
    }
    suspected = false;
    askedAt = System.nanoTime();
  }

  private boolean mayHaveNews() {
    boolean due = System.nanoTime() - askedAt > RETRY_NANOS;
    // The events say nothing of a replica that has become fit to read.
    return events == null ? due : !events.isQuiet() || (due && wantsReplicas && replicas.isEmpty());
  }

  @Override
  public boolean isReplaced(Address waitedFor) {
    boolean news = events == null ? System.nanoTime() - askedAt > POLL_NANOS : !events.isQuiet();
    if (news) {
      try {
        findMaster(new Cancellation(Duration.ofNanos(POLL_NANOS)));
      } catch (StoreException e) {
        askedAt = System.nanoTime(); // The wait goes on, and the next exchange asks again.
        sentinels.add(sentinels.remove(0));
      }
    }
    return !waitedFor.equals(master);
  }

  private Address ask(Address sentinel, Cancellation cancellation) {
    RedisSocket socket = sockets.openSentinel(sentinel, cancellation);
    try {
      if (wantsReplicas) {
        replicas = healthyReplicas(socket.call(words("SENTINEL", "REPLICAS", masterName)));
      }
      socket.send(words("SENTINEL", "GET-MASTER-ADDR-BY-NAME", masterName));
      socket.send(words("SUBSCRIBE", "+promoted-slave", "+switch-master"));
      socket.flush();
      Object reply = socket.receive();
      if (Resp.isNil(reply)) {
        throw new StoreException(
            Kind.CANNOT_CONNECT,
            "The Sentinel at " + sentinel + " knows no master named '" + masterName + "'");
      }
      List<?> named = Resp.list(reply);
      // A user who may not subscribe gets one error instead of two confirmations.
      if (socket.receive() instanceof List) {
        socket.receive();
        events = socket;
      }
      return new Address(Resp.text(named.get(0)), Integer.parseInt(Resp.text(named.get(1))));
    } finally {
      if (events == null) {
        socket.close();
      }
    }
  }

  /** A replica that is cut off from its master may hold old data, or none. */
  private static List<Address> healthyReplicas(Object reply) {
    List<Address> healthy = new ArrayList<>();
    for (Object replica : reply instanceof List<?> all ? all : List.of()) {
      Map<String, String> fields = Resp.fields(Resp.list(replica));
      if ("slave".equals(fields.get("flags")) && "ok".equals(fields.get("master-link-status"))) {
        healthy.add(
            new Address(
                requireNonNull(fields.get("ip")),
                Integer.parseInt(requireNonNull(fields.get("port")))));
      }
    }
    return healthy;
  }

  @Override
  public List<Address> replicasOf(int slot) {
    return replicas;
  }

  @Override
  public Address serverOf(int slot) {
    return requireNonNull(master);
  }

  @Override
  public boolean suspect(Address address) {
    suspected = true;
    return true;
  }
}
