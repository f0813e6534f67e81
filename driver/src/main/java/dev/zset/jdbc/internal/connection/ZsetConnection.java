package dev.zset.jdbc.internal.connection;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.metadata.TableFinder;
import dev.zset.jdbc.internal.metadata.ZsetDatabaseMetaData;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.statement.Router;
import dev.zset.jdbc.internal.url.Option;
import dev.zset.jdbc.internal.url.Stores;
import dev.zset.jdbc.internal.url.ZsetUrl;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlSession;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.Cancellation;
import java.net.PasswordAuthentication;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLClientInfoException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A connection's settings, transactions and lifetime. Several threads may use it at once. */
public final class ZsetConnection extends StatementFactory {
  private final ZsetUrl url;
  private final TableFinder tables;
  private final Properties clientInfo = new Properties();

  private volatile int networkTimeoutMillis;

  private ZsetConnection(Session session, ZsetUrl url) {
    super(session);
    this.url = url;
    this.tables = new TableFinder(session, url.options().count(Option.MAX_TABLES), warnings);
    this.networkTimeoutMillis = url.socketTimeoutMillis();
    url.warnings().forEach(warnings);
  }

  public static Connection open(ZsetUrl url) throws SQLException {
    return open(url, null);
  }

  /** Opens one that asks {@code logins}, if given, whenever it opens a socket. */
  public static Connection open(ZsetUrl url, @Nullable Supplier<PasswordAuthentication> logins)
      throws SQLException {
    Session session;
    try {
      session =
          new Session(Stores.open(url, logins), url.options().forSql(), url.options().forMemory());
    } catch (RuntimeException | Error e) {
      throw Errors.translate(e);
    }
    Path views = url.options().path(Option.VIEWS);
    if (views != null) {
      ViewsFile.load(views, session);
    }
    ZsetConnection connection = new ZsetConnection(session, url);
    if (connection.isAlwaysReadOnly()) {
      connection.setReadOnly(true);
    }
    connection.collectStoreWarnings();
    return connection;
  }

  private boolean isAlwaysReadOnly() {
    return url.options().isOn(Option.READ_ONLY);
  }

  /** Cannot lift the option, and does not throw either, since pools reset this on their own. */
  @Override
  public void setReadOnly(boolean wanted) throws SQLException {
    session.checkOpen();
    if (!wanted && isAlwaysReadOnly()) {
      warnings.accept("The connection stays read-only, because of its readOnly option");
    } else if (wanted != session.isReadOnly()) {
      session.setReadOnly(wanted);
    }
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    session.checkOpen();
    return session.isReadOnly();
  }

  @Override
  public void setAutoCommit(boolean on) throws SQLException {
    session.run(() -> session.transactions().setAutoCommit(on));
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    session.checkOpen();
    return session.transactions().isAutoCommit();
  }

  @Override
  public void commit() throws SQLException {
    session.run(session.transactions()::commit);
  }

  @Override
  public void rollback() throws SQLException {
    session.run(session.transactions()::rollback);
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    session.run(() -> session.transactions().setLevel(level));
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    session.checkOpen();
    return session.transactions().level();
  }

  @Override
  public void setSchema(@Nullable String name) throws SQLException {
    session.checkOpen();

    Schema schema =
        name == null
            ? Schema.ZSETS
            : session.call(() -> Optional.ofNullable(session.sql().schemaNamed(name))).orElse(null);
    if (schema == null) {
      throw Errors.of(
          SqlState.SYNTAX, "There is no schema '" + name + "'; use zsets, leaderboards or sys");
    }
    session.setSchema(schema);
  }

  @Override
  public String getSchema() throws SQLException {
    session.checkOpen();
    return session.schema().sqlName();
  }

  /** Does nothing, as JDBC asks of a database without catalogs. */
  @Override
  public void setCatalog(String catalog) throws SQLException {
    session.checkOpen();
  }

  @Override
  public @Nullable String getCatalog() throws SQLException {
    session.checkOpen();
    return null;
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    session.checkOpen();
    return new ZsetDatabaseMetaData(this, session, url, tables);
  }

  @Override
  public String nativeSQL(String text) throws SQLException {
    return session.call(() -> Router.nativeText(text));
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    session.checkOpen();
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(@Nullable Map<String, Class<?>> map) throws SQLException {
    session.checkOpen();
    if (map != null && !map.isEmpty()) {
      throw Errors.unsupported("A map of user-defined types");
    }
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    collectStoreWarnings();
    return warnings.first();
  }

  private void collectStoreWarnings() throws SQLException {
    session.call(session.store()::takeWarnings).forEach(warnings);
  }

  @Override
  public void clearWarnings() throws SQLException {
    collectStoreWarnings();
    warnings.clear();
  }

  /** Keeps the value for {@link #getClientInfo}; no store is told. */
  @Override
  public void setClientInfo(@Nullable String name, @Nullable String value)
      throws SQLClientInfoException {
    checkClientInfo(name);
    if (value == null) {
      clientInfo.remove(name);
    } else {
      clientInfo.setProperty(name, value);
    }
  }

  @Override
  public void setClientInfo(@Nullable Properties properties) throws SQLClientInfoException {
    checkClientInfo(properties);
    clientInfo.clear();
    clientInfo.putAll(properties);
  }

  private void checkClientInfo(@Nullable Object argument) throws SQLClientInfoException {
    try {
      session.checkOpen();
      if (argument == null) {
        throw Errors.badArgument("client info", null);
      }
    } catch (SQLException e) {
      throw new SQLClientInfoException(e.getMessage(), e.getSQLState(), Map.of(), e);
    }
  }

  @Override
  public @Nullable String getClientInfo(@Nullable String name) throws SQLException {
    session.checkOpen();
    return name == null ? null : clientInfo.getProperty(name);
  }

  @Override
  public Properties getClientInfo() throws SQLException {
    session.checkOpen();
    return (Properties) clientInfo.clone();
  }

  /** Needs no executor, since the socket itself times out. */
  @Override
  public void setNetworkTimeout(Executor executor, int millis) throws SQLException {
    Errors.requireNotNegative("network timeout", millis);
    session.run(
        () -> {
          session.store().setNetworkTimeout(Duration.ofMillis(millis));
          networkTimeoutMillis = millis;
        });
  }

  @Override
  public int getNetworkTimeout() throws SQLException {
    session.checkOpen();
    return networkTimeoutMillis;
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    Errors.requireNotNegative("timeout", seconds);
    Cancellation limit = new Cancellation(Duration.ofSeconds(seconds));
    try {
      return session.call(
          limit,
          () -> {
            long leftMillis = Math.max(1, TimeUnit.NANOSECONDS.toMillis(limit.remainingNanos()));
            return session.store().isAlive(Duration.ofMillis(seconds == 0 ? 0 : leftMillis));
          });
    } catch (SQLException e) {
      return false;
    }
  }

  @Override
  public void close() throws SQLException {
    session.close(Runnable::run);
  }

  @Override
  public void abort(@Nullable Executor executor) throws SQLException {
    if (executor == null) {
      throw Errors.badArgument("executor", null);
    }
    session.close(executor);
  }

  @Override
  public boolean isClosed() {
    return session.isClosed();
  }

  /** Also gives the {@link SqlSession}, through which Calcite's users mount our tables. */
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return SqlSession.class.equals(type)
        ? type.cast(session.call(session::sql))
        : super.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) throws SQLException {
    return SqlSession.class.equals(type) || super.isWrapperFor(type);
  }

  @Override
  public String toString() {
    return url.display();
  }
}
