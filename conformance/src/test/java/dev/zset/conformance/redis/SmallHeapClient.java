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
  /** Starts a statement whose result is to be scrollable. */
  static final String SCROLL = "/* scroll */ ";

  private SmallHeapClient() {}

  /** Takes a URL, then statements. A failure prints its SQLState. */
  public static void main(String[] args) throws SQLException {
    try (Connection connection = DriverManager.getConnection(args[0]);
        Statement forward = connection.createStatement();
        Statement scrolling =
            connection.createStatement(
                ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)) {
      connection.setAutoCommit(false);
      for (String sql : List.of(args).subList(1, args.length)) {
        Statement statement = sql.startsWith(SCROLL) ? scrolling : forward;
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
