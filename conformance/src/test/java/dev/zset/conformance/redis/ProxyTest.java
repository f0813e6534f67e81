package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.zset.conformance.Jdbc;
import dev.zset.testservers.Twemproxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Through twemproxy, which passes on only commands with a key, and hangs up on all others. */
class ProxyTest {
  @AutoClose private Twemproxy proxy;
  @AutoClose private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    assumeTrue(
        Twemproxy.isInstalled(), "twemproxy is not installed; see docs/internals/testing.md");
    proxy = Twemproxy.start();
    connection = DriverManager.getConnection(proxy.jdbcUrl());
    for (String key : List.of("lb", "week", "friends", "zebra")) {
      update(connection, "UPSERT INTO " + key + " VALUES ('a', 1), ('b', 2), ('c', 2)");
    }
    assertThat(proxy.shards()).noneMatch(shard -> shard.call("DBSIZE").equals("0"));
  }

  @Test
  void queriesOnNamedTablesWork() throws SQLException {
    assertThat(query(connection, "SELECT * FROM lb WHERE score > 1"))
        .containsExactly("b|2|1", "c|2|2");
    assertThat(query(connection, "SELECT member, place FROM leaderboards.lb LIMIT 2 OFFSET 1"))
        .containsExactly("b|1", "a|3");
    assertThat(query(connection, "SELECT rank FROM week WHERE member IN ('c', 'x')"))
        .containsExactly("2");
    assertThat(
            query(
                connection, "SELECT SUM(l.score + z.score) FROM lb l JOIN zebra z USING (member)"))
        .containsExactly("10");
    assertThat(query(connection, "SELECT members FROM sys.keys WHERE key = 'lb'"))
        .containsExactly("3");
    assertThat(query(connection, "SELECT * FROM missing")).isEmpty();
    assertThat(query(connection, "ZSCORE lb b")).containsExactly("2");
    assertThat(connection.isValid(30)).isTrue();
  }

  @Test
  void writesAndTransactionsOnOneKeyWorkByScript() throws SQLException {
    assertThat(update(connection, "INSERT INTO lb VALUES ('d', 4), ('e', 5)")).isEqualTo(2);
    assertThat(update(connection, "UPDATE lb SET score = 9 WHERE member = 'a'")).isOne();
    assertThat(update(connection, "UPDATE lb SET score = score + 1")).isEqualTo(5);
    assertThat(update(connection, "UPDATE lb SET score = score * rank WHERE score > 5"))
        .isEqualTo(2);
    connection.setAutoCommit(false);
    update(connection, "UPDATE lb SET score = score * 2 WHERE member LIKE 'b%'");
    update(connection, "DELETE FROM lb WHERE member = 'c'");
    assertThat((Throwable) assertState("0A", () -> update(connection, "DELETE FROM week")))
        .hasMessageContaining("more than one key");
    connection.commit();

    assertThat(query(connection, "SELECT member, score FROM lb"))
        .containsExactly("d|5", "b|6", "e|18", "a|40");
  }

  @Test
  void wholeSetIsReadOnceAndDropped() throws SQLException {
    update(connection, "DROP TABLE lb");
    proxy.shards().forEach(shard -> Boards.load(shard, "lb", 10_500));

    assertThat(query(connection, "SELECT SUM(LENGTH(member)) FROM lb")).containsExactly("84000");
    assertThat(update(connection, "DELETE FROM lb")).isEqualTo(10_500);
  }

  @Test
  void whatCannotWorkSaysWhy() throws SQLException {
    for (String statement :
        List.of("SELECT * FROM sys.keys", "DBSIZE", "INFO", "BZPOPMIN lb 1", "RENAME lb other")) {
      assertThat((Throwable) assertState("0A", () -> query(connection, statement)))
          .hasMessageContaining("proxy");
    }
    assertThat((Throwable) assertState("0A", () -> Boards.tables(connection)))
        .hasMessageContaining("list keys");
    assertThat(
            (Throwable)
                assertState("0A", () -> Jdbc.run(connection, "ALTER TABLE lb RENAME TO other")))
        .hasMessageContaining("proxy");
    assertThat((Throwable) assertState("08007", () -> query(connection, "ZMPOP 1 lb MIN")))
        .hasMessageContaining("proxy");
    assertThat(
            (Throwable)
                assertState("08001", () -> DriverManager.getConnection(proxy.jdbcUrl() + "/1")))
        .hasMessageContaining("proxy");
    assertThat(query(connection, "SELECT COUNT(*) FROM lb")).containsExactly("3");
  }
}
