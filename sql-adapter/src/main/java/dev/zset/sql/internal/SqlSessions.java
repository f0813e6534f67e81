package dev.zset.sql.internal;

import dev.zset.sql.internal.api.Codec;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.catalog.table.TableKinds;
import dev.zset.sql.internal.codec.KeyDecodingStore;
import dev.zset.sql.internal.parse.Parser;
import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.store.internal.Store;
import java.util.Locale;
import java.util.Set;

/** Where the driver gets its {@link SqlSession}. */
public final class SqlSessions {
  /** The most items in one SELECT list. */
  public static final int MAX_COLUMNS = SqlLimits.MAX_COLUMNS;

  private SqlSessions() {}

  public static SqlSession open(Store store, SqlOptions options) {
    return new DefaultSqlSession(
        options.keyCodec() == Codec.NONE ? store : new KeyDecodingStore(store, options.keyCodec()),
        options,
        options.codec() == Codec.NONE ? TableKinds.STANDARD : TableKinds.DECODED);
  }

  /** Tells whether a word, in any letter case, needs quotes to serve as a name. */
  public static boolean isReserved(String word) {
    return ReservedWords.ALL.contains(word.toUpperCase(Locale.ROOT));
  }

  /** Loads the parser only when a word is asked about. */
  private static final class ReservedWords {
    static final Set<String> ALL = Set.copyOf(Parser.reservedWords());
  }
}
