package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.take;
import static dev.zset.conformance.Jdbc.update;
import static dev.zset.conformance.redis.Boards.load;
import static dev.zset.conformance.redis.Boards.members;
import static dev.zset.conformance.redis.Boards.scanOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisSentinel;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** Servers that die while a result set is open. */
class FailureTest {
  @Test
  void serverKilledMidScanIsAConnectionError() throws SQLException {
    try (RedisServer server = RedisServer.start();
        Connection connection = DriverManager.getConnection(server.jdbcUrl())) {
      load(server, "lb", 5000);
      ResultSet scan = scanOf(connection, "lb");
      assertThat(take(scan, 150)).isEqualTo(members(0, 150));
      server.kill();
      assertState("08", () -> take(scan, 5000));
      assertThat(connection.isValid(5)).isFalse();
      assertState("08001", () -> DriverManager.getConnection(server.jdbcUrl()));
    }
  }

  @Test
  void scanAndWritesFollowASentinelFailover() throws SQLException {
    try (RedisSentinel servers = RedisSentinel.start("data", "watch");
        Connection connection =
            DriverManager.getConnection(
                servers.jdbcUrl() + "?password=data&sentinelPassword=watch")) {
      load(servers.master(), "lb", 5000);
      servers.awaitReplication();
      ResultSet scan = scanOf(connection, "lb");
      assertThat(take(scan, 150)).isEqualTo(members(0, 150));
      servers.master().kill();
      servers.failOver();
      assertThat(take(scan, 5000)).isEqualTo(members(150, 5000));
      assertThat(update(connection, "DELETE FROM lb WHERE score > 0")).isEqualTo(4750);
      assertThat(servers.master().call("ZCARD", "lb")).isEqualTo("250");
    }
  }

  @Test
  void writeWhoseReplyIsLostIsReportedAndAppliedOnce() throws SQLException {
    try (RedisServer server = RedisServer.start();
        Relay relay = new Relay(server);
        Connection connection = DriverManager.getConnection(relay.jdbcUrl())) {
      server.call("ZADD", "lb", "1", "a");
      relay.loseReplyTo("ZADD");
      assertState(
          "08007", () -> update(connection, "UPDATE lb SET score = score + 1 WHERE member = 'a'"));
      assertThat(server.call("ZSCORE", "lb", "a")).isEqualTo("2");
    }
  }
}
