package dev.zset.redis.internal;

import dev.zset.engine.ZsetException;
import dev.zset.engine.internal.store.Store;

/** Opens stores on real Redis. */
public final class RedisStores {
  private RedisStores() {}

  /** Connects and logs in, or fails as {@code CANNOT_CONNECT} or {@code CREDENTIALS}. */
  public static Store open(RedisConfig config) {
    throw new ZsetException(
        ZsetException.Kind.UNSUPPORTED, "This build cannot connect to " + config.seeds());
  }
}
