package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainTest {
  @AutoClose final SqlFixture sql = new SqlFixture();

  @BeforeEach
  void load() {
    sql.raw("ZADD lb 90 ivy 70 gus 70 kai 50 mo");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          SELECT * FROM lb WHERE score BETWEEN 60 AND 100 LIMIT 5 # ZRANGEBYSCORE lb 60 100 WITHSCORES LIMIT 0 5
          SELECT * FROM lb WHERE score < 70 ORDER BY score DESC # ZREVRANGEBYSCORE lb (70 -inf WITHSCORES
          SELECT * FROM leaderboards.lb LIMIT 10 OFFSET 20 # ZREVRANGE lb 20 29 WITHSCORES
          SELECT * FROM lb WHERE score > 1 LIMIT 5 OFFSET 500000 # ZRANGE lb <start> <stop> WITHSCORES
          SELECT COUNT(*) FROM lb WHERE score > 60 # ZCOUNT lb (60 inf
          SELECT score FROM lb WHERE member = 'two "words"' # ZSCORE lb "two \\x22words\\x22"
          SELECT * FROM lb WHERE score > (SELECT AVG(score) FROM lb) # ZRANGEBYSCORE lb <from> <to>
          SELECT * FROM sys.keys WHERE key LIKE 'a*%' # SCAN <cursor> MATCH "a\\x5c**" TYPE zset
          SELECT * FROM lb WHERE member = LOWER('It''s ?0') LIMIT 1 # where=[member = LOWER('It''s ?0')]
          SELECT * FROM lb LIMIT 0 # nothing: no row can match
          DELETE FROM lb WHERE score <= 50 # ZREMRANGEBYSCORE lb -inf 50
          UPDATE lb SET score = score + 1.5 WHERE member = 'mo' # ZADD lb XX INCR 1.5 mo
          UPDATE lb SET score = 0 WHERE rank < 2 # ZRANGE lb 0 1 WITHSCORES
          """)
  void showsTheCommandsAndChangesNothing(String statement, String command) {
    assertThat(sql.query("EXPLAIN " + statement)).singleElement().asString().contains(command);
    assertThat(sql.query("SELECT COUNT(*), SUM(score) FROM lb")).containsExactly("4|280");
  }

  @Test
  void showsBoundValuesAndWhatStaysAboveTheScan() {
    assertThat(
            sql.query(
                    "EXPLAIN PLAN FOR SELECT member FROM lb WHERE score >= ? AND member LIKE ?",
                    60,
                    "%i%")
                .get(0)
                .lines())
        .containsExactly(
            "Filter(condition=[LIKE($0, '%i%')])",
            "  ZsetScan(table=[zsets.lb], columns=[member], where=[score >= 60])",
            "    > ZRANGEBYSCORE lb 60 inf WITHSCORES");
  }
}
