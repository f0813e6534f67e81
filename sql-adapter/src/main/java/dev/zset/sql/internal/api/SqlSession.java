package dev.zset.sql.internal.api;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Store;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL on one connection's store. One thread at a time uses it, and it needs no closing. */
public interface SqlSession {
  /**
   * Checks a statement's syntax. JDBC escapes, comments and a trailing semicolon are understood.
   * Statements seen before, on any connection, come from a cache in about a microsecond.
   *
   * @param defaultSchema where unqualified table names are looked up
   */
  SqlStatement prepare(String sql, Schema defaultSchema, Cancellation cancellation);

  /** Returns what metadata lists: the kinds of table that the options ask for, and each view. */
  List<TableKind> tableKinds();

  /** Returns the store as SQL reads it, which knows keys by their decoded names. */
  Store store();

  /** Creates the views of a script, which may hold nothing else. */
  void loadViews(String script, Cancellation cancellation);

  /** Finds a schema by its name in any letter case. */
  @Nullable Schema schemaNamed(String name);

  /** Lists the words that need quotes to serve as names. */
  List<String> reservedWords();

  /** Lists the functions that SQL can call, by name. */
  List<SqlFunctionInfo> functions();
}
