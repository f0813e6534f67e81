package dev.zset.jdbc;

import dev.zset.jdbc.internal.DriverVersion;
import dev.zset.jdbc.internal.Errors;
import dev.zset.jdbc.internal.connection.ZsetConnection;
import dev.zset.jdbc.internal.url.PropertyInfo;
import dev.zset.jdbc.internal.url.ZsetUrl;
import dev.zset.sql.internal.api.SqlState;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The driver for {@code jdbc:zset:} URLs. {@link DriverManager} finds it on the class path.
 *
 * <pre>{@code
 * try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:");
 *     Statement statement = connection.createStatement()) {
 *   statement.execute("ZADD scores 90 ivy 70 gus");
 *   ResultSet top = statement.executeQuery("SELECT * FROM scores ORDER BY score DESC LIMIT 10");
 * }
 * }</pre>
 */
public final class ZsetDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new ZsetDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Creates a driver, for a tool that loads the class itself. */
  public ZsetDriver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    return ZsetConnection.open(
        ZsetUrl.parse(url, properties).withLoginTimeout(DriverManager.getLoginTimeout()));
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw Errors.of(SqlState.CANNOT_CONNECT, "The URL is null");
    }
    return ZsetUrl.accepts(url.strip());
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties properties)
      throws SQLException {
    return PropertyInfo.of(url, properties);
  }

  @Override
  public int getMajorVersion() {
    return DriverVersion.MAJOR;
  }

  @Override
  public int getMinorVersion() {
    return DriverVersion.MINOR;
  }

  /** Returns false, since that title needs all of SQL-92 Entry Level, with tables of any shape. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw Errors.unsupported("Driver.getParentLogger");
  }
}
