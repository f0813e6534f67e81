package dev.zset.redis.internal.socket;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One store's sockets, opened when first needed and again after a failure. */
public final class SocketPool implements AutoCloseable {
  /** A server may have a socket for each, because any EXEC ends its own socket's WATCH. */
  public enum Lane {
    MAIN,
    WATCH
  }

  private final SocketOpener opener;
  private final Duration connectTimeout;
  private final Map<Address, RedisSocket> main = new HashMap<>();
  private final Map<Address, RedisSocket> watching = new HashMap<>();
  private final Set<RedisSocket> all = ConcurrentHashMap.newKeySet();
  private Duration socketTimeout;
  private ServerInfo serverInfo = ServerInfo.NONE;
  private volatile boolean closed;

  public SocketPool(RedisConfig config) {
    opener = new SocketOpener(config);
    connectTimeout = config.connectTimeout();
    socketTimeout = config.socketTimeout();
  }

  /**
   * Returns a socket that is ready for an exchange. Before a write it checks that the server has
   * not hung up meanwhile, since afterwards nobody could tell whether the write had arrived.
   */
  public RedisSocket get(Address address, Lane lane, boolean forWrite, Cancellation cancellation) {
    Map<Address, RedisSocket> sockets = lane == Lane.MAIN ? main : watching;
    RedisSocket socket = sockets.get(address);
    if (socket == null || !(forWrite ? socket.isQuiet() : socket.isOpen())) {
      if (socket != null) {
        socket.close();
      }
      socket = openServer(address, cancellation);
      sockets.put(address, socket);
    }
    socket.begin(waitPolicy(cancellation, forWrite));
    return socket;
  }

  /** Opens a socket that is not shared. */
  public RedisSocket openServer(Address address, Cancellation cancellation) {
    checkOpen();
    RedisSocket socket = track(opener.openServer(address, connectWaitPolicy(cancellation)));
    serverInfo = socket.serverInfo();
    return socket;
  }

  public RedisSocket openSentinel(Address address, Cancellation cancellation) {
    checkOpen();
    return track(opener.openSentinel(address, connectWaitPolicy(cancellation)));
  }

  /** Closes the shared sockets to a server. */
  public void drop(Address address) {
    for (Map<Address, RedisSocket> sockets : List.of(main, watching)) {
      RedisSocket socket = sockets.remove(address);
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
