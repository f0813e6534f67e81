package dev.zset.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** Runs statements, and gives their results as text. */
public final class Jdbc {
  private Jdbc() {}

  /** Returns the rows as "a 1, b 2", or the update count. */
  public static String run(Connection connection, String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.execute(text)
          ? rest(statement.getResultSet())
          : Integer.toString(statement.getUpdateCount());
    }
  }

  public static String rest(ResultSet rows) throws SQLException {
    return String.join(", ", take(rows, Integer.MAX_VALUE, " "));
  }

  /** Returns the rows, each with bars between its columns. */
  public static List<String> query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return take(statement.executeQuery(sql), Integer.MAX_VALUE);
    }
  }

  public static List<String> take(ResultSet result, int most) throws SQLException {
    return take(result, most, "|");
  }

  private static List<String> take(ResultSet result, int most, String between) throws SQLException {
    List<String> rows = new ArrayList<>();
    int columns = result.getMetaData().getColumnCount();
    while (rows.size() < most && result.next()) {
      List<String> row = new ArrayList<>();
      for (int column = 1; column <= columns; column++) {
        row.add(result.getString(column));
      }
      rows.add(String.join(between, row));
    }
    return rows;
  }

  public static int update(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.executeUpdate(sql);
    }
  }

  /** Checks that a call fails with an SQLState that starts so. */
  public static SQLException assertState(String state, Executable call) {
    SQLException failure = assertThrows(SQLException.class, call);
    assertThat(failure.getSQLState()).as("the state of: %.300s", failure).startsWith(state);
    return failure;
  }
}
