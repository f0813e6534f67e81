package dev.zset.conformance.redis;

import dev.zset.testservers.RedisClient;
import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Loads, lists and scans the sets that the Redis tests use. */
final class Boards {
  private Boards() {}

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
}
