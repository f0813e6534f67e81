package dev.zset.conformance.sql;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** A real PostgreSQL, the judge of whatever SQL H2 does not accept. One server serves the JVM. */
public final class Postgres {
  private static final AtomicInteger SCHEMAS = new AtomicInteger();

  private Postgres() {}

  /** Starts on first use, on a free loopback port. Its own shutdown hook stops it. */
  private static final class Server {
    static final EmbeddedPostgres RUNNING = start();

    private static EmbeddedPostgres start() {
      try {
        return EmbeddedPostgres.builder()
            .setLocaleConfig("locale", "C")
            .setServerConfig("listen_addresses", "localhost")
            .setServerConfig("shared_buffers", "16MB")
            .setServerConfig("jit", "off")
            .setServerConfig("log_min_messages", "fatal")
            .setPGStartupWait(Duration.ofMinutes(1))
            .start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Connects to an empty schema of its own, in UTC, where text compares by its bytes. */
  public static Connection connect() throws SQLException {
    Connection connection = Server.RUNNING.getPostgresDatabase().getConnection();
    String schema = "test" + SCHEMAS.incrementAndGet();
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE SCHEMA " + schema + "; SET search_path = " + schema + "; SET TIME ZONE 'UTC'");
    }
    return connection;
  }
}
