package dev.zset.sql.internal.api;

import dev.zset.store.internal.Cancellation;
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

  List<TableKind> tableKinds();

  /** Finds a schema by its name in any letter case. */
  @Nullable Schema schemaNamed(String name);

  /** Lists the words that need quotes to serve as names. */
  List<String> reservedWords();

  /** Lists the functions that SQL can call, by name. */
  List<SqlFunctionInfo> functions();
}
