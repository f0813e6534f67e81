package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.zaxxer.hikari.HikariDataSource;
import dev.zset.conformance.jar.OneJar;
import dev.zset.testservers.Await;
import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class HikariRestartIT {
  private static int increment(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      ResultSet score = statement.executeQuery("ZINCRBY lb 1 ivy");
      score.next();
      return score.getInt(1);
    }
  }

  private static boolean incrementsThrough(DataSource pool) {
    try (Connection connection = pool.getConnection()) {
      return increment(connection) > 0;
    } catch (SQLException e) {
      assertThat(e.getSQLState()).startsWith("08");
      return false;
    }
  }

  @Test
  void thePoolOutlivesAServerRestart() throws SQLException {
    try (RedisServer redis = RedisServer.start();
        HikariDataSource pool = new HikariDataSource()) {
      pool.setDataSource(OneJar.dataSource(redis.jdbcUrl() + "?socketTimeout=5s"));
      pool.setMaximumPoolSize(3);
      try (Connection borrowed = pool.getConnection()) {
        assertThat(increment(borrowed)).isEqualTo(1);
        redis.call("SAVE");
        redis.kill();
        SQLException lost = catchThrowableOfType(SQLException.class, () -> increment(borrowed));
        assertThat(lost.getSQLState()).startsWith("08");
        assertThat(borrowed.isClosed()).as("the pool evicted it").isTrue();
      }
      redis.restart();
      Await.until("the pool has a working connection", () -> incrementsThrough(pool));
      assertThat(redis.call("ZSCORE", "lb", "ivy")).isEqualTo("2");
    }
  }
}
