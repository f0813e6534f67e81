package dev.zset.cli.internal.connection;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The user's connection. Only {@link #cancel} may be called from another thread. */
public final class UserConnection implements AutoCloseable {
  private static final int PING_SECONDS = 3;

  private final Console console;
  private final Semaphore wakeUp = new Semaphore(0);
  private ConnectionFactory factory;
  private Connection connection;
  private boolean inTransaction;
  private boolean suspect;
  private volatile @Nullable Statement running;
  private volatile boolean cancelled;

  public UserConnection(Console console, ConnectionFactory factory) throws SQLException {
    this.console = console;
    this.factory = factory;
    this.connection = factory.connect();
    takeWarnings(null).forEach(console::warning);
  }

  public ConnectionFactory factory() {
    return factory;
  }

  public Connection jdbc() {
    return connection;
  }

  /** Moves to another store. If that cannot be reached, the old connection stays. */
  public void switchTo(ConnectionFactory other) throws SQLException {
    if (inTransaction) {
      throw new CliException("A transaction is open. COMMIT or ROLLBACK first.");
    }
    Connection old = connection;
    connection = other.connect();
    factory = other;
    suspect = false;
    old.close();
    takeWarnings(null).forEach(console::warning);
  }

  /** Makes the statement the one that {@link #cancel} stops. */
  public <S extends Statement> S track(S statement) {
    running = statement;
    return statement;
  }

  public void cancel() {
    cancelled = true;
    wakeUp.release();
    Statement statement = running;
    try {
      if (statement != null && !statement.isClosed()) {
        statement.cancel();
      }
    } catch (SQLException e) {
      console.warning("Cannot cancel: " + e.getMessage());
    }
  }

  public boolean isCancelled() {
    return cancelled;
  }

  /** Waits, and returns false as soon as the user cancels. */
  public boolean sleep(Duration time) {
    try {
      return !wakeUp.tryAcquire(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Stops work of our own, which the driver cannot. */
  public void checkCancelled() {
    if (cancelled) {
      throw new CliException("Cancelled.");
    }
  }

  /** Takes note of an error, and tells whether it was the connection that failed. */
  public boolean failed(SQLException error) {
    boolean lost = String.valueOf(error.getSQLState()).startsWith("08");
    suspect |= lost;
    return lost;
  }

  /** Gets ready for the user's next input, with a new connection if the old one is dead. */
  public void resume() throws SQLException {
    cancelled = false;
    wakeUp.drainPermits();
    if (suspect && !connection.isValid(PING_SECONDS)) {
      Connection dead = connection;
      connection = factory.connect();
      dead.close();
      console.note("Connected again.");
      if (inTransaction) {
        inTransaction = false;
        suspect = false;
        throw new CliException(
            "The transaction was lost with the connection, so this was not run.");
      }
    }
    suspect = false;
  }

  public boolean inTransaction() {
    return inTransaction;
  }

  public void begin() throws SQLException {
    if (inTransaction) {
      throw new CliException("A transaction is open already.");
    }
    connection.setAutoCommit(false);
    inTransaction = true;
  }

  public void end(boolean commit) throws SQLException {
    if (!inTransaction) {
      throw new CliException("No transaction is open. BEGIN starts one.");
    }
    inTransaction = false;
    try {
      if (commit) {
        connection.commit();
      } else {
        connection.rollback();
      }
    } finally {
      if (!connection.isClosed()) {
        connection.setAutoCommit(true);
      }
    }
  }

  /** Returns a statement's warnings, and those that the connection has gathered since last time. */
  public List<String> takeWarnings(@Nullable SQLWarning ofStatement) throws SQLException {
    List<String> messages = new ArrayList<>();
    collect(ofStatement, messages);
    collect(connection.getWarnings(), messages);
    connection.clearWarnings();
    return messages;
  }

  private static void collect(@Nullable SQLWarning first, List<String> messages) {
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      messages.add(String.valueOf(warning.getMessage()));
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
