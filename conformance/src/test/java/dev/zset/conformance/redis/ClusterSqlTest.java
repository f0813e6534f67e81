package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.take;
import static dev.zset.conformance.Jdbc.update;
import static dev.zset.conformance.redis.Boards.load;
import static dev.zset.conformance.redis.Boards.members;
import static dev.zset.conformance.redis.Boards.scanOf;
import static dev.zset.conformance.redis.Boards.tables;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisCluster;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** SQL on a cluster whose keys {@code a}, {@code b} and {@code c} lie on three masters. */
class ClusterSqlTest {
  @AutoClose private static final RedisCluster CLUSTER = RedisCluster.start();
  @AutoClose private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    CLUSTER.flushAll();
    connection = DriverManager.getConnection(CLUSTER.jdbcUrl());
    update(connection, "ZADD a 1 ann 2 bob");
    update(connection, "ZADD b 10 bob 20 cy");
    assertThat(Stream.of("a", "b", "c").map(CLUSTER::masterOf)).doesNotHaveDuplicates();
  }

  @Test
  void joinsUnionsAndWritesCrossSlots() throws SQLException {
    assertThat(query(connection, "SELECT a.member, a.score + b.score FROM a JOIN b USING (member)"))
        .containsExactly("bob|12");
    assertThat(query(connection, "SELECT member FROM a UNION SELECT member FROM b ORDER BY 1"))
        .containsExactly("ann", "bob", "cy");
    String sum = "INSERT INTO c SELECT member, SUM(score) FROM sys.entries GROUP BY member";
    assertThat(update(connection, sum)).isEqualTo(3);
    assertThat(query(connection, "SELECT member, score FROM c"))
        .containsExactly("ann|1", "bob|12", "cy|20");
    assertThat(tables(connection)).containsExactly("a", "b", "c");
  }

  @Test
  void scanFollowsASlotThatMoves() throws SQLException {
    load(CLUSTER.masterOf("lb"), "lb", 5000);
    ResultSet scan = scanOf(connection, "lb");
    assertThat(take(scan, 1000)).isEqualTo(members(0, 1000));
    RedisCluster.SlotMove move = CLUSTER.beginMove("lb");
    move.moveKeys();
    assertThat(take(scan, 1000)).isEqualTo(members(1000, 2000));
    move.finish();
    assertThat(take(scan, 5000)).isEqualTo(members(2000, 5000));
  }

  @Test
  void transactionRefusesASecondSlotAndGoesOn() throws SQLException {
    connection.setAutoCommit(false);
    update(connection, "DELETE FROM a WHERE member = 'ann'");
    assertThat((Throwable) assertState("0A", () -> update(connection, "DELETE FROM b")))
        .hasMessageContaining("hash tag");
    update(connection, "INSERT INTO \"{a}:copy\" SELECT * FROM b");
    connection.commit();
    assertThat(query(connection, "SELECT key, members FROM sys.keys ORDER BY key"))
        .containsExactly("a|1", "b|2", "{a}:copy|2");
  }
}
