package dev.zset.jdbc.internal.session;

import dev.zset.jdbc.internal.Errors;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Auto-commit and isolation, on top of a store's begin, commit and rollback.
 *
 * <p>A transaction begins with its first statement, so an idle pooled connection holds nothing.
 * Methods that change state run inside {@link Session#call}; any thread may read it.
 */
public final class Transactions {
  private final Store store;
  private volatile boolean autoCommit = true;
  private volatile Isolation isolation = Isolation.READ_COMMITTED;
  private volatile boolean open;
  private final AtomicLong ended = new AtomicLong();

  Transactions(Store store) {
    this.store = store;
  }

  /** Returns the level of a JDBC constant, or the next stricter one. */
  public static @Nullable Isolation isolationAtLeast(int level) {
    return switch (level) {
      case Connection.TRANSACTION_READ_UNCOMMITTED, Connection.TRANSACTION_READ_COMMITTED ->
          Isolation.READ_COMMITTED;
      case Connection.TRANSACTION_REPEATABLE_READ, Connection.TRANSACTION_SERIALIZABLE ->
          Isolation.SERIALIZABLE;
      default -> null;
    };
  }

  public static int levelOf(Isolation isolation) {
    return switch (isolation) {
      case READ_COMMITTED -> Connection.TRANSACTION_READ_COMMITTED;
      case SERIALIZABLE -> Connection.TRANSACTION_SERIALIZABLE;
    };
  }

  /** Comes before each statement. */
  public void beginIfDue() {
    if (!autoCommit && !open) {
      store.begin(isolation);
      open = true;
    }
  }

  public boolean isAutoCommit() {
    return autoCommit;
  }

  public void setAutoCommit(boolean on) throws SQLException {
    if (on && !autoCommit) {
      commit();
    }
    autoCommit = on;
  }

  public int level() {
    return levelOf(isolation);
  }

  public void setLevel(int level) throws SQLException {
    Isolation wanted = isolationAtLeast(level);
    if (wanted == null) {
      throw Errors.badArgument("isolation level", level);
    }
    if (wanted == isolation) {
      return;
    }
    if (!store.info().isolations().contains(wanted)) {
      throw Errors.unsupported("On this store, the isolation level " + wanted);
    }
    if (open) {
      throw Errors.of(
          SqlState.INVALID_TRANSACTION, "Commit or roll back before changing the isolation level");
    }
    isolation = wanted;
  }

  public void commit() throws SQLException {
    requireManualMode("commit");
    if (end()) {
      store.commit();
    }
  }

  public void rollback() throws SQLException {
    requireManualMode("roll back");
    if (end()) {
      store.rollback();
    }
  }

  /** Catches up with a store that has rolled back because of a conflict. */
  void abandon() {
    if (open && end()) {
      store.rollback();
    }
  }

  /** Counts commits and rollbacks, so that a result set can tell whether one has closed it. */
  public long ended() {
    return ended.get();
  }

  private boolean end() {
    boolean wasOpen = open;
    open = false;
    ended.incrementAndGet();
    return wasOpen;
  }

  private void requireManualMode(String verb) throws SQLException {
    if (autoCommit) {
      throw Errors.of(SqlState.INVALID_TRANSACTION, "Cannot " + verb + " in auto-commit mode");
    }
  }
}
