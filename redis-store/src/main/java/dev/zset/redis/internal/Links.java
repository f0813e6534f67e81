package dev.zset.redis.internal;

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
final class Links implements AutoCloseable {
  /** A server may have a socket for each, because any EXEC ends its own socket's WATCH. */
  enum Lane {
    MAIN,
    WATCH
  }

  private final Connector connector;
  private final Duration connectTimeout;
  private final Map<Address, Link> main = new HashMap<>();
  private final Map<Address, Link> watching = new HashMap<>();
  private final Set<Link> all = ConcurrentHashMap.newKeySet();
  private Duration socketTimeout;
  private Greeting greeting = Greeting.NONE;
  private volatile boolean closed;

  Links(RedisConfig config) {
    connector = new Connector(config);
    connectTimeout = config.connectTimeout();
    socketTimeout = config.socketTimeout();
  }

  /**
   * Returns a link that is ready for an exchange. Before a write it checks that the server has not
   * hung up meanwhile, since afterwards nobody could tell whether the write had arrived.
   */
  Link get(Address address, Lane lane, boolean forWrite, Cancellation cancellation) {
    Map<Address, Link> links = lane == Lane.MAIN ? main : watching;
    Link link = links.get(address);
    if (link == null || !(forWrite ? link.isQuiet() : link.isOpen())) {
      if (link != null) {
        link.close();
      }
      link = openServer(address, cancellation);
      links.put(address, link);
    }
    link.begin(patience(cancellation, forWrite));
    return link;
  }

  /** Opens a link that is not shared. */
  Link openServer(Address address, Cancellation cancellation) {
    checkOpen();
    Link link = track(connector.openServer(address, connectPatience(cancellation)));
    greeting = link.greeting();
    return link;
  }

  Link openSentinel(Address address, Cancellation cancellation) {
    checkOpen();
    return track(connector.openSentinel(address, connectPatience(cancellation)));
  }

  /** Closes the shared links to a server. */
  void drop(Address address) {
    for (Map<Address, Link> links : List.of(main, watching)) {
      Link link = links.remove(address);
      if (link != null) {
        link.close();
      }
    }
  }

  Patience patience(Cancellation cancellation, boolean graceful) {
    return new Patience(cancellation, socketTimeout, graceful);
  }

  /** Returns what the data server that was reached last said of itself. */
  Greeting greeting() {
    return greeting;
  }

  Duration socketTimeout() {
    return socketTimeout;
  }

  void setSocketTimeout(Duration socketTimeout) {
    this.socketTimeout = socketTimeout;
  }

  boolean isClosed() {
    return closed;
  }

  void checkOpen() {
    if (closed) {
      throw closedFailure();
    }
  }

  static StoreException closedFailure() {
    return new StoreException(Kind.CONNECTION_LOST, "The connection is closed");
  }

  /** Any thread may call this. */
  @Override
  public void close() {
    closed = true;
    all.forEach(Link::close);
  }

  /** Once the store is open, connecting again is one more wait that the socket timeout bounds. */
  private Patience connectPatience(Cancellation cancellation) {
    boolean shorter =
        !all.isEmpty()
            && !socketTimeout.isZero()
            && (connectTimeout.isZero() || socketTimeout.compareTo(connectTimeout) < 0);
    return new Patience(cancellation, shorter ? socketTimeout : connectTimeout, false);
  }

  private Link track(Link link) {
    all.removeIf(other -> !other.isOpen());
    all.add(link);
    if (closed) {
      link.close();
      throw closedFailure();
    }
    return link;
  }
}
