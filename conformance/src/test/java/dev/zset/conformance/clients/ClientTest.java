package dev.zset.conformance.clients;

import dev.zset.conformance.jar.OneJar;
import dev.zset.testservers.RedisServer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a client's tests against the one jar on each store, with a fresh leaderboard {@code lb}. */
@ParameterizedClass
@EnumSource(ClientTest.StoreKind.class)
abstract class ClientTest {
  enum StoreKind {
    MEMORY,
    FILE,
    REDIS
  }

  @Parameter StoreKind store;
  @TempDir Path directory;
  RedisServer redis;
  String url;
  DataSource dataSource;

  /** A second opinion: a connection that the client knows nothing of. */
  private Connection observer;

  @BeforeEach
  void loadBoard() throws SQLException {
    redis = store == StoreKind.REDIS ? RedisServer.start() : null;
    url =
        switch (store) {
          case MEMORY -> "jdbc:zset:mem:" + UUID.randomUUID();
          case FILE -> "jdbc:zset:file:" + directory;
          case REDIS -> redis.jdbcUrl();
        };
    dataSource = OneJar.dataSource(url);
    observer = dataSource.getConnection();
    observe("ZADD lb 90 ivy 70 gus 70 kai 50 mo 20 pat 0 zed");
  }

  @AfterEach
  void stopStore() throws SQLException {
    try (RedisServer server = redis) {
      observer.close();
    }
  }

  /** Runs a raw command beside the client, and returns its first column. */
  List<String> observe(String command) throws SQLException {
    try (Statement statement = observer.createStatement()) {
      return column(statement.executeQuery(command), 1);
    }
  }

  static List<String> column(ResultSet rows, int index) throws SQLException {
    List<String> values = new ArrayList<>();
    while (rows.next()) {
      values.add(rows.getString(index));
    }
    return values;
  }
}
