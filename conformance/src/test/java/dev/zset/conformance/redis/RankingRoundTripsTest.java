package dev.zset.conformance.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranking questions take a few round trips to Redis, and answer as a full scan does. */
class RankingRoundTripsTest {
  private static final int MEMBERS = 20_000;

  @AutoClose private static final RedisServer SERVER = RedisServer.start();
  @AutoClose private static final Relay RELAY = new Relay(SERVER);
  @AutoClose private static Connection redis;
  @AutoClose private static Connection scanning;

  @BeforeAll
  static void load() throws SQLException {
    redis = DriverManager.getConnection(RELAY.jdbcUrl());
    scanning = DriverManager.getConnection("jdbc:zset:mem:?pushDown=false");
    IntToDoubleFunction scattered = i -> i * 7919L % 999_983;
    fill("big", "user:", MEMBERS, scattered);
    fill("old_big", "user:", MEMBERS, i -> i);
    fill("pals", "user:", 20, i -> i);
    fill("ev", "e", MEMBERS, i -> 1_740_787_200 + 120.0 * i);
    fill("words", "w", MEMBERS, i -> 0);
    for (int set = 0; set < 10; set++) {
      int first = set * MEMBERS / 10;
      fill("g:" + set, "in" + set + ":", MEMBERS / 10, i -> scattered.applyAsDouble(first + i));
    }
  }

  private static void fill(String key, String stem, int count, IntToDoubleFunction score)
      throws SQLException {
    List<String> command = new ArrayList<>(List.of("ZADD", key));
    for (int i = 0; i < count; i++) {
      Collections.addAll(command, Double.toString(score.applyAsDouble(i)), stem + i);
    }
    SERVER.call(command.toArray(new String[0]));
    Jdbc.run(scanning, String.join(" ", command));
  }

  /** Reading {@code big} by pages would take twenty. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          SELECT r FROM (SELECT member, RANK() OVER (ORDER BY score DESC) r FROM big) t WHERE member = 'user:777' # 2
          SELECT member, RANK() OVER (ORDER BY score DESC) r FROM big ORDER BY score DESC LIMIT 10 # 1
          SELECT member FROM (SELECT member, ROW_NUMBER() OVER (ORDER BY score DESC) r FROM big) t WHERE r BETWEEN 11 AND 20 # 1
          SELECT member FROM big QUALIFY DENSE_RANK() OVER (ORDER BY score DESC) <= 3 # 3
          SELECT p FROM (SELECT member, PERCENT_RANK() OVER (ORDER BY score) p FROM big) t WHERE member = 'user:777' # 3
          SELECT member, COUNT(*) OVER () FROM big ORDER BY score DESC LIMIT 10 # 2
          SELECT MEDIAN(score), PERCENTILE_DISC(0.99) WITHIN GROUP (ORDER BY score) FROM big # 3
          SELECT SUM(1) FROM big HAVING COUNT(1) > 0 # 1
          SELECT COUNT(*) FILTER (WHERE score > 500000), COUNT(*) FROM big # 2
          SELECT CASE WHEN score > 900000 THEN 'gold' ELSE 'rest' END, COUNT(*) FROM big GROUP BY 1 # 2
          SELECT DISTINCT score FROM big ORDER BY score DESC LIMIT 1 OFFSET 2 # 1
          SELECT member FROM words WHERE score = 0 AND member LIKE 'w999%' ORDER BY member LIMIT 10 # 2
          SELECT COUNT(*) FROM ev WHERE TIMESTAMP_SECONDS(score) > TIMESTAMP '2025-03-26 14:00:00' # 2
          SELECT member, TO_TIMESTAMP(score) t FROM ev ORDER BY t DESC LIMIT 10 # 1
          SELECT COUNT(*) FROM big WHERE score / 1000 > 900 # 1
          SELECT member FROM (SELECT member, rev_rank + 1 AS pos FROM leaderboards.big) t WHERE pos <= 10 # 1
          SELECT l.member FROM leaderboards.big l, (SELECT * FROM leaderboards.big WHERE member = 'user:777') me WHERE ABS(l.rev_rank - me.rev_rank) <= 2 # 2
          SELECT member, place FROM leaderboards.big WHERE place <= 10 OR member = 'user:777' # 4
          SELECT key, member FROM sys.entries WHERE key LIKE 'g:%' QUALIFY ROW_NUMBER() OVER (PARTITION BY key ORDER BY score DESC) <= 3 # 2
          SELECT key, COUNT(*), MAX(score) FROM sys.entries WHERE key LIKE 'g:%' GROUP BY key # 2
          SELECT member FROM sys.entries WHERE key LIKE 'g:%' ORDER BY score DESC LIMIT 10 # 2
          SELECT member FROM pals WHERE member NOT IN (SELECT member FROM big) # 3
          SELECT member FROM big b WHERE EXISTS (SELECT 1 FROM pals p WHERE p.member = b.member) # 3
          SELECT member, a.score, b.score FROM big a FULL JOIN old_big b USING (member) WHERE member = 'user:7777' # 2
          SELECT member FROM big WHERE score >= ALL (SELECT score FROM big) # 2
          """)
  void takesFewRoundTrips(String query, int roundTrips) throws SQLException {
    assertThat(Jdbc.query(redis, query))
        .containsExactlyInAnyOrderElementsOf(Jdbc.query(scanning, query));
    // The second run has its plan, and so asks only what every run must.
    RELAY.reset();
    Jdbc.query(redis, query);
    assertThat(RELAY.roundTrips()).isLessThanOrEqualTo(roundTrips);
    assertThat(RELAY.commands()).noneMatch(command -> command.startsWith("ZSCAN"));
  }

  @Test
  void aSumStreamsAndAgreesToTheBit() throws SQLException {
    String query = "SELECT SUM(score), AVG(score) FROM big WHERE score BETWEEN 1000 AND 900000";
    assertThat(Jdbc.query(redis, query)).isEqualTo(Jdbc.query(scanning, query));
  }
}
