package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Promises of the JDBC specification that tools rely on, and that are easy to miss. */
class SpecificationTest {
  @AutoClose private Connection connection;
  private Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    connection = Jdbc.withBoard();
    statement = connection.createStatement();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "order", "Group", "SELECT", "table", "user", "null", "values", "left", "top", "rank",
        "dual", "cup"
      })
  void anEnquotedIdentifierNamesItsKey(String key) throws SQLException {
    statement.execute("ZADD " + key + " 1 ann");
    String name = statement.enquoteIdentifier(key, false);
    assertThat(rowsOf(connection, "SELECT " + name + ".member FROM " + name))
        .containsExactly("ann");
  }

  @Test
  void noReservedWordIsASimpleIdentifier() throws SQLException {
    for (String word : connection.getMetaData().getSQLKeywords().split(",", -1)) {
      assertThat(statement.isSimpleIdentifier(word)).as(word).isFalse();
      assertThat(statement.enquoteIdentifier(word, false)).isEqualTo('"' + word + '"');
    }
    assertThat(statement.enquoteIdentifier("cup", false)).isEqualTo("cup");
  }

  @Test
  void theMaximumOfColumnsInASelectIsTheRealOne() throws SQLException {
    int max = connection.getMetaData().getMaxColumnsInSelect();
    String widest = "SELECT score" + ", score".repeat(max - 1);
    assertThat(statement.executeQuery(widest + " FROM lb").getMetaData().getColumnCount())
        .isEqualTo(max);
    assertThatThrownBy(() -> statement.executeQuery(widest + ", score FROM lb"))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).startsWith("54"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void columnsAreWritableUnlessTheConnectionIsReadOnly(boolean readOnly) throws SQLException {
    connection.setReadOnly(readOnly);
    try (PreparedStatement query = connection.prepareStatement("SELECT score FROM lb")) {
      for (ResultSetMetaData columns :
          List.of(query.getMetaData(), query.executeQuery().getMetaData())) {
        assertThat(columns.isWritable(1)).isEqualTo(!readOnly);
        assertThat(columns.isReadOnly(1)).isEqualTo(readOnly);
      }
    }
  }

  @Test
  void movingPastTheLastResultCompletesAStatement() throws SQLException {
    statement.closeOnCompletion();
    ResultSet rows = statement.executeQuery("SELECT * FROM lb");
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(rows.isClosed()).isTrue();
    assertThat(statement.isClosed()).isTrue();
    assertState("HY010", () -> statement.execute("PING"));
  }

  @Test
  void aStatementThatMadeNoResultSetDoesNotComplete() throws SQLException {
    statement.closeOnCompletion();
    statement.executeUpdate("DELETE FROM lb");
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
  }
}
