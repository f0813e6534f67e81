package dev.zset.redis.internal.socket;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One store's sockets, opened when first needed and again after a failure. */
public final class SocketPool implements AutoCloseable {
  /** A server may have a socket for each of these uses. */
  public enum Lane {
    MAIN,
    /** Apart, because any EXEC ends its own socket's WATCH. */
    WATCH,
    /** Apart, because a cluster's replica serves stale data on it, where others get MOVED. */
    REPLICA
  }

  /** A server that is still read-only this soon after a new dial is no victim of a failover. */
  private static final long REDIAL_INTERVAL_NANOS = Duration.ofSeconds(5).toNanos();

  private record Route(Address address, Lane lane) {}

  private final SocketOpener opener;
  private final Duration connectTimeout;
  private final ServerFeatures features;
  private final Map<Route, RedisSocket> shared = new HashMap<>();
  private final Map<Address, Long> redialledAt = new HashMap<>();
  private final Set<RedisSocket> all = ConcurrentHashMap.newKeySet();
  private Duration socketTimeout;
  private ServerInfo serverInfo = ServerInfo.NONE;
  private Predicate<Address> replaced = address -> false;
  private @Nullable Address rejectedLogin;
  private volatile boolean closed;

  public SocketPool(RedisConfig config) {
    features = new ServerFeatures(config.preferences().scripts());
    opener = new SocketOpener(config, features);
    connectTimeout = config.connectTimeout();
    socketTimeout = config.socketTimeout();
  }

  /**
   * Returns a socket that is ready for an exchange. Before a write it checks that the server has
   * not hung up meanwhile, since afterwards nobody could tell whether the write had arrived.
   */
  public RedisSocket get(Address address, Lane lane, boolean forWrite, Cancellation cancellation) {
    Route route = new Route(address, lane);
    RedisSocket socket = shared.get(route);
    if (socket == null
        || socket.isProvisional()
        || !(forWrite ? socket.isQuiet() : socket.isOpen())) {
      if (socket != null) {
        socket.close();
      }
      socket = openServer(address, lane, cancellation);
      shared.put(route, socket);
    }
    socket.begin(watchingForFailover(waitPolicy(cancellation, forWrite), address, lane));
    return socket;
  }

  /** Opens a socket that is not shared. */
  public RedisSocket openServer(Address address, Cancellation cancellation) {
    return openServer(address, Lane.MAIN, cancellation);
  }

  private RedisSocket openServer(Address address, Lane lane, Cancellation cancellation) {
    checkOpen();
    WaitPolicy waitPolicy = watchingForFailover(connectWaitPolicy(cancellation), address, lane);
    try {
      RedisSocket socket = track(opener.openServer(address, lane == Lane.REPLICA, waitPolicy));
      serverInfo = socket.serverInfo();
      rejectedLogin = address.equals(rejectedLogin) ? null : rejectedLogin;
      return socket;
    } catch (StoreException e) {
      if (e.kind() == Kind.CREDENTIALS) {
        rejectedLogin = address;
      }
      throw e;
    }
  }

  /** Sets what tells, during a wait for a master, that another has taken its place. */
  public void setFailoverSignal(Predicate<Address> replaced) {
    this.replaced = replaced;
  }

  public boolean isReplaced(Address master) {
    return replaced.test(master);
  }

  private WaitPolicy watchingForFailover(WaitPolicy waitPolicy, Address address, Lane lane) {
    return lane == Lane.REPLICA ? waitPolicy : waitPolicy.until(() -> isReplaced(address));
  }

  /**
   * Starts an exchange on a master's socket that the caller holds. A cancel gets a grace period.
   */
  public void beginWrite(RedisSocket socket, Cancellation cancellation) {
    socket.begin(watchingForFailover(waitPolicy(cancellation, true), socket.address(), Lane.MAIN));
  }

  /**
   * Fails if a login was rejected and still is. Open sockets outlive a changed password, so they
   * are no proof that the store can go on working.
   */
  public void checkLogin(Cancellation cancellation) {
    if (rejectedLogin != null) {
      openServer(rejectedLogin, cancellation).close();
    }
  }

  /**
   * Closes a socket whose server refused a write as read-only, unless its address was just dialled
   * anew for that reason. A hosted Redis fails over by pointing its name at another server.
   */
  public boolean redialIfDemoted(RedisSocket socket) {
    Long last = redialledAt.get(socket.address());
    if (socket.serverInfo().isReplica()
        || (last != null && System.nanoTime() - last < REDIAL_INTERVAL_NANOS)) {
      return !socket.isOpen();
    }
    redialledAt.put(socket.address(), System.nanoTime());
    drop(socket.address());
    return true;
  }

  public ServerFeatures features() {
    return features;
  }

  public RedisSocket openSentinel(Address address, Cancellation cancellation) {
    checkOpen();
    return track(opener.openSentinel(address, connectWaitPolicy(cancellation)));
  }

  /** Closes the shared sockets to a server. */
  public void drop(Address address) {
    for (Lane lane : Lane.values()) {
      RedisSocket socket = shared.remove(new Route(address, lane));
      if (socket != null) {
        socket.close();
      }
    }
  }

  public WaitPolicy waitPolicy(Cancellation cancellation, boolean graceful) {
    return new WaitPolicy(cancellation, socketTimeout, graceful);
  }

  /** Returns what the data server that was reached last said of itself. */
  public ServerInfo serverInfo() {
    return serverInfo;
  }

  /** Returns a total of {@link RedisSocket#traffic}, which falls when a socket is replaced. */
  public long traffic() {
    return all.stream().mapToLong(RedisSocket::traffic).sum();
  }

  public Duration socketTimeout() {
    return socketTimeout;
  }

  public void setSocketTimeout(Duration socketTimeout) {
    this.socketTimeout = socketTimeout;
  }

  boolean isClosed() {
    return closed;
  }

  public void checkOpen() {
    if (closed) {
      throw closedFailure();
    }
  }

  public static StoreException closedFailure() {
    return new StoreException(Kind.CONNECTION_LOST, "The connection is closed");
  }

  /** Any thread may call this. */
  @Override
  public void close() {
    closed = true;
    all.forEach(RedisSocket::close);
  }

  /** Once the store is open, connecting again is one more wait that the socket timeout bounds. */
  private WaitPolicy connectWaitPolicy(Cancellation cancellation) {
    boolean shorter =
        !all.isEmpty()
            && !socketTimeout.isZero()
            && (connectTimeout.isZero() || socketTimeout.compareTo(connectTimeout) < 0);
    return new WaitPolicy(cancellation, shorter ? socketTimeout : connectTimeout, false);
  }

  private RedisSocket track(RedisSocket socket) {
    all.removeIf(other -> !other.isOpen());
    all.add(socket);
    if (closed) {
      socket.close();
      throw closedFailure();
    }
    return socket;
  }
}
