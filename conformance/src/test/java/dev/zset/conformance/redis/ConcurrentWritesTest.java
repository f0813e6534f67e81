package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** SQL writes and transactions beside other clients. */
class ConcurrentWritesTest {
  private static final int CLIENTS = 8;
  private static final int ROUNDS = 50;

  @AutoClose private static final RedisServer SERVER = RedisServer.start();
  @AutoClose private Connection connection;

  private interface Work {
    void run(Connection connection, int round) throws SQLException;
  }

  @BeforeEach
  void connect() throws SQLException {
    SERVER.call("FLUSHALL");
    SERVER.call("ZADD", "lb", "0", "a", "0", "b");
    connection = DriverManager.getConnection(SERVER.jdbcUrl());
  }

  private static void onEveryClient(Work work) throws Exception {
    Callable<Void> client =
        () -> {
          try (Connection own = DriverManager.getConnection(SERVER.jdbcUrl())) {
            for (int round = 0; round < ROUNDS; round++) {
              work.run(own, round);
            }
          }
          return null;
        };
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try {
      for (Future<Void> done : threads.invokeAll(Collections.nCopies(CLIENTS, client))) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void noUpdateIsLost() throws Exception {
    onEveryClient(
        (own, round) -> {
          assertThat(update(own, "UPDATE lb SET score = score + 1 WHERE member = 'a'")).isOne();
          assertThat(update(own, "UPDATE lb SET score = score + 1 WHERE score >= 0")).isEqualTo(2);
        });
    assertThat(query(connection, "SELECT member, score FROM lb")).containsExactly("b|400", "a|800");
  }

  @Test
  void onlyOneOfRivalInsertsWins() throws Exception {
    AtomicInteger winners = new AtomicInteger();
    onEveryClient(
        (own, round) -> {
          try {
            update(own, "INSERT INTO lb VALUES ('x%d', 1), ('y%d', 1)".formatted(round, round));
            winners.incrementAndGet();
          } catch (SQLException e) {
            assertThat(e.getSQLState()).isEqualTo("23505");
          }
        });
    assertThat(winners).hasValue(ROUNDS);
  }

  @Test
  void transfersKeepTheTotalForEveryReader() throws Exception {
    AtomicInteger committed = new AtomicInteger();
    onEveryClient(
        (own, round) -> {
          own.setAutoCommit(false);
          assertThat(query(own, "SELECT SUM(score) FROM lb")).containsExactly("0");
          update(own, "UPDATE lb SET score = score - 1 WHERE member = 'a'");
          update(own, "UPDATE lb SET score = score + 1 WHERE member = 'b'");
          try {
            own.commit();
            committed.incrementAndGet();
          } catch (SQLException e) {
            assertThat(e.getSQLState()).isEqualTo("40001");
          }
        });
    assertThat(committed.get()).isPositive();
    assertThat(query(connection, "SELECT score FROM lb"))
        .containsExactly("-" + committed, "" + committed);
  }

  @Test
  void transactionSeesItsOwnWritesAndRollbackLeavesNothing() throws SQLException {
    connection.setAutoCommit(false);
    update(connection, "UPDATE lb SET score = score + 5 WHERE member = 'a'");
    update(connection, "UPDATE lb SET score = score + 5 WHERE member = 'a'");
    update(connection, "ZADD lb 7 c");
    assertThat(query(connection, "SELECT member, score, place FROM leaderboards.lb"))
        .containsExactly("a|10|1", "c|7|2", "b|0|3");
    connection.rollback();
    assertThat(query(connection, "SELECT member, score FROM lb")).containsExactly("a|0", "b|0");
  }

  @Test
  void metadataOffersOnlyReadCommitted() throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    assertThat(metadata.supportsTransactionIsolationLevel(Connection.TRANSACTION_READ_COMMITTED))
        .isTrue();
    assertThat(metadata.supportsTransactionIsolationLevel(Connection.TRANSACTION_SERIALIZABLE))
        .isFalse();
  }
}
