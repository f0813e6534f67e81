package dev.zset.conformance.sql;

import dev.zset.testservers.RedisCluster;
import dev.zset.testservers.RedisServer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** The stores that the SQL suite runs on. */
enum Backend {
  MEMORY,
  FILE,
  REDIS,
  CLUSTER;

  /** A started store. */
  record Running(String url, Runnable stop) implements AutoCloseable {
    /** Connects to the store and empties it. */
    Connection connect() throws SQLException {
      Connection connection = DriverManager.getConnection(url);
      try (Statement statement = connection.createStatement()) {
        statement.execute("FLUSHDB");
      }
      return connection;
    }

    @Override
    public void close() {
      stop.run();
    }
  }

  Running start(Path directory) {
    return switch (this) {
      case MEMORY -> new Running("jdbc:zset:mem:", () -> {});
      case FILE -> new Running("jdbc:zset:file:" + directory + "?sync=everysec", () -> {});
      case REDIS -> {
        RedisServer server = RedisServer.start();
        yield new Running(server.jdbcUrl(), server::close);
      }
      case CLUSTER -> {
        RedisCluster cluster = RedisCluster.start();
        yield new Running(cluster.jdbcUrl(), cluster::close);
      }
    };
  }
}
