package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.take;
import static dev.zset.conformance.Jdbc.update;
import static dev.zset.conformance.redis.Boards.load;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result that outlives its transaction meets that transaction's writes on the server too. */
class HeldResultTest {
  @AutoClose private static final RedisServer SERVER = RedisServer.start();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM lb",
        "SELECT * FROM lb ORDER BY score DESC, member DESC LIMIT 2000 OFFSET 700",
        "SELECT * FROM leaderboards.lb",
        "SELECT * FROM sys.entries WHERE key IN ('friends', 'lb')",
        "SELECT f.member, b.rank FROM friends f JOIN lb b ON b.member = f.member",
        "SELECT member, (SELECT COUNT(*) FROM lb b WHERE b.score < f.score) FROM friends f"
      })
  void eachWriteCountsOnce(String sql) throws SQLException {
    SERVER.call("FLUSHALL");
    load(SERVER, "lb", 3000);
    load(SERVER, "friends", 1500);
    try (Connection connection = DriverManager.getConnection(SERVER.jdbcUrl());
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      update(connection, "UPDATE lb SET score = score + 2.5 WHERE rank BETWEEN 400 AND 899");
      update(connection, "DELETE FROM lb WHERE rank BETWEEN 1200 AND 1209");
      update(connection, "INSERT INTO lb VALUES ('first', -1), ('tied', 4), ('last', 99)");

      statement.setFetchSize(50);
      ResultSet held = statement.executeQuery(sql);
      List<String> rows = take(held, 1);
      connection.commit();
      rows.addAll(take(held, Integer.MAX_VALUE));

      assertThat(SERVER.call("ZCARD", "lb")).isEqualTo("2993");
      assertThat(rows).hasSizeGreaterThan(1000).isEqualTo(query(connection, sql));
    }
  }
}
