package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.labelsOf;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.api.SqlSession;
import dev.zset.testservers.Await;
import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import java.util.List;
import java.util.TimeZone;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDBC life of SQL statements. What SQL itself means is tested elsewhere. */
class SqlStatementTest {
  private static final String LONG_JOIN =
      "SELECT SUM(a.score * b.score + c.score) FROM big a, big b, big c";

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
        "select 1",
        "SELECT(1);",
        "/* a */ -- b\n (SELECT 1)",
        "\uFEFFSELECT 1",
        "\u00A0SELECT 1",
        "VALUES 1",
        "WITH t AS (SELECT 1) SELECT * FROM t"
      })
  void theseAreSql(String text) throws SQLException {
    assertThat(rowsOf(connection, text)).containsExactly("1");
  }

  @Test
  void aResultIsFollowedByNoMore() throws SQLException {
    assertThat(statement.execute("SELECT * FROM lb")).isTrue();
    ResultSet result = statement.getResultSet();
    assertThat(result.getStatement()).isSameAs(statement);
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(result.isClosed()).isTrue();

    assertThat(statement.execute("DELETE FROM lb WHERE score = 70")).isFalse();
    assertThat(statement.getResultSet()).isNull();
    assertThat(statement.getUpdateCount()).isEqualTo(2);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
  }

  @Test
  void theWrongExecuteMethodRunsNothing() throws SQLException {
    assertState("07005", () -> statement.executeQuery("DELETE FROM lb"));
    assertState("07003", () -> statement.executeUpdate("SELECT * FROM lb"));
    assertState("07001", () -> statement.execute("DELETE FROM lb WHERE score > ?"));
    assertThat(rowsOf(connection, "ZCARD lb")).containsExactly("6");
  }

  @Test
  void closesOnCompletionOnlyWhenTheUserClosesTheResult() throws SQLException {
    statement.closeOnCompletion();
    ResultSet first = statement.executeQuery("SELECT 1");
    ResultSet second = statement.executeQuery("SELECT 1");
    first.close();
    assertThat(statement.isClosed()).isFalse();
    second.close();
    assertThat(statement.isClosed()).isTrue();
  }

  @Test
  void aMissingKeyWarnsUntilTheNextExecution() throws SQLException {
    statement.executeQuery("SELECT * FROM not_yet");
    assertThat(statement.getWarnings().getMessage()).contains("not_yet");
    statement.executeQuery("SELECT * FROM lb");
    assertThat((Throwable) statement.getWarnings()).isNull();
  }

  @Test
  void theDefaultSchemaFindsUnqualifiedNames() throws SQLException {
    connection.setSchema("LEADERBOARDS");
    assertThat(connection.getSchema()).isEqualTo("leaderboards");
    assertThat(rowsOf(connection, "SELECT * FROM lb LIMIT 1")).containsExactly("ivy|90|1|0");
    assertState("42", () -> connection.setSchema("public"));
  }

  @Test
  void parametersStaySetAndAnOpenResultKeepsItsOwn() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement("SELECT member FROM lb WHERE member LIKE ? AND score > ?");
    query.setString(1, "%a%");
    assertThat(assertState("07001", query::execute)).hasMessageContaining("Parameter 2");
    assertState("07009", () -> query.setInt(3, 0));
    query.setString(2, "0");
    ResultSet result = query.executeQuery();
    query.setString(1, "%");
    assertThat(rowsOf(result)).containsExactly("pat", "kai");
    assertThat(rowsOf(query.executeQuery())).hasSize(5);
    query.clearParameters();
    assertState("07001", query::execute);
  }

  @Test
  void describesItselfBeforeItRuns() throws SQLException {
    PreparedStatement query =
        connection.prepareStatement(
            "SELECT member AS who, rank, -score AS x FROM lb WHERE score > ?");
    ResultSetMetaData columns = query.getMetaData();
    assertThat(labelsOf(columns)).isEqualTo("who VARCHAR, rank BIGINT, x DOUBLE");
    assertThat(List.of(columns.getSchemaName(1), columns.getTableName(1), columns.getColumnName(1)))
        .containsExactly("zsets", "lb", "member");
    assertThat(columns.getTableName(3)).isEmpty();
    assertThat(columns.isWritable(1)).isTrue();
    assertThat(columns.isReadOnly(2)).isTrue();
    assertThat(columns.isSigned(2)).isTrue();
    assertThat(query.getParameterMetaData().getParameterType(1)).isEqualTo(Types.DOUBLE);
    assertThat(connection.prepareStatement("DELETE FROM lb").getMetaData()).isNull();
  }

  @Test
  void findsAColumnByItsLabelOrElseItsName() throws SQLException {
    ResultSet result =
        statement.executeQuery("SELECT member AS who, score AS x, rank AS score FROM lb");
    assertThat(result.findColumn("WHO")).isEqualTo(1);
    assertThat(result.findColumn("member")).isEqualTo(1);
    assertThat(result.findColumn("score")).isEqualTo(3);
    assertState("42S22", () -> result.findColumn("place"));
  }

  @Test
  void gettersAndSettersCarryEachType() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    Timestamp moment = new Timestamp(1712345678901L);
    PreparedStatement echo =
        connection.prepareStatement(
            "SELECT CAST(? AS TIMESTAMP(3)), CAST(? AS DATE), CAST(? AS DECIMAL(5, 2)),"
                + " CAST(? AS VARCHAR), CAST(? AS BOOLEAN), CAST(? AS BIGINT), CAST(? AS INTEGER)");
    echo.setTimestamp(1, moment, tokyo);
    echo.setDate(2, Date.valueOf("2024-04-05"));
    echo.setObject(3, "2.45", JDBCType.DECIMAL, 1);
    echo.setCharacterStream(4, new StringReader("雪 and more"), 1);
    echo.setBoolean(5, true);
    echo.setShort(6, (short) 300);
    echo.setNull(7, Types.INTEGER);
    ResultSet row = echo.executeQuery();
    row.next();
    assertThat(row.getString(1)).isEqualTo("2024-04-06 04:34:38.901");
    assertThat(row.getTimestamp(1, tokyo)).isEqualTo(moment);
    assertThat(row.getObject(2)).isEqualTo(Date.valueOf("2024-04-05"));
    assertThat(row.getBigDecimal(3)).isEqualTo(new BigDecimal("2.50"));
    assertThat(row.getBinaryStream(4)).hasBinaryContent("雪".getBytes(UTF_8));
    assertThat(row.getBoolean(5)).isTrue();
    assertThat(row.getObject(6, int.class)).isEqualTo(300);
    assertState("22003", () -> row.getByte(6));
    assertThat(row.wasNull()).isFalse();
    assertThat(row.getInt(7)).isZero();
    assertThat(row.wasNull()).isTrue();
    assertThat(row.getObject(7, Integer.class)).isNull();
  }

  @Test
  void aPlainBatchMixesSqlAndCommandsInOrder() throws SQLException {
    statement.addBatch("ZADD lb 1 a 2 b");
    statement.addBatch("INSERT INTO lb VALUES ('a', 5)");
    statement.addBatch("SELECT 1");
    statement.addBatch("DELETE FROM lb WHERE score < 10");
    statement.addBatch("ZCARD lb");
    BatchUpdateException error =
        (BatchUpdateException) assertState("23505", statement::executeBatch);
    assertThat(error.getLargeUpdateCounts())
        .containsExactly(2, Statement.EXECUTE_FAILED, Statement.EXECUTE_FAILED, 3, 5);
    assertThat(error.getCause()).isInstanceOf(SQLIntegrityConstraintViolationException.class);
  }

  @Test
  void aPreparedBatchCountsEachRow() throws SQLException {
    PreparedStatement update =
        connection.prepareStatement("UPDATE lb SET score = score + 1 WHERE member = ?");
    byte[] reused = new byte[3];
    for (String member : List.of("ivy", "bob", "zed")) {
      System.arraycopy(member.getBytes(UTF_8), 0, reused, 0, 3);
      update.setBytes(1, reused);
      update.addBatch();
    }
    assertThat(update.executeBatch()).containsExactly(1, 0, 1);
    assertThat(rowsOf(connection, "ZMSCORE lb ivy zed")).containsExactly("91", "1");
  }

  private void fillBigSet() throws SQLException {
    statement.execute(
        IntStream.range(0, 5000)
            .mapToObj(i -> i + " m" + i)
            .collect(Collectors.joining(" ", "ZADD big ", "")));
  }

  @Test
  @Timeout(120)
  void aTimeoutStopsALongJoin() throws SQLException {
    fillBigSet();
    statement.setQueryTimeout(1);
    assertState("HYT00", () -> statement.execute(LONG_JOIN));
    assertThat(rowsOf(connection, "ZCARD big")).containsExactly("5000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"57014", "08003"})
  @Timeout(120)
  void cancelAndCloseStopALongJoin(String state) throws Exception {
    fillBigSet();
    statement.execute("EXPLAIN " + LONG_JOIN); // So that the thread spends its time on the join.
    FutureTask<Throwable> join =
        new FutureTask<>(() -> assertState(state, () -> statement.execute(LONG_JOIN)));
    Thread thread = new Thread(join);
    thread.start();
    Await.until(
        "the join runs",
        () -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) > 300_000_000);
    if (state.equals("57014")) {
      statement.cancel();
    } else {
      connection.close();
    }
    join.get();
  }

  @Test
  void unwrapsToItsSqlSession() throws SQLException {
    assertThat(connection.isWrapperFor(SqlSession.class)).isTrue();
    assertThat(connection.unwrap(SqlSession.class)).isSameAs(connection.unwrap(SqlSession.class));
  }

  @Test
  void quotesAnyKeyAsAName() throws SQLException {
    String key = "say \"" + "hi".repeat(100) + "\"";
    rowsOf(connection, "ZADD '" + key + "' 1 m");
    assertThat(rowsOf(connection, "SELECT member FROM " + statement.enquoteIdentifier(key, false)))
        .containsExactly("m");
  }
}
