package dev.zset.sql.internal.api;

import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.sql.internal.memory.MemoryOptions;
import dev.zset.store.internal.Cancellation;
import java.util.function.Consumer;

/**
 * The settings of one run of a statement.
 *
 * @param maxRows the most rows that a query returns; zero means all
 * @param fetchSize how many entries to fetch from a remote store at a time; zero leaves it open
 * @param warnings takes messages for the user, such as the name of a missing key
 * @param memory the connection's, under which each statement opens its own
 */
public record Execution(
    Cancellation cancellation,
    long maxRows,
    int fetchSize,
    Consumer<String> warnings,
    MemoryContext memory) {
  /** Creates one that belongs to no connection, with the default budget. */
  public Execution(
      Cancellation cancellation, long maxRows, int fetchSize, Consumer<String> warnings) {
    this(cancellation, maxRows, fetchSize, warnings, new MemoryContext(MemoryOptions.DEFAULT));
  }
}
