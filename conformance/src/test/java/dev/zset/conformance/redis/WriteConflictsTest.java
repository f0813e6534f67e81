package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What each kind of SQL write conflicts on, seen from a transaction with a rival before its commit.
 */
class WriteConflictsTest {
  @AutoClose private static final RedisServer SERVER = RedisServer.start();

  @AutoClose private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection(SERVER.jdbcUrl());
    connection.setAutoCommit(false);
  }

  /**
   * Each statement changes b. The last column is the set after it, when the rival has added 10 to
   * c.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      nothing; UPDATE lb SET score = score + 1; a 2 b 3 c 14
      nothing; UPDATE lb SET score = score - LENGTH(member) WHERE member IN ('b', 'x'); a 1 b 1 c 13
      nothing; UPDATE lb SET score = d.score + lb.score FROM day d WHERE d.member = lb.member; a 1 b 7 c 13
      nothing; UPDATE lb SET score = score + 1 WHERE SISMEMBER('vip', member); a 1 b 3 c 13
      nothing; INSERT INTO lb VALUES ('b', 1), ('n', 9) ON CONFLICT (member) DO UPDATE SET score = lb.score + excluded.score; a 1 b 3 n 9 c 13
      nothing; MERGE INTO lb USING day d ON d.member = lb.member WHEN MATCHED THEN UPDATE SET score = lb.score + d.score; a 1 b 7 c 13
          nothing; MERGE INTO lb USING day d ON d.member = lb.member WHEN MATCHED AND d.score > 1 THEN UPDATE SET score = lb.score - 1; a 1 b 1 c 13
          nothing; MERGE INTO lb USING (VALUES ('b', 1), ('n', 9)) v (m, s) ON member = m WHEN MATCHED THEN UPDATE SET score = score + s WHEN NOT MATCHED THEN INSERT VALUES (m, s); a 1 b 3 n 9 c 13
          nothing; MERGE INTO lb USING (VALUES ('b'), ('n')) v (m) ON member = m WHEN MATCHED THEN UPDATE SET score = score + 4 WHEN NOT MATCHED THEN INSERT VALUES (m, 4); a 1 n 4 b 6 c 13
          member; MERGE INTO lb USING (VALUES ('b'), ('n')) v (m) ON member = m WHEN MATCHED THEN UPDATE SET score = score + 4 WHEN NOT MATCHED THEN INSERT VALUES (m, 0); n 0 a 1 b 6 c 13
          member; MERGE INTO lb USING (VALUES ('b', 1), ('n', 9)) v (m, s) ON member = m WHEN MATCHED THEN UPDATE SET score = score + s WHEN NOT MATCHED THEN INSERT VALUES (m || '2', s); a 1 b 3 n2 9 c 13
          member; MERGE INTO lb USING (VALUES ('b', 1), ('n', 9)) v (m, s) ON member = m WHEN MATCHED THEN UPDATE SET score = score - s WHEN NOT MATCHED THEN INSERT VALUES (m, s); a 1 b 1 n 9 c 13
          member; MERGE INTO lb USING day d ON d.member = lb.member WHEN MATCHED AND lb.score < 5 THEN UPDATE SET score = lb.score + d.score; a 1 b 7 c 13
          member; MERGE INTO lb USING day d ON d.member = lb.member AND lb.score < 5 WHEN MATCHED THEN UPDATE SET score = lb.score + d.score; a 1 b 7 c 13
          member; UPDATE lb SET score = CASE WHEN score < 5 THEN score + 1 END WHERE member LIKE 'b%'; a 1 b 3 c 13
          nothing; DELETE FROM lb WHERE member LIKE '%b'; a 1 c 13
      nothing; DELETE FROM lb WHERE member IN (SELECT member FROM day); a 1 c 13
      nothing; DELETE FROM lb USING day d WHERE d.member = lb.member; a 1 c 13
      member; UPDATE lb SET score = score * 3 WHERE member LIKE 'b%'; a 1 b 6 c 13
      member; UPDATE lb SET score = score + score WHERE MOD(score, 2) = 0; a 1 b 4 c 13
      member; UPDATE lb SET score = score + 5 WHERE score = 2; a 1 b 7 c 13
      member; UPDATE lb SET score = 0 WHERE member LIKE 'b%'; b 0 a 1 c 13
      member; UPDATE lb SET score = score + CAST('inf' AS DOUBLE) WHERE member LIKE 'b%'; a 1 c 13 b inf
      member; UPDATE lb SET member = 'bb' WHERE member LIKE 'b%'; a 1 bb 2 c 13
      member; UPDATE lb SET score = score + 1 WHERE member LIKE 'b%' RETURNING score * 2; a 1 b 3 c 13
      member; DELETE FROM lb WHERE MOD(score, 2) = 0; a 1 c 13
      member; DELETE FROM lb WHERE EXISTS (SELECT 1 FROM day d WHERE d.score = lb.score + 3); a 1 c 13
      member; MERGE INTO lb USING day d ON d.member = lb.member WHEN MATCHED THEN UPDATE SET score = lb.score * d.score; a 1 b 10 c 13
      member; MERGE INTO lb USING (VALUES ('a'), ('b')) v (m) ON UPPER(m) = UPPER(member) WHEN MATCHED AND score > 1 THEN DELETE WHEN NOT MATCHED THEN INSERT VALUES (m || '2', 0); a 1 c 13
      key; DELETE FROM lb WHERE rank = 1;
      key; UPDATE lb SET score = score + rank WHERE member LIKE 'b%';
      key; UPDATE lb SET score = score + ZRANK('lb', 'c') WHERE member LIKE 'b%';
      key; UPDATE lb SET score = score + (SELECT MAX(score) FROM leaderboards.lb) WHERE member LIKE 'b%';
      key; UPDATE lb SET score = score + (SELECT COUNT(*) FROM sys.entries WHERE key = 'lb') WHERE member = 'b';
      key; UPDATE lb SET score = score + 1 WHERE member LIKE 'b%' RETURNING rank;
      key; DELETE FROM lb WHERE member LIKE 'b%' AND RAND() < 2;
      key; DELETE FROM lb WHERE member LIKE 'b%' LIMIT 1;
      key; DELETE FROM lb WHERE EXISTS (SELECT 1 FROM day d WHERE d.score = lb.rank + 4);
      """)
  void writeConflictsOnWhatItDependsOn(String dependency, String sql, String after)
      throws SQLException {
    runWithRival(sql, "c");
    if (dependency.equals("key")) {
      assertState("40001", connection::commit);
      return;
    }
    connection.commit();
    assertThat(contents()).isEqualTo(after);

    runWithRival(sql, "b");
    if (dependency.equals("member")) {
      assertState("40001", connection::commit);
      assertThat(contents()).isEqualTo("a 1 c 3 b 12");
    } else {
      connection.commit();
      Matcher alone = Pattern.compile("b (\\d+)").matcher(after);
      assertThat(SERVER.call("ZSCORE", "lb", "b"))
          .isEqualTo(alone.find() ? "" + (Integer.parseInt(alone.group(1)) + 10) : "(nil)");
    }
  }

  @Test
  void guardedIncrementStandsWhileItsMemberStaysInRange() throws SQLException {
    reset();
    try (Relay relay = new Relay(SERVER);
        Connection relayed = DriverManager.getConnection(relay.jdbcUrl())) {
      String spend = "UPDATE lb SET score = score - 2 WHERE member = 'c' AND score >= 2";
      assertThat(Jdbc.update(relayed, spend)).isOne();
      SERVER.call("ZADD", "lb", "3", "c");

      relay.reset();
      relay.before("EVAL", () -> SERVER.call("ZADD", "lb", "50", "c"));
      assertThat(Jdbc.update(relayed, spend)).isOne();
      assertThat(relay.commands()).filteredOn(command -> command.startsWith("EVAL")).hasSize(1);
      assertThat(SERVER.call("ZSCORE", "lb", "c")).isEqualTo("48");

      relay.before("EVAL", () -> SERVER.call("ZADD", "lb", "1.5", "c"));
      assertThat(Jdbc.update(relayed, spend)).isZero();
      assertThat(query(relayed, "ZSCORE lb c")).containsExactly("1.5");
    }
  }

  /** The rival adds 10 to b, which has 2, just before the write arrives. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SELECT member, score FROM day ON CONFLICT DO NOTHING; NX; 0; 12
          SELECT member, score FROM day ON CONFLICT (member) DO UPDATE SET score = GREATEST(lb.score, excluded.score); GT; 1; 12
          SELECT member, score FROM day ON CONFLICT (member) DO UPDATE SET score = excluded.score WHERE excluded.score < lb.score; LT; 1; 5
          """)
  void conflictClauseOverAnotherKeyIsOneZadd(String rows, String option, int count, String score)
      throws SQLException {
    reset();
    try (Relay relay = new Relay(SERVER);
        Connection relayed = DriverManager.getConnection(relay.jdbcUrl())) {
      relay.before("ZADD", () -> SERVER.call("ZINCRBY", "lb", "10", "b"));

      assertThat(Jdbc.update(relayed, "INSERT INTO lb " + rows)).isEqualTo(count);
      assertThat(relay.commands())
          .filteredOn(command -> command.matches("(ZADD|EVAL|WATCH) .*"))
          .containsExactly("ZADD lb " + option + " CH 5 b");
      assertThat(SERVER.call("ZSCORE", "lb", "b")).isEqualTo(score);
      assertThat(
              Jdbc.update(
                  relayed,
                  "INSERT INTO lb " + rows.replace("FROM day", "FROM day WHERE score < 0")))
          .isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          UPDATE lb SET score = score + 1; ZADD XX INCR
          UPDATE lb SET score = score * 2; ZADD
          UPDATE lb SET member = UPPER(member); ZREM and ZADD
          DELETE FROM lb WHERE member LIKE '%b'; ZREM
          INSERT INTO lb SELECT member, score FROM day; ZADD
          INSERT INTO lb SELECT member, score FROM day ON CONFLICT (member) DO UPDATE SET score = lb.score + excluded.score; ZADD INCR
          """)
  void explainNamesTheCommandsThatAreSent(String sql, String commands) throws SQLException {
    reset();
    assertThat(query(connection, "EXPLAIN " + sql).get(0)).startsWith(commands + " on lb,");
  }

  /** Without WATCH each attempt has a script read the whole key twice, here 2 MB in all. */
  @Test
  void retriesCountWhatTheServerReadsForADigest() throws SQLException {
    try (RedisServer limited = RedisServer.startWithout("WATCH");
        Relay relay = new Relay(limited);
        Connection relayed = DriverManager.getConnection(relay.jdbcUrl())) {
      limited.call("ZADD", "lb", "1", "a", "2", "b".repeat(1 << 20));
      raceEveryScript(relay, limited);

      assertThat(
              (Throwable)
                  assertState(
                      "40001",
                      () -> Jdbc.update(relayed, "UPDATE lb SET score = score * 2 WHERE rank = 0")))
          .hasMessageContaining("each of 8 attempts");
    }
  }

  private static void raceEveryScript(Relay relay, RedisServer server) {
    relay.before(
        "EVAL",
        () -> {
          server.call("ZINCRBY", "lb", "5", "c");
          raceEveryScript(relay, server);
        });
  }

  private void runWithRival(String sql, String member) throws SQLException {
    reset();
    Jdbc.run(connection, sql);
    SERVER.call("ZINCRBY", "lb", "10", member);
  }

  private static void reset() {
    SERVER.call("FLUSHALL");
    SERVER.call("ZADD", "lb", "1", "a", "2", "b", "3", "c");
    SERVER.call("ZADD", "day", "5", "b");
    SERVER.call("SADD", "vip", "b");
  }

  private static String contents() {
    return SERVER.call("ZRANGE", "lb", "0", "-1", "WITHSCORES").replace('\n', ' ');
  }
}
