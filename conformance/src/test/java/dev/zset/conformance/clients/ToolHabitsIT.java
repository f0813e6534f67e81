package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.zset.conformance.jar.OneJar;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The calls that desktop and BI tools make, replayed without the tools. See docs/tools.md. */
class ToolHabitsIT extends ClientTest {
  @AutoClose private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    Properties form = new Properties();
    form.putAll(Map.of("user", "", "password", "", "ApplicationName", "a tool"));
    connection = OneJar.driver().connect(url, form);
  }

  private List<String> query(String sql) throws SQLException {
    return column(connection.createStatement().executeQuery(sql), 1);
  }

  @Test
  void dbeaverPreviewsWithMaxRowsAndEditsByPrimaryKey() throws SQLException {
    observe("ZADD top_10% 1 a");
    observe("ZADD top-10s 1 b");
    DatabaseMetaData meta = connection.getMetaData();
    assertThat(column(meta.getColumns(null, "zsets", "top\\_10\\%", "%"), 4))
        .containsExactly("member", "score", "rank");

    Statement preview = connection.createStatement();
    preview.setMaxRows(2);
    ResultSet rows = preview.executeQuery("SELECT x.* FROM zsets.lb x");
    ResultSetMetaData columns = rows.getMetaData();
    assertThat(column(rows, 1)).containsExactly("zed", "pat");

    assertThat(meta.isReadOnly()).isFalse();
    assertThat(
            column(meta.getPrimaryKeys(null, columns.getSchemaName(2), columns.getTableName(2)), 4))
        .containsExactly("member");
    PreparedStatement edit =
        connection.prepareStatement("UPDATE zsets.lb SET score=? WHERE \"member\"=?");
    edit.setDouble(1, 21);
    edit.setString(2, "pat");
    assertThat(edit.executeUpdate()).isEqualTo(1);
  }

  @Test
  void libreOfficeScrollsThroughAResultThatStaysOpenWhileItWrites() throws SQLException {
    PreparedStatement grid =
        connection.prepareStatement(
            "SELECT a.\"member\" FROM { oj \"zsets\".\"lb\" a LEFT OUTER JOIN \"zsets\".\"lb\" b"
                + " ON a.\"rank\" = b.\"rank\" + 1 } WHERE {d '2024-04-05'} < {D '2025-01-01' }"
                + " ORDER BY a.\"rank\"",
            ResultSet.TYPE_SCROLL_SENSITIVE,
            ResultSet.CONCUR_UPDATABLE);
    assertThat(connection.getWarnings().getMessage()).contains("not supported");
    assertThat(grid.getMetaData().getColumnName(1)).isEqualTo("member");
    ResultSet rows = grid.executeQuery();
    rows.absolute(2);
    assertThat(connection.createStatement().executeUpdate("DELETE FROM lb WHERE member = 'zed'"))
        .isEqualTo(1);
    rows.last();
    assertThat(rows.getRow()).isEqualTo(6);
    rows.first();
    assertThat(rows.getString(1)).isEqualTo("zed");
  }

  @Test
  void libreOfficeSeesTheSysTablesAndRefetchesRowsByKey() throws SQLException {
    String[] types = {"TABLE", "VIEW"};
    assertThat(column(connection.getMetaData().getTables(null, "%", "%", types), 3))
        .containsExactly("lb", "lb", "entries", "fields", "keys");
    PreparedStatement refetch =
        connection.prepareStatement(
            "SELECT * FROM \"zsets\".\"lb\" WHERE ( \"zsets\".\"lb\".\"member\" = ? )");
    refetch.setString(1, "mo");
    assertThat(column(refetch.executeQuery(), 3)).containsExactly("2");
  }

  @Test
  void tableauLearnsFromStatementsThatFail() throws SQLException {
    for (String probe :
        List.of(
            "CREATE LOCAL TEMPORARY TABLE \"#Tableau_1\" (\"COL\" INTEGER) ON COMMIT PRESERVE ROWS",
            "SELECT * INTO \"#Tableau_2\" FROM (SELECT 1 AS COL) AS CHECKTEMP",
            "SELECT \"c\" FROM (SELECT 1 AS \"c\") \"q\" GROUP BY 2")) {
      SQLException error =
          catchThrowableOfType(
              SQLException.class, () -> connection.createStatement().execute(probe));
      assertThat(error.getSQLState()).as(probe).matches("(42|0A)...");
    }
    assertThat(query("SELECT SUM(1) FROM \"zsets\".\"lb\" \"lb\" HAVING (COUNT(1) > 0)"))
        .containsExactly("6");
    assertThat(query("SELECT TOP 1 score FROM lb GROUP BY 1 ORDER BY COUNT(*) DESC"))
        .containsExactly("70");
  }

  @Test
  void metabaseClosesCursorsAtCommitAndCancelsAfterEveryQuery() throws SQLException {
    connection.setReadOnly(true);
    connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    connection.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
    assertThat(query("SELECT TRUE AS \"_\" FROM \"zsets\".\"lb\" WHERE 1 <> 1 LIMIT 0")).isEmpty();
    PreparedStatement question =
        connection.prepareStatement(
            "-- Metabase:: userID: 1\nSELECT member, score, rank FROM lb LIMIT 2000",
            ResultSet.TYPE_FORWARD_ONLY,
            ResultSet.CONCUR_READ_ONLY,
            ResultSet.CLOSE_CURSORS_AT_COMMIT);
    for (int i = 0; i < 2; i++) {
      ResultSet rows = question.executeQuery();
      rows.next();
      assertThat(rows.getObject(1, String.class)).isEqualTo("zed");
      assertThat(rows.getObject(2, Double.class)).isZero();
      assertThat(rows.getObject(3, Long.class)).isZero();
      question.cancel();
    }
  }

  @Test
  void sparkOverwritesByDroppingAndCreatingTheTable() throws SQLException {
    Statement statement = connection.createStatement();
    statement.executeUpdate("DROP TABLE lb");
    statement.executeUpdate("CREATE TABLE lb (\"member\" TEXT , \"score\" DOUBLE PRECISION ) ");
    connection.setAutoCommit(false);
    PreparedStatement insert =
        connection.prepareStatement("INSERT INTO lb (\"member\",\"score\") VALUES (?,?)");
    insert.setString(1, "al");
    insert.setDouble(2, 1);
    insert.addBatch();
    insert.executeBatch();
    connection.commit();
    assertThat(observe("ZRANGE lb 0 -1")).containsExactly("al");
  }

  @Test
  void sparkReadsTheSchemaFromAnEmptyResultAndThenPartitions() throws SQLException {
    String table = "(SELECT * FROM lb) SPARK_GEN_SUBQ_0";
    PreparedStatement schema = connection.prepareStatement("SELECT * FROM " + table + " WHERE 1=0");
    schema.setQueryTimeout(0);
    ResultSetMetaData columns = schema.executeQuery().getMetaData();
    assertThat(columns.getColumnType(3)).isEqualTo(Types.BIGINT);
    assertThat(columns.isSigned(3)).isTrue();

    String select = "SELECT \"member\" FROM " + table + " WHERE ";
    assertThat(query(select + "\"rank\" < 2 or \"rank\" is null")).containsExactly("zed", "pat");
    assertThat(query(select + "\"rank\" >= 2 AND \"rank\" < 4")).containsExactly("mo", "gus");
  }
}
