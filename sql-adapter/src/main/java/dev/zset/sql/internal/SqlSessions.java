package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Codec;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.codec.KeyDecodingStore;
import dev.zset.store.internal.Store;

/** Where the driver gets its {@link SqlSession}. */
public final class SqlSessions {
  private SqlSessions() {}

  public static SqlSession open(Store store, SqlOptions options) {
    return new DefaultSqlSession(
        options.keyCodec() == Codec.NONE ? store : new KeyDecodingStore(store, options.keyCodec()),
        options,
        options.codec() == Codec.NONE ? TableKinds.STANDARD : TableKinds.DECODED);
  }
}
