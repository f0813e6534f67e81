package dev.zset.sql.internal.execute.lookup;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.StoreException;

/** Improves on Redis's WRONGTYPE, which names neither the key nor its type. */
public final class WrongType {
  private WrongType() {}

  static boolean caused(Outcome<?> outcome) {
    return outcome instanceof Outcome.Failure<?> failure
        && failure.error() instanceof StoreException e
        && e.kind() == StoreException.Kind.WRONG_TYPE;
  }

  /** The types are as TYPE names them. */
  static SqlFailure failure(String key, String type, String wanted) {
    return new SqlFailure(SqlState.WRONG_TYPE, describe(key, type, wanted));
  }

  /** For a key that was named as a table, also says how SQL reads it. */
  public static SqlFailure ofTable(String key, String type, String wanted) {
    String name = '"' + key.replace("\"", "\"\"") + '"';
    String advice =
        switch (type) {
          case "zset" -> "; read it as zsets." + name;
          case "hash" -> "; read it as hashes." + name;
          case "set" -> "; read it as sets." + name;
          case "string" -> "; read it with GET('" + key.replace("'", "''") + "')";
          default -> "";
        };
    return new SqlFailure(SqlState.WRONG_TYPE, describe(key, type, wanted) + advice);
  }

  private static String describe(String key, String type, String wanted) {
    return "The key \"" + key + "\" holds a " + inWords(type) + ", not a " + inWords(wanted);
  }

  private static String inWords(String type) {
    return type.equals("zset") ? "sorted set" : type;
  }
}
