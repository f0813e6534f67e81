package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Statement;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TransactionTest {
  private final String url = Jdbc.freshSharedUrl() + "?lockTimeout=50ms";
  @AutoClose private Connection mine;
  @AutoClose private Connection other;

  @BeforeEach
  void connect() throws SQLException {
    mine = Jdbc.withBoard(url);
    other = DriverManager.getConnection(url);
    mine.setAutoCommit(false);
  }

  private static String size(Connection connection) throws SQLException {
    return rowsOf(connection, "ZCARD lb").get(0);
  }

  @Test
  void othersSeeWritesOnlyAfterCommit() throws SQLException {
    rowsOf(mine, "ZADD lb 1 a");
    assertThat(size(mine)).isEqualTo("7");
    assertThat(size(other)).isEqualTo("6");
    mine.commit();
    assertThat(size(other)).isEqualTo("7");
  }

  @Test
  void eachTransactionFollowsTheLast() throws SQLException {
    mine.commit();
    rowsOf(mine, "ZADD lb 1 a");
    mine.commit();
    rowsOf(mine, "DEL lb");
    mine.rollback();
    assertThat(size(other)).isEqualTo("7");
  }

  @Test
  void turningAutoCommitOnCommitsAndClosingRollsBack() throws SQLException {
    rowsOf(mine, "ZADD lb 1 a");
    mine.setAutoCommit(true);
    mine.setAutoCommit(false);
    rowsOf(mine, "ZADD lb 1 b");
    mine.close();
    rowsOf(other, "ZADD lb 1 c");
    assertThat(rowsOf(other, "ZRANGEBYSCORE lb 1 1")).containsExactly("a", "c");
  }

  @Test
  void commitAndRollbackNeedManualMode() {
    assertState("25000", other::commit);
    assertState("25000", other::rollback);
  }

  @Test
  void afterAConflictTheNextWriteIsInATransactionToo() throws SQLException {
    other.setAutoCommit(false);
    rowsOf(other, "ZADD lb 1 theirs");
    assertThat(assertState("40001", () -> rowsOf(mine, "ZADD lb 1 mine")))
        .isInstanceOf(SQLTransactionRollbackException.class);
    other.rollback();
    rowsOf(mine, "ZADD lb 1 mine");
    mine.rollback();
    assertThat(size(other)).isEqualTo("6");
  }

  @Test
  void aConflictFailsAWholeBatch() throws SQLException {
    other.setAutoCommit(false);
    rowsOf(other, "ZADD lb 1 theirs");
    Statement batch = mine.createStatement();
    batch.addBatch("ZADD lb 1 a");
    batch.addBatch("ZADD 'unclosed");
    batch.addBatch("ZADD elsewhere 1 b");
    BatchUpdateException error = (BatchUpdateException) assertState("40001", batch::executeBatch);
    assertThat(error.getUpdateCounts()).hasSize(3).containsOnly(Statement.EXECUTE_FAILED);
    other.rollback();
    mine.commit();
    assertThat(rowsOf(other, "KEYS *")).containsExactly("lb");
  }

  @Test
  void anIsolationLevelBecomesTheNextStricterOne() throws SQLException {
    mine.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
    assertThat(mine.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
    mine.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    assertThat(mine.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
    assertState("22023", () -> mine.setTransactionIsolation(Connection.TRANSACTION_NONE));

    assertThat(size(mine)).isEqualTo("6");
    assertState("25000", () -> mine.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED));
  }

  @Test
  void holdabilityDecidesWhetherACommitClosesAResult() throws SQLException {
    ResultSet held = mine.createStatement().executeQuery("ZRANGE lb 0 0");
    mine.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
    ResultSet closing = mine.createStatement().executeQuery("ZRANGE lb 0 0");
    assertThat(closing.next()).isTrue();
    mine.commit();
    assertThat(closing.isClosed()).isTrue();
    assertThat(rowsOf(held)).containsExactly("zed");
  }
}
