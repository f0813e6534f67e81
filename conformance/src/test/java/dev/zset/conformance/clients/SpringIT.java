package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.DataClassRowMapper;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.rowset.SqlRowSet;
import org.springframework.transaction.support.TransactionTemplate;

class SpringIT extends ClientTest {
  record Standing(String member, int score, long place) {}

  private JdbcTemplate jdbc;
  private TransactionTemplate transaction;

  @BeforeEach
  void createTemplates() {
    jdbc = new JdbcTemplate(dataSource);
    transaction = new TransactionTemplate(new JdbcTransactionManager(dataSource));
  }

  @Test
  void mapsRowsOfSqlAndOfCommands() {
    assertThat(
            jdbc.query(
                "SELECT * FROM leaderboards.lb LIMIT ? OFFSET ?",
                new DataClassRowMapper<>(Standing.class),
                2L,
                1L))
        .containsExactly(new Standing("kai", 70, 2), new Standing("gus", 70, 2));
    assertThat(jdbc.queryForObject("ZSCORE ? ?", Double.class, "lb", "mo")).isEqualTo(50);
    assertThat(
            new NamedParameterJdbcTemplate(jdbc)
                .queryForList(
                    "SELECT rank FROM lb WHERE member IN (:friends) ORDER BY rank",
                    Map.of("friends", List.of("ivy", "zed", "nobody")),
                    Integer.class))
        .containsExactly(0, 5);
  }

  @Test
  void fillsARowSet() {
    SqlRowSet rows = jdbc.queryForRowSet("SELECT * FROM lb");
    rows.last();
    assertThat(rows.getString("member")).isEqualTo("ivy");
  }

  @Test
  void writesBatchesAndInsertsFromMetadata() throws SQLException {
    List<Object[]> rows =
        List.of(new Object[] {"al", 1}, new Object[] {"bo", new BigDecimal("2.5")});
    assertThat(jdbc.batchUpdate("INSERT INTO lb (member, score) VALUES (?, ?)", rows))
        .containsExactly(1, 1);
    new SimpleJdbcInsert(jdbc)
        .withSchemaName("zsets")
        .withTableName("lb")
        .execute(Map.of("member", "cy", "score", 3));
    assertThat(observe("ZMSCORE lb al bo cy")).containsExactly("1", "2.5", "3");
  }

  @Test
  void translatesErrors() {
    String insert = "INSERT INTO lb VALUES (?, ?)";
    assertThatThrownBy(() -> jdbc.update(insert, "ivy", 1))
        .isInstanceOf(DuplicateKeyException.class);
    assertThatThrownBy(() -> jdbc.update(insert, "al", null))
        .isInstanceOf(DataIntegrityViolationException.class);
    assertThatThrownBy(() -> jdbc.queryForList("SELECT nothing FROM lb"))
        .isInstanceOf(BadSqlGrammarException.class);
  }

  private void movePoints() {
    jdbc.update("UPDATE lb SET score = score - ? WHERE member = ?", 10, "ivy");
    jdbc.update("ZINCRBY lb ? ?", 10, "zed");
  }

  @Test
  void commitsOrRollsBackATransaction() throws SQLException {
    assertThatThrownBy(
            () ->
                transaction.executeWithoutResult(
                    status -> {
                      movePoints();
                      throw new IllegalStateException("changed my mind");
                    }))
        .hasMessage("changed my mind");
    assertThat(observe("ZMSCORE lb ivy zed")).containsExactly("90", "0");

    transaction.setTimeout(60);
    transaction.executeWithoutResult(status -> movePoints());
    assertThat(observe("ZMSCORE lb ivy zed")).containsExactly("80", "10");
  }

  @Test
  void aReadOnlyTransactionReadsAndCannotWrite() {
    transaction.setReadOnly(true);
    Long count =
        transaction.execute(s -> jdbc.queryForObject("SELECT COUNT(*) FROM lb", Long.class));
    assertThat(count).isEqualTo(6);
    assertThatThrownBy(() -> transaction.executeWithoutResult(status -> movePoints()))
        .cause()
        .hasFieldOrPropertyWithValue("SQLState", "25006");
  }
}
