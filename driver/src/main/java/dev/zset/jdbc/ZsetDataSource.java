package dev.zset.jdbc;

import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.SelfWrapper;
import dev.zset.jdbc.internal.connection.ZsetConnection;
import dev.zset.jdbc.internal.url.Option;
import dev.zset.jdbc.internal.url.ZsetUrl;
import dev.zset.sql.internal.api.SqlState;
import java.io.PrintWriter;
import java.net.PasswordAuthentication;
import java.sql.Connection;
import java.sql.ConnectionBuilder;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.ShardingKeyBuilder;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Makes a new connection for each call, for pools and containers that configure a bean. Options go
 * in the URL. A user or password that is set here wins over the URL's.
 */
public final class ZsetDataSource implements DataSource {
  private volatile @Nullable String url;
  private volatile @Nullable String user;
  private volatile @Nullable String password;
  private volatile @Nullable Supplier<PasswordAuthentication> credentialsSupplier;
  private volatile int loginTimeoutSeconds;
  private volatile @Nullable PrintWriter logWriter;

  /** Creates a data source that still needs its URL. */
  public ZsetDataSource() {}

  /**
   * Sets the URL, which is checked on connecting.
   *
   * @param url such as {@code jdbc:zset:redis://localhost:6379?readOnly=true}
   */
  public void setUrl(String url) {
    this.url = url;
  }

  /**
   * Returns the URL without its login and passwords.
   *
   * @return null if the URL is unset or malformed
   */
  public @Nullable String getUrl() {
    try {
      return parseUrl().display();
    } catch (SQLException e) {
      return null;
    }
  }

  /**
   * Sets the Redis ACL user.
   *
   * @param user null for the URL's, or else Redis's default user
   */
  public void setUser(@Nullable String user) {
    this.user = user;
  }

  /**
   * Returns the user.
   *
   * @return what {@link #setUser} was given
   */
  public @Nullable String getUser() {
    return user;
  }

  /**
   * Sets the password, which cannot be read back.
   *
   * @param password null for the URL's, if it has one
   */
  public void setPassword(@Nullable String password) {
    this.password = password;
  }

  /**
   * Sets where logins come from, for passwords and tokens that are rotated. A connection asks the
   * supplier whenever it opens a socket to Redis, on the thread that uses the connection; so the
   * supplier should be thread-safe and keep its current token at hand. It takes the place of every
   * other login, except one passed to {@link #getConnection(String, String)}.
   *
   * @param supplier gives the user, which is null for Redis's default user, and the password; null
   *     for no supplier
   */
  public void setCredentialsSupplier(@Nullable Supplier<PasswordAuthentication> supplier) {
    credentialsSupplier = supplier;
  }

  @Override
  public Connection getConnection() throws SQLException {
    Supplier<PasswordAuthentication> supplier = credentialsSupplier;
    return supplier == null
        ? getConnection(user, password)
        : ZsetConnection.open(parseUrl().withLoginTimeout(loginTimeoutSeconds), supplier);
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    Properties login = new Properties();
    login.setProperty(Option.USER.key(), Objects.requireNonNullElse(user, ""));
    login.setProperty(Option.PASSWORD.key(), Objects.requireNonNullElse(password, ""));
    return ZsetConnection.open(
        parseUrl().overriddenBy(login).withLoginTimeout(loginTimeoutSeconds));
  }

  private ZsetUrl parseUrl() throws SQLException {
    String current = url;
    if (current == null) {
      throw Errors.of(SqlState.CANNOT_CONNECT, "The data source has no URL; call setUrl");
    }
    return ZsetUrl.parse(current, null);
  }

  /** Bounds connecting to Redis, unless the URL has a {@code connectTimeout}. */
  @Override
  public void setLoginTimeout(int seconds) throws SQLException {
    Errors.requireNotNegative("login timeout", seconds);
    loginTimeoutSeconds = seconds;
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeoutSeconds;
  }

  /** Keeps the writer for {@link #getLogWriter}; the driver logs nothing. */
  @Override
  public void setLogWriter(@Nullable PrintWriter writer) {
    logWriter = writer;
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Errors.unsupported("DataSource.getParentLogger");
  }

  @Override
  public ConnectionBuilder createConnectionBuilder() throws SQLException {
    throw Errors.unsupported("DataSource.createConnectionBuilder");
  }

  @Override
  public ShardingKeyBuilder createShardingKeyBuilder() throws SQLException {
    throw Errors.unsupported("DataSource.createShardingKeyBuilder");
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return SelfWrapper.unwrap(this, type);
  }

  @Override
  public boolean isWrapperFor(@Nullable Class<?> type) {
    return type != null && type.isInstance(this);
  }

  @Override
  public String toString() {
    return "ZsetDataSource[" + getUrl() + "]";
  }
}
