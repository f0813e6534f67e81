package dev.zset.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Short forms for tests. */
public final class Jdbc {
  /** Six members with one tie. */
  public static final String BOARD = "ZADD lb 90 ivy 70 gus 70 kai 50 mo 20 pat 0 zed";

  private Jdbc() {}

  /** Opens a private store that holds {@link #BOARD}. */
  public static Connection withBoard() throws SQLException {
    return withBoard("jdbc:zset:mem:");
  }

  public static Connection withBoard(String url) throws SQLException {
    Connection connection = DriverManager.getConnection(url);
    rowsOf(connection, BOARD);
    return connection;
  }

  /** Names a shared store that no other test uses. */
  public static String freshSharedUrl() {
    return "jdbc:zset:mem:" + UUID.randomUUID();
  }

  public static List<String> rowsOf(Connection connection, String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.execute(text) ? rowsOf(statement.getResultSet()) : List.of();
    }
  }

  /** Reads the rows as text with bars between values, of the named columns or else of all. */
  public static List<String> rowsOf(ResultSet result, String... labels) throws SQLException {
    try (result) {
      int count = labels.length > 0 ? labels.length : result.getMetaData().getColumnCount();
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 0; i < count; i++) {
          row.add(labels.length > 0 ? result.getString(labels[i]) : result.getString(i + 1));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  /** Describes columns as {@code "member VARCHAR, score DOUBLE"}. */
  public static String labelsOf(ResultSetMetaData columns) throws SQLException {
    StringJoiner labels = new StringJoiner(", ");
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      labels.add(columns.getColumnLabel(i) + " " + columns.getColumnTypeName(i));
    }
    return labels.toString();
  }

  /** Checks that the action fails with an SQLState that starts so, and returns the error. */
  public static Throwable assertState(String state, ThrowingCallable action) {
    Throwable thrown = catchThrowable(action);
    assertThat(thrown).isInstanceOf(SQLException.class);
    SQLException error = (SQLException) thrown;
    assertThat(error.getSQLState()).as(error.getMessage()).startsWith(state);
    return error;
  }
}
