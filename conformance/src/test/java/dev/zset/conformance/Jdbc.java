package dev.zset.conformance.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;
import org.junit.jupiter.api.function.Executable;

/** Runs statements, and gives their results as text. */
final class Jdbc {
  private Jdbc() {}

  /** Returns the rows as "a 1, b 2", or the update count. */
  static String run(Connection connection, String text) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.execute(text)
          ? rest(statement.getResultSet())
          : Integer.toString(statement.getUpdateCount());
    }
  }

  static String rest(ResultSet rows) throws SQLException {
    StringJoiner all = new StringJoiner(", ");
    while (rows.next()) {
      StringJoiner row = new StringJoiner(" ");
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        row.add(rows.getString(i));
      }
      all.add(row.toString());
    }
    return all.toString();
  }

  /** Checks that a call fails with an SQLState that starts so. */
  static SQLException assertState(String state, Executable call) {
    SQLException failure = assertThrows(SQLException.class, call);
    assertThat(failure.getSQLState()).as("the state of: %.300s", failure).startsWith(state);
    return failure;
  }
}
