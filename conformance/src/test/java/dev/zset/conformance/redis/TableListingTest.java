package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What listing tables costs on a large keyspace, and how a user bounds it. */
class TableListingTest {
  @AutoClose private static final RedisServer SERVER = RedisServer.start();

  @BeforeAll
  static void addKeys() {
    SERVER.call("EVAL", "for i = 1, 10001 do redis.call('ZADD', 'day_' .. i, 1, 'a') end", "0");
    SERVER.call("ZADD", "day:7", "1", "a");
  }

  private static List<String> names(ResultSet rows) throws SQLException {
    List<String> names = new ArrayList<>();
    while (rows.next()) {
      names.add(rows.getString("TABLE_NAME"));
    }
    return names;
  }

  @Test
  void columnsOfANameWithAnUnderscoreComeFromARecentListing() throws SQLException {
    try (Connection connection = DriverManager.getConnection(SERVER.jdbcUrl())) {
      assertThat(names(connection.getMetaData().getColumns(null, "zsets", "day_7", "score")))
          .containsExactly("day:7", "day_7");
      long scans = SERVER.callsOf("SCAN");
      SERVER.call("RENAME", "day_8", "new_key");
      assertThat(names(connection.getMetaData().getColumns(null, "zsets", "new_key", "score")))
          .containsExactly("new_key");
      assertThat(names(connection.getMetaData().getColumns(null, "zsets", "day_8", "score")))
          .isEmpty();
      assertThat(SERVER.callsOf("SCAN")).isEqualTo(scans);
    }
  }

  @Test
  void manyTablesBringAWarningThatNamesKeyPattern() throws SQLException {
    try (Connection connection = DriverManager.getConnection(SERVER.jdbcUrl())) {
      assertThat(
              (Throwable)
                  connection.getMetaData().getTables(null, "zsets", "day:%", null).getWarnings())
          .isNull();
      ResultSet tables = connection.getMetaData().getTables(null, "zsets", "%", null);
      assertThat(tables.getWarnings().getMessage()).contains("keyPattern");
      assertThat(connection.getWarnings().getMessage()).contains("keyPattern");
      assertThat(names(tables)).hasSize(10_002);
    }
  }

  @Test
  void maxTablesEndsAListingEarly() throws SQLException {
    try (Connection connection = DriverManager.getConnection(SERVER.jdbcUrl() + "?maxTables=5")) {
      long scans = SERVER.callsOf("SCAN");
      ResultSet tables = connection.getMetaData().getTables(null, "zsets", "%", null);
      assertThat(tables.getWarnings().getMessage()).contains("maxTables=5");
      assertThat(names(tables)).hasSize(5);
      assertThat(SERVER.callsOf("SCAN") - scans).isEqualTo(1);
      assertThat(query(connection, "SELECT member FROM day_9000")).containsExactly("a");
    }
  }
}
