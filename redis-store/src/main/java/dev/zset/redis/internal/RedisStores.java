package dev.zset.redis.internal;

import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.routing.ClusterLocator;
import dev.zset.redis.internal.routing.Locator;
import dev.zset.redis.internal.routing.SentinelLocator;
import dev.zset.redis.internal.socket.SocketPool;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Store;
import java.time.Duration;
import java.util.function.Supplier;

/** Opens stores on real Redis. A store starts no thread. */
public final class RedisStores {
  /** How long a write that reads first is tried again while other clients keep winning. */
  private static final Duration RETRY_BOUND = Duration.ofSeconds(30);

  private RedisStores() {}

  /**
   * Connects and logs in, or fails as {@code CANNOT_CONNECT} or {@code CREDENTIALS}.
   *
   * @param scratchStores opens an empty local store, on which a transaction works out the reply to
   *     a raw write
   */
  public static Store open(RedisConfig config, Supplier<Store> scratchStores) {
    return open(config, scratchStores, RETRY_BOUND);
  }

  static Store open(RedisConfig config, Supplier<Store> scratchStores, Duration retryBound) {
    SocketPool sockets = new SocketPool(config);
    try {
      Locator locator = locator(config, sockets);
      sockets.setFailoverSignal(locator::isReplaced);
      Cancellation unbounded = new Cancellation();
      locator.refresh(unbounded);
      sockets.get(locator.serverOf(Locator.ANY_SLOT), SocketPool.Lane.MAIN, false, unbounded);
      return new RedisStore(sockets, locator, config, scratchStores, retryBound);
    } catch (RuntimeException e) {
      sockets.close();
      throw e;
    }
  }

  private static Locator locator(RedisConfig config, SocketPool sockets) {
    return switch (config.topology()) {
      case STANDALONE -> slot -> config.seeds().get(0);
      case SENTINEL -> new SentinelLocator(sockets, config);
      case CLUSTER -> new ClusterLocator(sockets, config.seeds());
    };
  }
}
