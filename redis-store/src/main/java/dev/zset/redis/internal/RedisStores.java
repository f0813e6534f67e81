package dev.zset.redis.internal;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Store;
import java.time.Duration;

/** Opens stores on real Redis. A store starts no thread. */
public final class RedisStores {
  /** How long a write that reads first is tried again while other clients keep winning. */
  private static final Duration RETRY_BOUND = Duration.ofSeconds(30);

  private RedisStores() {}

  /** Connects and logs in, or fails as {@code CANNOT_CONNECT} or {@code CREDENTIALS}. */
  public static Store open(RedisConfig config) {
    return open(config, RETRY_BOUND);
  }

  static Store open(RedisConfig config, Duration retryBound) {
    Links links = new Links(config);
    try {
      Locator locator = locator(config, links);
      Cancellation unbounded = new Cancellation();
      locator.refresh(unbounded);
      links.get(locator.masterOf(Locator.ANY_SLOT), Links.Lane.MAIN, false, unbounded);
      return new RedisStore(links, locator, config.topology(), retryBound);
    } catch (RuntimeException e) {
      links.close();
      throw e;
    }
  }

  private static Locator locator(RedisConfig config, Links links) {
    return switch (config.topology()) {
      case STANDALONE -> slot -> config.seeds().get(0);
      case SENTINEL -> new SentinelLocator(links, config);
      case CLUSTER -> new ClusterLocator(links, config.seeds());
    };
  }
}
