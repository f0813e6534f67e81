package dev.zset.conformance.redis;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;

/** Runs in a JVM of its own, and prints for each statement its row count and last row. */
final class SmallHeapClient {
  private SmallHeapClient() {}

  /** Takes a URL, then statements. A failure prints its SQLState. */
  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection(args[0]);
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      for (String sql : List.of(args).subList(1, args.length)) {
        try {
          System.out.println(statement.execute(sql) ? drain(statement.getResultSet()) : "done");
        } catch (SQLException e) {
          System.out.println(e.getSQLState());
        }
      }
    }
  }

  private static String drain(ResultSet result) throws SQLException {
    long count = 0;
    Object[] last = new Object[result.getMetaData().getColumnCount()];
    for (; result.next(); count++) {
      for (int i = 0; i < last.length; i++) {
        last[i] = result.getObject(i + 1);
      }
    }
    return count + " " + Arrays.toString(last);
  }
}
