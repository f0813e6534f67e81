package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.take;
import static dev.zset.conformance.Jdbc.update;
import static dev.zset.conformance.redis.Boards.load;
import static dev.zset.conformance.redis.Boards.members;
import static dev.zset.conformance.redis.Boards.scanOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What SQL makes a production server do. */
class GuestTest {
  @AutoClose private static final RedisServer SERVER = RedisServer.start();
  @AutoClose private final Relay relay = new Relay(SERVER);
  @AutoClose private Connection connection;

  @BeforeAll
  static void fill() {
    load(SERVER, "lb", 50_000);
    SERVER.call("ZADD", "friends", "0", "m0000007", "0", "m0040000", "0", "stranger");
  }

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection(relay.jdbcUrl());
  }

  /** Runs a query twice, and records only the second run, which has nothing left to plan. */
  private List<String> recorded(String sql) throws SQLException {
    relay.reset();
    query(connection, sql);
    assertThat(relay.commands()).noneMatch(command -> command.matches("(SCAN|KEYS|EVAL) .*"));
    relay.reset();
    return query(connection, sql);
  }

  @Test
  void pageWithRanksIsOneRoundTripWithZrangebyscore() throws SQLException {
    assertThat(
            recorded("SELECT member, score, rank FROM lb WHERE score BETWEEN 60 AND 100 LIMIT 2"))
        .containsExactly("m0015000|60|15000", "m0015001|60|15001");
    assertThat(relay.commands()).contains("ZRANGEBYSCORE lb 60 100 WITHSCORES LIMIT 0 2");
    assertThat(relay.roundTrips()).isEqualTo(1);
  }

  @Test
  void deepOffsetGoesByRank() throws SQLException {
    assertThat(recorded("SELECT member FROM lb ORDER BY rank LIMIT 1 OFFSET 40000"))
        .containsExactly("m0040000");
    assertThat(relay.commands()).containsExactly("ZRANGE lb 40000 40000 WITHSCORES");
  }

  @Test
  void lookUpJoinIsPipelined() throws SQLException {
    assertThat(recorded("SELECT b.member, b.rank FROM friends f JOIN lb b ON b.member = f.member"))
        .containsExactlyInAnyOrder("m0000007|7", "m0040000|40000");
    assertThat(relay.commands())
        .contains("ZMSCORE lb m0000007 m0040000 stranger")
        // The planner may look at the set's two ends, but nothing scans it.
        .noneMatch(command -> command.matches("Z(REV)?RANGE\\w* lb (?!0 0 |-1 -1 ).*"));
  }

  @Test
  void fetchSizeAndMaxRowsBoundWhatIsFetched() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setMaxRows(200);
      assertThat(take(statement.executeQuery("SELECT member FROM lb"), 999)).hasSize(200);
      assertThat(relay.commands()).contains("ZRANGE lb 0 199 WITHSCORES");
    }
    relay.reset();
    assertThat(take(scanOf(connection, "lb"), 50)).isEqualTo(members(0, 50));
    assertThat(relay.commands()).containsExactly("ZRANGE lb 0 99 WITHSCORES");
  }

  @Test
  void batchIsPipelined() throws SQLException {
    try (PreparedStatement upsert =
        connection.prepareStatement("UPSERT INTO loaded VALUES (?, ?)")) {
      for (String member : members(0, 100)) {
        upsert.setString(1, member);
        upsert.setInt(2, 1);
        upsert.addBatch();
      }
      relay.reset();
      assertThat(upsert.executeBatch()).hasSize(100).containsOnly(1);
    }
    assertThat(relay.roundTrips()).isEqualTo(1);
    assertThat(SERVER.call("ZCARD", "loaded")).isEqualTo("100");
  }

  @Test
  void timeoutAndCancelLeaveTheConnectionWorking() throws SQLException {
    ResultSet scan = scanOf(connection, "lb");
    scan.next();
    scan.getStatement().cancel();
    assertState("57014", () -> take(scan, Integer.MAX_VALUE));
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      relay.setFrozen(true);
      assertState("HYT00", () -> take(statement.executeQuery("SELECT member FROM lb"), 1));
      relay.setFrozen(false);
    }
    assertThat(query(connection, "SELECT COUNT(*) FROM lb")).containsExactly("50000");
  }

  @Test
  void rawCommandsPassThroughUnlessTheyWouldDoHarm() throws SQLException {
    update(connection, "HSET profile name ann");
    assertThat(query(connection, "HGETALL profile")).containsExactly("name", "ann");
    assertThat(query(connection, "INFO server").get(0)).contains("tcp_port:" + SERVER.port());
    assertState("0A", () -> query(connection, "SUBSCRIBE news"));
    connection.setReadOnly(true);
    assertState("25006", () -> update(connection, "HSET profile name bob"));
    assertState("25006", () -> update(connection, "DELETE FROM lb"));
    assertThat(query(connection, "HGET profile name")).containsExactly("ann");
  }
}
