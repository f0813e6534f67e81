package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.labelsOf;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisBinary;
import dev.zset.testservers.RedisServer;
import java.math.BigDecimal;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Raw statements give the same results on the embedded engine as on real Redis. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class RawStatementTest {
  @AutoClose private static final RedisServer REDIS = RedisServer.start();

  @Parameter boolean onRedis;
  @AutoClose private Connection connection;
  private Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    REDIS.call("FLUSHALL");
    connection = Jdbc.withBoard(onRedis ? REDIS.jdbcUrl() : "jdbc:zset:mem:");
    statement = connection.createStatement();
    statement.execute("SADD tags red");
  }

  private void assertResult(String command, String columns, String... rows) throws SQLException {
    ResultSet result = statement.executeQuery(command);
    assertThat(labelsOf(result.getMetaData())).as(command).isEqualTo(columns);
    assertThat(rowsOf(result)).as(command).containsExactly(rows);
  }

  @Test
  void oneValue() throws SQLException {
    assertResult("zadd lb 1 new", "value BIGINT", "1");
    assertResult("ZADD lb INCR 1.5 new", "value DOUBLE", "2.5");
    assertResult("ZADD lb NX INCR 1 new", "value DOUBLE", "null");
    assertResult("ZINCRBY lb -inf new", "value DOUBLE", "-inf");
    assertResult("ZSCORE lb nobody", "value DOUBLE", "null");
    assertResult("ZRANK lb nobody", "value BIGINT", "null");
    assertResult("TYPE lb", "value VARCHAR", "zset");
    assertResult("ZRANDMEMBER none", "value VARCHAR", "null");
    assertResult("OBJECT ENCODING none", "value VARCHAR", "null");
  }

  @Test
  void lists() throws SQLException {
    assertResult("ZRANGE lb 0 1", "member VARCHAR", "zed", "pat");
    assertResult("ZRANGE lb 0 1 withscores", "member VARCHAR, score DOUBLE", "zed|0", "pat|20");
    assertResult("ZRANGE none 0 1 WITHSCORES", "member VARCHAR, score DOUBLE");
    assertResult("ZMSCORE lb mo nobody", "score DOUBLE", "50", "null");
    assertResult("ZPOPMAX lb", "member VARCHAR, score DOUBLE", "ivy|90");
    assertResult("SMEMBERS tags", "member VARCHAR", "red");
    assertResult("SMISMEMBER tags red blue", "value BIGINT", "1", "0");
    assertResult("KEYS l?", "value VARCHAR", "lb");
  }

  @Test
  void pops() throws SQLException {
    String columns = "key VARCHAR, member VARCHAR, score DOUBLE";
    assertResult("BZPOPMAX none lb 1", columns, "lb|ivy|90");
    assertResult("BZPOPMIN none 0.01", columns);
    if (!onRedis || REDIS.version().isAtLeast(7, 0)) {
      assertResult("ZMPOP 2 none lb MIN COUNT 2", columns, "lb|zed|0", "lb|pat|20");
      assertResult("ZMPOP 1 none MIN", columns);
    }
    if (!onRedis || REDIS.version().isAtLeast(7, 2)) {
      assertResult("ZREVRANK lb kai WITHSCORE", "rank BIGINT, score DOUBLE", "0|70");
      assertResult("ZRANK lb nobody WITHSCORE", "rank BIGINT, score DOUBLE");
    }
  }

  @Test
  void scans() throws SQLException {
    String columns = "cursor VARCHAR, member VARCHAR, score DOUBLE";
    assertResult("ZSCAN lb 0 MATCH m*", columns, "0|mo|50");
    assertResult("ZSCAN lb 0 MATCH nobody", columns, "0|null|null");
    if (!onRedis
        || (RedisBinary.get().product().equals("Valkey") && REDIS.version().isAtLeast(8, 0))) {
      assertResult("ZSCAN lb 0 MATCH m* NOSCORES", columns, "0|mo|null");
    }
    assertResult("ZSCAN lb 0 MATCH noscores", columns, "0|null|null");
    assertResult("SSCAN tags 0", columns, "0|red|null");
    assertResult("SCAN 0 MATCH lb COUNT 100", columns, "0|lb|null");
  }

  @Test
  void executeGivesRowsAndExecuteUpdateTheInteger() throws SQLException {
    assertThat(statement.execute("ZREM lb mo")).isTrue();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(statement.executeUpdate("ZREM lb ivy gus nobody")).isEqualTo(2);
    assertThat(statement.executeUpdate("ZINCRBY lb 5 pat")).isZero();
    assertThat(statement.executeUpdate("ZRANGE lb 0 -1")).isZero();
  }

  @Test
  void dropsLeadingCommentsAndTheSemicolon() throws SQLException {
    assertThat(rowsOf(connection, "/* 雪 */ -- two\r\n\tzCard lb ;")).containsExactly("6");
  }

  @Test
  void errorsAreRedisText() {
    assertThat(assertState("22", () -> statement.execute("ZADD lb x a")))
        .hasMessage("ERR value is not a valid float");
    assertThat(assertState("42", () -> statement.execute("ZCARD tags")))
        .hasMessage("WRONGTYPE Operation against a key holding the wrong kind of value");
    assertThat(assertState("42", () -> statement.execute("FROB lb")))
        .hasMessageStartingWith("ERR unknown command");
  }

  @Test
  void misspeltSqlIsNamedEvenWhereACommandWouldFailOtherwise() throws SQLException {
    connection.setReadOnly(true);
    assertThat(assertState("42000", () -> statement.execute("\n selcet 'it''s' FROM lb")))
        .hasMessage("Unknown statement 'selcet' (did you mean SELECT?) at line 2, column 2");
  }

  @Test
  void aParameterIsOneWholeArgument() throws SQLException {
    String awkward = "a \"b\" 'c' \\x41 ?;\r\nFLUSHALL";
    PreparedStatement add = connection.prepareStatement("ZADD ? ? ? ? ?;");
    add.setString(1, "my key");
    add.setDouble(2, Double.NEGATIVE_INFINITY);
    add.setString(3, awkward);
    add.setBigDecimal(4, new BigDecimal("1E+3"));
    add.setBytes(5, new byte[] {(byte) 0xFF, 0});
    assertThat(add.executeUpdate()).isEqualTo(2);

    ResultSet result = statement.executeQuery("ZRANGE 'my key' 0 -1 WITHSCORES");
    result.next();
    assertThat(result.getString("member")).isEqualTo(awkward);
    assertThat(result.getObject("score")).isEqualTo(Double.NEGATIVE_INFINITY);
    result.next();
    assertThat(result.getBytes("member")).containsExactly(0xFF, 0);
    assertThat(result.getInt("score")).isEqualTo(1000);

    add.setNull(3, Types.VARCHAR);
    assertThat(assertState("22004", add::execute)).hasMessageContaining("Parameter 3");
  }

  @Test
  void describesItselfBeforeItRuns() throws SQLException {
    PreparedStatement range = connection.prepareStatement("ZRANGE ? 0 ? WITHSCORES");
    assertThat(labelsOf(range.getMetaData())).isEqualTo("member VARCHAR, score DOUBLE");
    assertThat(range.getParameterMetaData().getParameterCount()).isEqualTo(2);
    assertThat(connection.prepareStatement("LRANGE ? 0 1").getMetaData()).isNull();
  }

  @Test
  void aBatchGoesOnAfterAFailure() throws SQLException {
    PreparedStatement add = connection.prepareStatement("ZADD lb ? ?");
    for (String score : Arrays.asList("1", "x", null, "2")) {
      add.setString(1, score);
      add.setString(2, "m" + score);
      add.addBatch();
    }
    BatchUpdateException error = (BatchUpdateException) assertState("22", add::executeBatch);
    assertThat(error.getMessage()).isEqualTo("ERR value is not a valid float");
    assertThat(error.getUpdateCounts())
        .containsExactly(1, Statement.EXECUTE_FAILED, Statement.EXECUTE_FAILED, 1);
    assertThat(error.getNextException().getNextException().getSQLState()).isEqualTo("22004");
    assertThat(rowsOf(connection, "ZCARD lb")).containsExactly("8");
    assertThat(add.executeBatch()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 60})
  void cancelSparesTheReplyToAWriteThatWasApplied(int timeoutSeconds) throws SQLException {
    statement.setQueryTimeout(timeoutSeconds);
    ResultSet popped = statement.executeQuery("ZPOPMIN lb 2");
    statement.cancel();
    assertThat(rowsOf(popped)).containsExactly("zed|0", "pat|20");

    ResultSet read = statement.executeQuery("ZRANGE lb 0 -1");
    statement.cancel();
    assertState("57014", read::next);
  }

  @Test
  void honoursMaxRows() throws SQLException {
    statement.setMaxRows(2);
    assertThat(rowsOf(statement.executeQuery("ZRANGE lb 0 -1"))).containsExactly("zed", "pat");
  }

  @Test
  void aReadOnlyConnectionRefusesWrites() throws SQLException {
    connection.setReadOnly(true);
    assertState("25006", () -> statement.execute("ZADD lb 1 a"));
    assertThat(rowsOf(connection, "ZCARD lb")).containsExactly("6");
    connection.setReadOnly(false);
    assertThat(statement.executeUpdate("ZADD lb 1 a")).isEqualTo(1);
  }
}
