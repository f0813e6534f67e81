package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.labelsOf;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What only a connection to real Redis does. */
class RedisConnectionTest {
  private static final String PASSWORD = "p@ss/w:rd+1";

  @AutoClose private static final RedisServer REDIS = RedisServer.start("--requirepass", PASSWORD);

  private static String urlWith(String login) {
    return "jdbc:zset:redis://" + login + "@" + REDIS.address();
  }

  @Test
  void logsInAndNeverShowsThePassword() throws SQLException {
    try (Connection connection = DriverManager.getConnection(urlWith("default:" + PASSWORD))) {
      assertThat(connection.isValid(10)).isTrue();
      assertThat(connection.getMetaData().getURL()).isEqualTo(REDIS.jdbcUrl());
      assertThat(connection).hasToString(REDIS.jdbcUrl());
      assertThat(connection.getMetaData().getDatabaseProductVersion())
          .contains(REDIS.version().toString());
    }
  }

  @Test
  void aWrongPasswordIs28000() {
    assertThat(assertState("28000", () -> DriverManager.getConnection(urlWith("ann:hunter2"))))
        .isInstanceOf(SQLInvalidAuthorizationSpecException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aDataSourceLoginWinsOverTheUrl() throws SQLException {
    ZsetDataSource source = new ZsetDataSource();
    source.setUrl(urlWith("ann:hunter2"));
    source.setUser("default");
    source.setPassword(PASSWORD);
    source.getConnection().close();
    assertState("28000", () -> source.getConnection("default", "wrong"));
    assertThat(source).hasToString("ZsetDataSource[" + REDIS.jdbcUrl() + "]");
  }

  @Test
  void otherCommandsGiveValues() throws SQLException {
    try (Connection connection =
        DriverManager.getConnection(REDIS.jdbcUrl() + "/3", "", PASSWORD)) {
      Statement statement = connection.createStatement();
      assertThat(labelsOf(statement.executeQuery("HSET h f v").getMetaData()))
          .isEqualTo("value BIGINT");
      assertThat(rowsOf(connection, "HGETALL h")).containsExactly("f", "v");
      assertThat(rowsOf(connection, "HSCAN h 0")).containsExactly("0", "f", "v");
      assertThat(rowsOf(connection, "HGETALL none")).isEmpty();
      assertThat(rowsOf(connection, "GET none")).containsExactly("null");
      assertThat(rowsOf(connection, "SET s 1")).containsExactly("OK");
      assertThat(REDIS.call("INFO", "keyspace")).contains("db3:keys=2");
    }
  }

  @Test
  void aWriteThatOutlastsTheTimeoutStillGivesItsReply() throws SQLException {
    try (RedisServer server = RedisServer.start();
        Connection connection = DriverManager.getConnection(server.jdbcUrl())) {
      rowsOf(connection, "RPUSH jobs first second");
      rowsOf(connection, "LPOP jobs");
      Statement statement = connection.createStatement();
      statement.setQueryTimeout(1);
      server.call("CLIENT", "PAUSE", "1300", "WRITE");
      assertThat(rowsOf(statement.executeQuery("LPOP jobs"))).containsExactly("second");
    }
  }

  @Test
  void noServerCommandIsTakenForMisspeltSql() throws SQLException {
    List<String> names =
        (REDIS.call("ACL", "CAT", "slow") + "\n" + REDIS.call("ACL", "CAT", "fast"))
            .lines()
            .toList();
    assertThat(names).contains("zadd", "dump", "wait");
    try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:")) {
      for (String name : names) {
        assertThat(connection.nativeSQL(name)).isEqualTo(name);
      }
    }
  }

  @Test
  void refusesAnIsolationThatRedisCannotGive() throws SQLException {
    try (Connection connection = DriverManager.getConnection(urlWith(":" + PASSWORD))) {
      int level = Connection.TRANSACTION_SERIALIZABLE;
      assertThat(connection.getMetaData().supportsTransactionIsolationLevel(level)).isFalse();
      assertState("0A", () -> connection.setTransactionIsolation(level));
    }
  }

  @Test
  void aDeadServerIsNotValid() throws SQLException {
    try (RedisServer server = RedisServer.start();
        Connection connection =
            DriverManager.getConnection(server.jdbcUrl() + "?socketTimeout=5s")) {
      assertThat(connection.getNetworkTimeout()).isEqualTo(5000);
      server.kill();
      assertThat(connection.isValid(5)).isFalse();
      assertState("08", () -> rowsOf(connection, "ZCARD lb"));
      assertState("08001", () -> DriverManager.getConnection(server.jdbcUrl()));
    }
  }
}
