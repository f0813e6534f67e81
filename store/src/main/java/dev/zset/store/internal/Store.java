package dev.zset.store.internal;

import java.time.Duration;
import java.util.List;

/**
 * One client's connection to a place where sorted sets live: the embedded engine or a Redis.
 *
 * <p>Every failure is a {@link StoreException}. One thread at a time calls a store and its views
 * and cursors; only {@link #close} and {@link Cancellation#cancel} may come from another. Any
 * number of cursors may stay open while the store runs other calls. Nobody changes a byte array
 * after it has crossed this interface, in either direction.
 */
public interface Store extends AutoCloseable {
  /** Runs one raw command, its name first. An error reply is thrown with Redis's text. */
  Reply execute(List<byte[]> command, Cancellation cancellation);

  /** Runs raw commands in order, sharing round trips or syncs. A failure does not stop the rest. */
  List<Outcome<Reply>> executeAll(List<List<byte[]>> commands, Cancellation cancellation);

  /** Starts one statement's reads. This is cheap, and the view needs no closing. */
  StoreView read(Cancellation cancellation);

  /** Applies a write whole or not at all, and returns its row count. */
  long write(Write write, Cancellation cancellation);

  /** Applies writes in order, each by itself atomic. A failure does not stop the rest. */
  List<Outcome<Long>> writeAll(List<Write> writes, Cancellation cancellation);

  /** Groups all later calls into one transaction, until {@link #commit} or {@link #rollback}. */
  void begin(Isolation isolation);

  /** Applies the transaction's writes together. The transaction is over even if this throws. */
  void commit();

  /** Discards the transaction's writes, if one is open. */
  void rollback();

  /** Makes every later write, raw or not, fail as {@link StoreException.Kind#READ_ONLY}. */
  void setReadOnly(boolean readOnly);

  /** Bounds each wait for the network; zero means no bound. Embedded stores have no such waits. */
  default void setNetworkTimeout(Duration timeout) {}

  /** Tells whether the store answers within the timeout; zero means the store's own timeout. */
  boolean isAlive(Duration timeout);

  /** Says what this store is and what it guarantees. */
  StoreInfo info();

  /** Returns and forgets what the user should be told, such as a torn log tail that was dropped. */
  default List<String> takeWarnings() {
    return List.of();
  }

  /** Rolls back, ends a call that is blocked in another thread, and frees threads and sockets. */
  @Override
  void close();
}
