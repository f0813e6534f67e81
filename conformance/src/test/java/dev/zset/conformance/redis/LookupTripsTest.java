package dev.zset.conformance.redis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What look-ups, hashes and plain sets cost on the wire, on a board of 5,000 players. */
class LookupTripsTest {
  private static final int PLAYERS = 5000;

  @AutoClose private static final RedisServer redis = RedisServer.start();
  @AutoClose private static final Relay relay = new Relay(redis);
  @AutoClose private static Connection db;

  @BeforeAll
  static void load() throws SQLException {
    redis.call(
        "EVAL",
        """
        for i = 1, ARGV[1] do
          redis.call('ZADD', 'cup', i, i)
          redis.call('HSET', 'p:' .. i, 'name', 'n' .. i, 'land', 'l' .. i % 4, 'friend', i % 100 + 1)
          redis.call('HSET', 'data', i, 'd' .. i)
          redis.call('SADD', 'guild', 'm' .. i, i * 2)
          redis.call('GEOADD', 'places', i % 100 * 3.6 - 179.99, math.floor(i / 100) * 3.4 - 85, i)
        end""",
        "0",
        Integer.toString(PLAYERS));
    db = DriverManager.getConnection(relay.jdbcUrl());
    Jdbc.run(
        db,
        "CREATE VIEW standings AS SELECT place, member, score, HGET('p:' || member, 'name') AS name,"
            + " HGET('p:' || member, 'land') AS land, HGET('p:' || member, 'friend') AS friend FROM leaderboards.cup");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      # rows; hashes read; round trips, at most
      10;  10;  2; SELECT * FROM standings LIMIT 10
      100; 100; 2; SELECT * FROM standings ORDER BY score DESC LIMIT 100
      1;   1;   3; SELECT name FROM standings WHERE member = '7'
      1;   0;   1; SELECT COUNT(*) FROM standings
      3;   3;   9; SELECT * FROM standings ORDER BY MOD(score, 77), member LIMIT 3
      3;   3;   9; SELECT name, AVG(score) OVER () FROM standings LIMIT 3
      5;   32;  2; SELECT member FROM standings WHERE land = 'l1' LIMIT 5
      5;   10;  2; SELECT member FROM standings WHERE land = 'l1' AND MOD(score, 2) = 1 AND score <= 20
      10;  20;  3; SELECT HGET('p:' || friend, 'name') FROM standings LIMIT 10
      10;  1;   2; SELECT value FROM (SELECT * FROM cup LIMIT 10) LEFT JOIN hashes.data ON field = member
      10;  10;  2; SELECT value FROM (SELECT * FROM cup LIMIT 10) JOIN sys.fields ON key = 'p:' || member AND field = 'name'
      30;  10;  2; SELECT value FROM (SELECT * FROM cup LIMIT 10) JOIN sys.fields ON key = 'p:' || member
      5;   0;   2; SELECT member FROM (SELECT * FROM cup LIMIT 10) JOIN sets.guild USING (member)
      10;  10;  4; SELECT s.name FROM (SELECT * FROM cup LIMIT 10) c LEFT JOIN standings s ON s.member = c.member
      10;  10;  3; SELECT f.score FROM (SELECT * FROM cup LIMIT 10) c JOIN cup f ON f.member = HGET('p:' || c.member, 'friend')
      2;   1;   1; SELECT value FROM hashes.data WHERE field IN ('1', '2', 'none')
      3;   1;   1; SELECT * FROM hashes.data LIMIT 3
      2;   1;   1; SELECT value FROM hashes.data WHERE field = '1' OR field = '2' OR field = '1'
      1;   1;   1; SELECT COUNT(*) FROM hashes.data
      1;   0;   1; SELECT COUNT(*) FROM sets.guild
      10;  2;   4; SELECT place, value FROM leaderboards.cup JOIN hashes.data ON field = member ORDER BY place LIMIT 10
      10;  10;  2; SELECT member, name, score FROM standings GROUP BY member, name, score ORDER BY score DESC LIMIT 10
      10;  1;   2; SELECT (SELECT value FROM hashes.data WHERE field = member) FROM leaderboards.cup LIMIT 10
      """)
  void aQueryReadsOnlyWhatItShows(int rows, int hashes, int roundTrips, String sql)
      throws SQLException {
    Jdbc.query(db, sql); // Planning may ask for sizes.
    relay.reset();
    assertThat(Jdbc.query(db, sql)).hasSize(rows);
    assertThat(relay.commands().stream().filter(command -> command.startsWith("H")).count())
        .isLessThanOrEqualTo(hashes);
    assertThat(relay.roundTrips()).as("%.600s", relay.commands()).isLessThanOrEqualTo(roundTrips);
  }

  @ParameterizedTest
  @CsvSource({"179.99, 0", "-179.99, 0", "10, 84.9", "0, -90"})
  void aCircleReadsLittleOfTheIndex(double longitude, double latitude) throws SQLException {
    relay.reset();
    assertThat(
            Jdbc.query(
                db,
                "SELECT member FROM places WHERE GEO_DISTANCE(score, %s, %s) <= 600000"
                    .formatted(longitude, latitude)))
        .isNotEmpty();
    assertThat(relay.roundTrips()).isOne();
    long read = 0;
    for (String command : relay.commands()) {
      String[] words = command.split(" ", -1);
      assertThat(words[0]).isIn("ZRANGEBYSCORE", "MULTI", "EXEC", "ZCOUNT");
      read +=
          words[0].equals("ZRANGEBYSCORE")
              ? Long.parseLong(Jdbc.run(db, "ZCOUNT places " + words[2] + " " + words[3]))
              : 0;
    }
    assertThat(read).isBetween(1L, PLAYERS / 10L);
  }

  @ParameterizedTest
  @CsvSource({
    "SELECT field FROM hashes.data, HSCAN, 5000",
    "SELECT member FROM sets.guild, SSCAN, 10000"
  })
  void aLargeKeyComesInPagesWithEachElementOnceThoughTheScanStartsAgain(
      String sql, String command, int size) throws SQLException {
    try (java.sql.Statement statement = db.createStatement()) {
      relay.reset();
      ResultSet result = statement.executeQuery(sql);
      List<String> rows = new ArrayList<>(Jdbc.take(result, 1500));
      relay.hangUp();
      rows.addAll(Jdbc.take(result, Integer.MAX_VALUE));
      assertThat(new HashSet<>(rows)).hasSize(size).hasSameSizeAs(rows);
      assertThat(relay.commands())
          .filteredOn(sent -> sent.matches(command + " \\w+ 0 .*"))
          .hasSize(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"codec=java, 3", "codec=json, 3", "codec=java&keyCodec=java, 6"})
  void aJoinStaysBatchedUnderACodec(String options, int roundTrips) throws SQLException {
    String sql =
        "SELECT f.score FROM (SELECT * FROM cup LIMIT 20) c JOIN cup f ON f.member = HGET('p:' || c.member, 'friend')";
    try (Connection decoding = DriverManager.getConnection(relay.jdbcUrl() + "?" + options)) {
      relay.reset();
      assertThat(Jdbc.query(decoding, sql)).hasSize(20);
      assertThat(relay.roundTrips()).as("%.600s", relay.commands()).isLessThanOrEqualTo(roundTrips);
    }
  }

  @Test
  void keysFieldsAndPathsCanBeParameters() throws SQLException {
    try (PreparedStatement query =
        db.prepareStatement(
            "SELECT HGET(? || member, ?), '[5, 6]' ->> ?, '{\"1\": 7}' ->> ? FROM cup WHERE score = ZSCORE('cup', ?)")) {
      assertThat(query.getParameterMetaData().getParameterType(2)).isEqualTo(Types.VARCHAR);
      query.setString(1, "p:");
      query.setBytes(2, "name".getBytes(StandardCharsets.UTF_8));
      query.setInt(3, 1);
      query.setString(4, "1");
      query.setLong(5, 42);
      assertThat(Jdbc.take(query.executeQuery(), 9)).containsExactly("n42|6|7");
    }
  }

  @Test
  void aTransactionSeesItsOwnScoresAndDeletions() throws SQLException {
    try (Connection own = DriverManager.getConnection(redis.jdbcUrl())) {
      own.setAutoCommit(false);
      Jdbc.run(own, "ZADD cup 0 newcomer");
      assertThat(
              Jdbc.query(
                  own,
                  "SELECT ZSCORE('cup', 'newcomer'), ZRANK('cup', '1'), ZREVRANK('cup', 'newcomer'), HGET('p:1', 'name')"))
          .containsExactly("0|1|5000|n1");
      Jdbc.assertState("42809", () -> Jdbc.query(own, "SELECT HGET('cup', 'name')"));
      Jdbc.assertState("42809", () -> Jdbc.query(own, "SELECT * FROM sets.cup"));
      Jdbc.run(own, "DELETE FROM cup");
      assertThat(
              Jdbc.query(
                  own,
                  "SELECT HGET('cup', 'name'), SISMEMBER('cup', '1'), ZSCORE('cup', '1'), (SELECT COUNT(*) FROM hashes.cup)"))
          .containsExactly("null|false|null|0");
      own.rollback();
    }
  }
}
