package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Counts the entries that each way of asking a ranking question reads, and its calls to the store.
 *
 * <p>In {@code big}, member i of 100,000 has score i / 10, and in {@code old} one more. In {@code
 * flat} all but the top three tie at 0. Member i of the 1,000 in {@code g:k} has score 10 i + k.
 */
class RankingCostTest {
  @AutoClose static final SqlFixture sql = new SqlFixture();

  @BeforeAll
  static void load() {
    sql.fill("big", 100_000, i -> Math.floorDiv(i, 10));
    sql.fill("old", 100_000, i -> Math.floorDiv(i, 10) + 1);
    sql.fill("flat", 100_000, i -> Math.max(0, i - 99_996));
    IntStream.range(0, 10).forEach(k -> sql.fill("g:" + k, 1000, i -> 10 * i + k));
    sql.raw("ZADD pals 1 m0000005 2 m0050000 3 nobody");
    sql.raw("ZADD ends -inf low -1e308 a 0.1 b 0.30000000000000004 c 0.3 d 1 e 1e308 f inf high");
    sql.store.keepsSums = true;
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = "ranking-costs.txt",
      delimiterString = " # ",
      quoteCharacter = '^',
      commentCharacter = '-')
  void readsOnlyWhatItNeeds(String query, int rows, String firstRow, long entries, long calls) {
    assertThat(sql.query(query)).hasSize(rows).first().isEqualTo(firstRow);
    assertThat(sql.store.entries).as("entries read").isLessThanOrEqualTo(entries);
    assertThat(sql.store.calls).as("calls to the store").isLessThanOrEqualTo(calls);
  }

  @Test
  void aCachedPlanSearchesAnewForEachValue() {
    String query = "SELECT COUNT(*) FROM big WHERE score * ? < ?";
    assertThat(sql.query(query, 2.0, 10.0)).containsExactly("50");
    assertThat(sql.query(query, -2.0, -10.0)).containsExactly("99940");
    assertThat(sql.store.entries).isZero();
    assertThat(sql.query(query, 0.0, 1.0)).containsExactly("100000");
    assertThat(sql.query(query, null, 1.0)).containsExactly("0");
  }

  @Test
  void anExpressionFailsIfItWouldOnARow() {
    assertThatThrownBy(
            () ->
                sql.query(
                    "SELECT COUNT(*) FROM ends WHERE TIMESTAMP_SECONDS(score) > TIMESTAMP '2025-01-01 00:00:00'"))
        .hasMessageContaining("outside the years 1 to 9999");
  }

  @Test
  void aLimitThatIsFullBeforeAFailingRowAnswers() {
    String query = "SELECT member FROM ends WHERE score > 0 AND CAST(score AS INT) = 0 LIMIT ";
    assertThat(sql.query(query + 3)).containsExactly("b", "d", "c");
    assertThatThrownBy(() -> sql.query(query + 4)).hasMessageContaining("out of range");
  }

  @Test
  void theFirstFailingRowEndsTheSearch() {
    assertThatThrownBy(
            () -> sql.query("SELECT COUNT(*) FROM old WHERE CAST(score * 1e10 AS INT) > 0"))
        .hasMessageContaining("out of range");
    assertThat(sql.store.entries).isLessThanOrEqualTo(5);
  }

  @Test
  void aStoreWithoutSumsStreamsTheRangeOnce() {
    sql.store.keepsSums = false;
    try {
      assertThat(sql.query("SELECT SUM(score), AVG(score) FROM big WHERE score BETWEEN 1 AND 1000"))
          .containsExactly("5005000|500.5");
      assertThat(sql.store.entries).isEqualTo(10_000);
      assertThat(
              sql.query("SELECT FLOOR(score / 5000), AVG(score), MAX(score) FROM big GROUP BY 1"))
          .containsExactly("0|2499.5|4999", "1|7499.5|9999");
      assertThat(sql.store.entries).isEqualTo(100_000);
    } finally {
      sql.store.keepsSums = true;
    }
  }
}
