package dev.zset.sql.internal;

import dev.zset.engine.internal.store.Store;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;

/** Where the driver gets its {@link SqlSession}. */
public final class SqlSessions {
  private SqlSessions() {}

  public static SqlSession open(Store store, SqlOptions options) {
    return new Session(store, options);
  }
}
