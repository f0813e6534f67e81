package dev.zset.jdbc.internal.session;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.SqlSessions;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.memory.MemoryContext;
import dev.zset.sql.internal.memory.MemoryOptions;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import java.sql.SQLException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The only way from JDBC objects to a connection's store.
 *
 * <p>A store serves one thread at a time, so every call goes through {@link #call}, which holds the
 * connection's own lock and turns whatever is thrown into an {@link SQLException}. Closing and
 * cancelling take no lock: they signal the call in progress through its {@link Cancellation}.
 */
public final class Session {
  /** How often a thread that waits for its turn looks whether it was cancelled. */
  private static final long TURN_POLL_MILLIS = 20;

  private final Store store;
  private final SqlOptions sqlOptions;
  private final MemoryContext memory;
  private final Transactions transactions;
  private final ReentrantLock lock = new ReentrantLock();
  private volatile boolean closed;
  private volatile @Nullable Cancellation latest;
  private volatile Schema schema = Schema.ZSETS;
  private volatile boolean readOnly;
  private @Nullable SqlSession sql;

  /** Something to do with the store while no other thread does. */
  public interface Work<T> {
    T run() throws SQLException;
  }

  /** Work that has no result. */
  public interface Action {
    void run() throws SQLException;
  }

  public Session(Store store, SqlOptions sqlOptions, MemoryOptions memoryOptions) {
    this.store = store;
    this.memory = new MemoryContext(memoryOptions);
    this.sqlOptions = sqlOptions;
    this.transactions = new Transactions(store);
  }

  public <T> T call(Cancellation cancellation, Work<T> work) throws SQLException {
    takeTurn(cancellation);
    try {
      // Published before "closed" is read, so a concurrent close is either seen or sees this call.
      if (latest != cancellation) {
        latest = cancellation;
      }
      checkOpen();
      cancellation.check();
      return work.run();
    } catch (RuntimeException | Error e) {
      throw failure(e);
    } finally {
      lock.unlock();
    }
  }

  public <T> T call(Work<T> work) throws SQLException {
    return call(new Cancellation(), work);
  }

  public void run(Action action) throws SQLException {
    call(
        () -> {
          action.run();
          return true;
        });
  }

  private void takeTurn(Cancellation cancellation) throws SQLException {
    if (lock.tryLock()) {
      return;
    }
    try {
      while (!lock.tryLock(TURN_POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        checkOpen();
        cancellation.check();
      }
    } catch (StoreException e) {
      throw Errors.translate(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Errors.of(SqlState.CANCELLED, "Interrupted while waiting for the connection", e);
    }
  }

  /** Translates a failure inside {@link #call}, and takes note of what it did to the session. */
  public SQLException failure(Throwable thrown) {
    SQLException error = Errors.translate(thrown);
    if (Errors.hasState(error, SqlState.CONFLICT)) {
      transactions.abandon();
    } else if (Errors.hasState(error, SqlState.CANCELLED) && isClosed()) {
      return connectionClosed();
    }
    return error;
  }

  /** Returns the store, for use inside {@link #call}. */
  public Store store() {
    return store;
  }

  /** Returns SQL on this store, for use inside {@link #call}. Raw statements never load it. */
  public SqlSession sql() {
    if (sql == null) {
      sql = SqlSessions.open(store, sqlOptions);
    }
    return sql;
  }

  public SqlOptions sqlOptions() {
    return sqlOptions;
  }

  /** Returns the owner of the memory and temporary files of every open result. */
  public MemoryContext memory() {
    return memory;
  }

  public Transactions transactions() {
    return transactions;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  public void setReadOnly(boolean wanted) throws SQLException {
    run(
        () -> {
          store.setReadOnly(wanted);
          readOnly = wanted;
        });
  }

  /** Tells whether writes fail, by the user's choice or because the store takes none. */
  public boolean refusesWrites() throws SQLException {
    return readOnly || sqlOptions().decodes() || call(store::info).readOnly();
  }

  public Schema schema() {
    return schema;
  }

  public void setSchema(Schema schema) {
    this.schema = schema;
  }

  public boolean isClosed() {
    return closed;
  }

  public void checkOpen() throws SQLException {
    if (isClosed()) {
      throw connectionClosed();
    }
  }

  /** Refuses all further calls, stops the one in progress and has the executor free the store. */
  public void close(Executor executor) throws SQLException {
    if (!markClosed()) {
      return;
    }
    try {
      try {
        executor.execute(this::release);
      } catch (RejectedExecutionException e) {
        release();
      }
    } catch (RuntimeException | Error e) {
      throw Errors.translate(e);
    }
  }

  private synchronized boolean markClosed() {
    boolean wasOpen = !closed;
    closed = true;
    return wasOpen;
  }

  private void release() {
    Cancellation running = latest;
    try {
      if (running != null) {
        running.cancel();
      }
    } finally {
      memory.close();
      store.close();
    }
  }

  private static SQLException connectionClosed() {
    return Errors.of(SqlState.CONNECTION_CLOSED, "The connection is closed");
  }
}
