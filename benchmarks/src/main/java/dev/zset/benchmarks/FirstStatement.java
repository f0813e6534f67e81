package dev.zset.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * A program that connects, adds three members and prints a range, by {@code raw} or {@code sql}.
 */
public final class FirstStatement {
  static final String SQL =
      "SELECT \"member\", \"score\" FROM \"board\""
          + " WHERE \"score\" BETWEEN 60 AND 100 ORDER BY \"score\" LIMIT 10";
  static final String RESULT = "gus 70.0 ivy 90.0 ";

  private FirstStatement() {}

  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:");
        Statement statement = connection.createStatement()) {
      statement.execute("ZADD board 90 ivy 70 gus 50 max");
      print(statement, args[0].equals("sql") ? SQL : "ZRANGEBYSCORE board 60 100 WITHSCORES");
    }
  }

  static void print(Statement statement, String query) throws SQLException {
    StringBuilder line = new StringBuilder();
    try (ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        line.append(rows.getString(1)).append(' ').append(rows.getDouble(2)).append(' ');
      }
    }
    System.out.println(line);
  }
}
