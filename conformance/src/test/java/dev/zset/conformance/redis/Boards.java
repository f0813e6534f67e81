package dev.zset.conformance.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.testservers.RedisClient;
import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short ways to run statements and to look at their results. */
final class Jdbc {
  private Jdbc() {}

  /** Returns the rows, each with bars between its columns. */
  static List<String> query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return take(statement.executeQuery(sql), Integer.MAX_VALUE);
    }
  }

  static List<String> take(ResultSet result, int most) throws SQLException {
    List<String> rows = new ArrayList<>();
    int columns = result.getMetaData().getColumnCount();
    while (rows.size() < most && result.next()) {
      List<String> row = new ArrayList<>();
      for (int column = 1; column <= columns; column++) {
        row.add(result.getString(column));
      }
      rows.add(String.join("|", row));
    }
    return rows;
  }

  static int update(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql);
    }
  }

  /** Opens a scan of a table's members that fetches 100 at a time. */
  static ResultSet scanOf(Connection connection, String table) throws SQLException {
    Statement statement = connection.createStatement();
    statement.setFetchSize(100);
    return statement.executeQuery("SELECT member FROM " + table);
  }

  static List<String> tables(Connection connection) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet tables = connection.getMetaData().getTables(null, "zsets", "%", null)) {
      while (tables.next()) {
        names.add(tables.getString("TABLE_NAME"));
      }
    }
    return names;
  }

  /** Loads members in runs of 250 ties. */
  static void load(RedisServer server, String key, int count) {
    try (RedisClient client = server.connect()) {
      client.fill(key, count, i -> Math.floorDiv(i, 250));
    }
  }

  static List<String> members(int from, int to) {
    return IntStream.range(from, to).mapToObj(RedisClient::member).toList();
  }

  static AbstractThrowableAssert<?, ?> assertState(String state, ThrowingCallable call) {
    return assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            SQLException.class,
            e -> assertThat(e.getSQLState()).as(e.getMessage()).startsWith(state));
  }
}
