package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads of sets that are too large for one command, while scores move at chosen moments. */
class StableReadsTest {
  private static final int MEMBERS = 10_500;

  @AutoClose private static final RedisServer SERVER = RedisServer.start();

  @AutoClose private final Relay relay = new Relay(SERVER);
  @AutoClose private Connection connection;

  @BeforeEach
  void load() throws SQLException {
    SERVER.call("FLUSHALL");
    Boards.load(SERVER, "lb", MEMBERS);
    connection = DriverManager.getConnection(relay.jdbcUrl());
    relay.reset();
  }

  /**
   * The paged scan of a set that nobody writes is the reference: other tests compare it with H2.
   */
  @Test
  void sortingInTheDriverGivesTheRowsOfAPagedScanEvenWhenItSpills() throws SQLException {
    try (Connection stable =
        DriverManager.getConnection(relay.jdbcUrl() + "?stableScans=true&memoryLimit=128KB")) {
      for (String sql :
          List.of(
              "SELECT * FROM lb",
              "SELECT * FROM leaderboards.lb WHERE score <> 1 ORDER BY score DESC, member",
              "SELECT member FROM lb WHERE score < 41 ORDER BY score, member DESC",
              "SELECT * FROM lb WHERE rank >= 7 ORDER BY rank DESC LIMIT 10100 OFFSET 3",
              "SELECT * FROM leaderboards.lb WHERE place > 1 ORDER BY score, member",
              "SELECT member FROM lb OFFSET 5")) {
        relay.reset();
        assertThat(query(stable, sql)).as(sql).isEqualTo(query(connection, sql));
        assertThat(relay.commands()).as(sql).anyMatch(command -> command.startsWith("ZSCAN"));
      }
    }
  }

  @Test
  void stableScanHasEachMemberOnceWhereAPagedOneDoesNot() throws SQLException {
    try (Connection stable = DriverManager.getConnection(relay.jdbcUrl() + "?stableScans=true")) {
      assertThat(membersWhileTheEndsSwap(stable)).isEqualTo(Boards.members(0, MEMBERS));
    }
    assertThat(membersWhileTheEndsSwap(connection))
        .doesNotContain("m0010499")
        .containsSequence("m0000000", "m0000000");
  }

  private static List<String> membersWhileTheEndsSwap(Connection on) throws SQLException {
    SERVER.call("ZADD", "lb", "0", "m0000000", "41", "m0010499");
    ResultSet scan = Boards.scanOf(on, "lb");
    List<String> members = new ArrayList<>(Jdbc.take(scan, 1));
    SERVER.call("ZADD", "lb", "99", "m0000000", "-1", "m0010499");
    members.addAll(Jdbc.take(scan, Integer.MAX_VALUE));
    return members.stream().sorted().toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT DISTINCT member FROM lb",
        "SELECT member, RANK() OVER (ORDER BY score DESC) FROM lb",
        "SELECT member, ROW_NUMBER() OVER (ORDER BY score) FROM lb WHERE score >= 0 ORDER BY score",
        "SELECT member, COUNT(*) OVER () FROM lb",
        "SELECT member FROM lb WHERE member NOT IN (SELECT member FROM other)",
        "SELECT member FROM lb a WHERE NOT EXISTS (SELECT 1 FROM other b WHERE b.member = a.member)",
        "SELECT a.member FROM lb a LEFT JOIN other b ON b.member = a.member",
        "SELECT a.member FROM lb a LEFT JOIN other b ON b.member = a.member ORDER BY a.score",
        "WITH t AS (SELECT UPPER(member) m FROM lb) SELECT a.m FROM t a JOIN t b ON a.m = b.m"
      })
  void rewrittenQueryStillReadsEachMemberOnce(String sql) throws SQLException {
    relay.before("ZSCAN", () -> SERVER.call("ZADD", "lb", "99", "m0000000"));

    assertThat(query(connection, sql))
        .map(row -> row.split("\\|", -1)[0])
        .hasSize(MEMBERS)
        .doesNotHaveDuplicates();
    assertThat(relay.commands()).anyMatch(command -> command.startsWith("ZSCAN"));
  }

  @Test
  void shortRangeIsOneCommandAndNoScanOfTheSet() throws SQLException {
    assertThat(query(connection, "SELECT SUM(LENGTH(member)) FROM lb WHERE score < 20"))
        .containsExactly("40000");

    assertThat(relay.commands())
        .noneMatch(command -> command.startsWith("ZSCAN"))
        .filteredOn(command -> command.startsWith("ZRANGE"))
        .hasSize(2);
  }

  @Test
  void scanStartsAgainOnANewSocketAndRepeatsNobody() throws SQLException {
    relay.before("ZSCAN", () -> relay.before("ZSCAN", () -> relay.before("ZSCAN", relay::hangUp)));

    assertThat(query(connection, "SELECT SUM(LENGTH(member)) FROM lb"))
        .containsExactly("" + 8 * MEMBERS);
    assertThat(relay.commands())
        .filteredOn(command -> command.startsWith("ZSCAN lb 0 "))
        .hasSize(2);
  }

  @Test
  void withoutZscanThePagedScanServesWithAWarning() throws SQLException {
    try (RedisServer limited = RedisServer.startWithout("ZSCAN");
        Connection other = DriverManager.getConnection(limited.jdbcUrl())) {
      Boards.load(limited, "lb", MEMBERS);

      assertThat(query(other, "SELECT SUM(LENGTH(member)) FROM lb"))
          .containsExactly("" + 8 * MEMBERS);
      assertThat((Throwable) other.getWarnings()).hasMessageContaining("ZSCAN");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ZADD lb 99 x 99 y", "ZREMRANGEBYRANK lb -9 -1"})
  void placeAgreesWithItsPageAfterAWriteAboveIt(String rival) throws SQLException {
    relay.before("ZCOUNT", () -> SERVER.call(rival.split(" ", -1)));

    assertThat(query(connection, "SELECT place, rev_rank FROM leaderboards.lb LIMIT 3 OFFSET 498"))
        .containsExactly("251|498", "251|499", "501|500");
    assertThat(SERVER.call("ZCARD", "lb")).isNotEqualTo("" + MEMBERS);
  }
}
