package dev.zset.conformance.durability;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Transactions on the embedded stores, with SQL and raw writes mixed. */
@ParameterizedClass
@EnumSource(Embedded.class)
class TransactionTest {
  private static final String ALL = "SELECT key, member, score FROM sys.entries ORDER BY 1, 2";
  private static final String BEFORE = "board a 1, board b 2, board c 3, old x 9";
  private static final String AFTER = "board a 11, board d 4, board e 5, fresh a 11";

  @Parameter Embedded store;
  @TempDir Path directory;

  private String url;
  private Connection mine;

  /** In auto-commit mode, and soon tired of waiting for a lock. */
  private Connection other;

  @BeforeEach
  void connect() throws SQLException {
    url = store.newUrl(directory);
    mine = DriverManager.getConnection(url);
    other = DriverManager.getConnection(url + "?lockTimeout=50ms");
    run(mine, "ZADD board 1 a 2 b 3 c");
    run(mine, "ZADD old 9 x");
    mine.setAutoCommit(false);
  }

  @AfterEach
  void close() throws SQLException {
    mine.close();
    other.close();
  }

  private void writeInEveryWay() throws SQLException {
    run(mine, "UPDATE board SET score = score + 10 WHERE member = 'a'");
    run(mine, "ZREM board b");
    run(mine, "INSERT INTO board (member, score) VALUES ('d', 4)");
    run(mine, "ZADD board 5 e");
    run(mine, "DELETE FROM board WHERE score < 4");
    run(mine, "INSERT INTO fresh (member, score) SELECT member, score FROM board WHERE score > 9");
    run(mine, "EXPIRE board 1000");
    run(mine, "DROP TABLE old");
  }

  @Test
  void aTransactionSeesItsOwnWritesAndOthersDoAfterCommit() throws SQLException {
    writeInEveryWay();
    assertThat(run(mine, ALL)).isEqualTo(AFTER);
    assertThat(run(mine, "ZRANK board a")).isEqualTo("2");
    assertThat(run(other, ALL)).isEqualTo(BEFORE);
    assertThat(run(other, "ZRANK board a")).isEqualTo("0");

    mine.commit();

    assertThat(run(other, ALL)).isEqualTo(AFTER);
    assertAfterReopening(AFTER);
  }

  @Test
  void rollbackUndoesSqlAndRawWritesAlike() throws SQLException {
    writeInEveryWay();
    run(mine, "FLUSHDB");

    mine.rollback();

    assertThat(run(mine, ALL)).isEqualTo(BEFORE);
    assertThat(run(mine, "TTL board")).isEqualTo("-1");
    assertAfterReopening(BEFORE);
  }

  @Test
  void aFailedStatementChangesNothingAndTheTransactionGoesOn() throws SQLException {
    writeInEveryWay();
    assertState("23505", () -> run(mine, "INSERT INTO board VALUES ('z', 1), ('a', 1)"));
    assertState("22", () -> run(mine, "ZADD board 1 z nan y"));
    assertState("22012", () -> run(mine, "UPDATE board SET score = 1 / (rank - 2)"));

    mine.commit();

    assertAfterReopening(AFTER);
  }

  @Test
  void aLockWaitEndsIn40001AndClosingTheHolderRollsBackAndFreesTheLock() throws SQLException {
    writeInEveryWay();
    assertThat((Object) assertState("40001", () -> run(other, "ZADD board 7 g")))
        .isInstanceOf(SQLTransactionRollbackException.class);
    other.setAutoCommit(false);
    assertState("40001", () -> run(other, "UPDATE board SET score = score * 2"));

    mine.close();

    assertThat(run(other, "UPDATE board SET score = score * 2")).isEqualTo("3");
    other.commit();
    assertAfterReopening("board a 2, board b 4, board c 6, old x 9");
  }

  @Test
  void readCommittedSeesEachCommitAndHoldsNoLockUntilItWrites() throws SQLException {
    assertThat(run(mine, "SELECT score FROM old")).isEqualTo("9");
    run(other, "ZINCRBY old 1 x");

    assertThat(run(mine, "SELECT score FROM old")).isEqualTo("10");
  }

  @Test
  void serializableKeepsOneSnapshotAndRefusesToWriteOnAStaleRead() throws SQLException {
    mine.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    assertThat(run(mine, "SELECT score FROM old")).isEqualTo("9");
    run(other, "ZINCRBY old 1 x");
    assertThat(run(mine, "SELECT score FROM old")).isEqualTo("9");

    assertState("40001", () -> run(mine, "UPSERT INTO board (member, score) VALUES ('x', 9)"));

    assertThat(run(mine, "SELECT score FROM old")).isEqualTo("10");
    assertThat(run(mine, "ZCARD board")).isEqualTo("3");
  }

  @Test
  void anOpenResultSetBlocksNoWriterAndKeepsItsRows() throws SQLException {
    try (Statement statement = mine.createStatement()) {
      statement.setFetchSize(1);
      ResultSet rows = statement.executeQuery("SELECT member, score, rank FROM board");
      assertThat(rows.next()).isTrue();

      assertThat(run(other, "DELETE FROM board WHERE member = 'b'")).isEqualTo("1");
      run(mine, "ZADD board 2.5 z");

      assertThat(Jdbc.rest(rows)).isEqualTo("b 2 1, c 3 2");
    }
  }

  @Test
  void metadataTellsWhatTheStoreDoes() throws SQLException {
    DatabaseMetaData metadata = mine.getMetaData();

    assertThat(metadata.supportsTransactions()).isTrue();
    assertThat(metadata.getDefaultTransactionIsolation())
        .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
    assertThat(metadata.supportsTransactionIsolationLevel(Connection.TRANSACTION_SERIALIZABLE))
        .isTrue();
    assertThat(metadata.supportsDataDefinitionAndDataManipulationTransactions()).isTrue();
    assertThat(metadata.usesLocalFiles()).isEqualTo(store == Embedded.FILE);
  }

  private void assertAfterReopening(String contents) throws SQLException {
    close();
    try (Connection reopened = DriverManager.getConnection(url)) {
      assertThat(run(reopened, ALL)).isEqualTo(contents);
    }
  }
}
