package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlOptions;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Counts the entries that each push-down reads from a set of a million members.
 *
 * <p>In {@code big}, member number i has score i / 10, so its rank is i and ten members share each
 * score. In {@code flat}, all but the top three of 100,000 members tie.
 */
class PushDownCostTest {
  private static final Pattern MARKED_VALUE = Pattern.compile("\\[(.*?)]");

  @AutoClose static final SqlFixture sql = new SqlFixture();

  @BeforeAll
  static void load() {
    sql.fill("big", 1_000_000, i -> Math.floorDiv(i, 10));
    sql.fill("flat", 100_000, i -> Math.max(0, i - 99_996));
    sql.raw("ZADD friends 1 m0000005 2 m0500000 3 m0999999 4 nobody");
    sql.raw("ZADD daily:1 5 a 7 b");
    sql.raw("ZADD daily:2 1 a");
  }

  /** Each value in brackets is sent once as a literal, and once as a parameter. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          SELECT member, score, rank FROM big WHERE score BETWEEN [60] AND [100] LIMIT [5] # 5 # m0000600|60|600 # 5 # 1
          SELECT member FROM big WHERE score > [99998] # 10 # m0999990 # 10 # 1
          SELECT member FROM big WHERE score IN ([7], [50000], [0.5]) # 20 # m0000070 # 20 # 1
          SELECT member FROM big WHERE score < [1] OR score >= [99999] # 20 # m0000000 # 20 # 1
          SELECT member FROM big WHERE NOT (score BETWEEN [1] AND [99998]) # 20 # m0000000 # 20 # 1
          SELECT member FROM big WHERE score NOT IN ([0], [1]) AND score <> [2] AND score < [4] # 10 # m0000030 # 10 # 1
          SELECT member FROM big WHERE rank BETWEEN [500000] AND [500002] # 3 # m0500000 # 3 # 1
          SELECT member FROM big WHERE rank < [2.5] OR rank IN ([-1], [999999]) # 4 # m0000000 # 4 # 1
          SELECT member FROM big WHERE NOT rank < [999998] # 2 # m0999998 # 2 # 1
          SELECT member FROM big WHERE rank < [3] ORDER BY score DESC # 3 # m0000002 # 3 # 1
          SELECT member FROM big WHERE rank < [500000] ORDER BY rank DESC LIMIT [2] # 2 # m0499999 # 2 # 2
          SELECT member FROM big WHERE rank >= [500005] AND score <= [50000] # 5 # m0500005 # 6 # 2
          SELECT member FROM big WHERE rank = [7] OR score = [9] OR member = ['m0000500'] # 12 # m0000007 # 15 # 3
          SELECT member, place FROM leaderboards.big LIMIT [12] # 12 # m0999999|1 # 12 # 1
          SELECT member, place FROM leaderboards.big LIMIT [2] OFFSET [500003] # 2 # m0499996|500001 # 2 # 2
          SELECT member FROM leaderboards.big WHERE place <= [11] # 20 # m0999999 # 21 # 2
          SELECT member FROM leaderboards.big WHERE place IN ([2], [500001]) # 10 # m0499999 # 14 # 2
          SELECT member FROM leaderboards.big WHERE NOT (place < [999991]) # 10 # m0000009 # 11 # 2
          SELECT member FROM leaderboards.big WHERE rev_rank IN ([0], [500000]) OR rev_rank > [999998] # 3 # m0999999 # 3 # 1
          SELECT score, rank FROM big WHERE member = ['m0123456'] # 1 # 12345|123456 # 1 # 1
          SELECT place, rev_rank FROM leaderboards.big WHERE member = ['m0999985'] # 1 # 11|14 # 1 # 2
          SELECT member FROM big WHERE member IN (['m0000009'], ['x'], ['m0000002']) # 2 # m0000002 # 3 # 1
          SELECT member FROM big WHERE member IN (NULL, ['m0000009']) AND score < [5] # 1 # m0000009 # 1 # 1
          SELECT member FROM big WHERE member IN (NULL, LOWER('M0000009')) AND score < [5] # 1 # m0000009 # 1 # 1
          SELECT member FROM big WHERE member IN (SELECT member FROM friends) # 3 # m0000005 # 8 # 3
          SELECT member FROM big WHERE score >= [50000] AND member LIKE ['%7'] ORDER BY score LIMIT [2] # 2 # m0500007 # 18 # 1
          SELECT member FROM big ORDER BY score DESC LIMIT [3] OFFSET [500000] # 3 # m0499999 # 3 # 1
          SELECT member FROM big WHERE score >= [10] ORDER BY rank LIMIT [3] OFFSET [900000] # 3 # m0900100 # 3 # 1
          SELECT member FROM big WHERE score < [5] OR score > [10] LIMIT [3] OFFSET [500000] # 3 # m0500060 # 3 # 2
          SELECT q.m FROM (SELECT member AS m FROM big ORDER BY score DESC) q LIMIT [2] # 2 # m0999999 # 2 # 1
          SELECT m FROM (SELECT * FROM (SELECT member m, score s FROM big) a) b WHERE s < [9] ORDER BY s DESC LIMIT [2] # 2 # m0000089 # 2 # 1
          SELECT member FROM (SELECT * FROM big ORDER BY score DESC LIMIT [900000]) q LIMIT [2] OFFSET [800000] # 2 # m0199999 # 2 # 1
          SELECT member FROM big ORDER BY score DESC, member LIMIT [20] OFFSET [500000] # 20 # m0499990 # 22 # 1
          SELECT member FROM leaderboards.big ORDER BY place, member LIMIT [3] # 3 # m0999990 # 7 # 2
          SELECT member FROM flat ORDER BY score DESC, member LIMIT [5] # 5 # m0099999 # 8 # 2
          SELECT member FROM flat ORDER BY score DESC, member LIMIT [5] OFFSET [50003] # 5 # m0050000 # 7 # 3
          SELECT member FROM flat WHERE (score, member) > ([0], ['m0070000']) ORDER BY score, member LIMIT [3] # 3 # m0070001 # 3 # 1
          SELECT member FROM flat WHERE score < [0] OR (score = [0] AND member < ['m0070000x']) ORDER BY score DESC, member DESC LIMIT [3] # 3 # m0070000 # 3 # 1
          SELECT member FROM flat WHERE score < [0] OR (score = [0] AND member > ['m0070000']) ORDER BY score DESC, member LIMIT [3] # 3 # m0070001 # 7 # 2
          SELECT COUNT(*) FROM big # 1 # 1000000 # 0 # 1
          SELECT COUNT(1), COUNT(member) FROM big WHERE score BETWEEN [100] AND [50099] # 1 # 500000|500000 # 0 # 2
          SELECT COUNT(*) FROM big WHERE rank >= [10] # 1 # 999990 # 0 # 1
          SELECT MIN(score), MAX(score), MAX(rank) FROM big WHERE score > [5] AND score < [70000] # 1 # 6|69999|699999 # 3 # 3
          SELECT COUNT(*) + 1 FROM big WHERE score > (SELECT score FROM big WHERE member = ['m0499995']) # 1 # 500001 # 1 # 2
          SELECT b.rank FROM friends f JOIN big b ON b.member = f.member # 3 # 5 # 8 # 4
          SELECT b.rank FROM big b, friends f WHERE b.member = f.member # 3 # 5 # 8 # 4
          SELECT l.place FROM friends LEFT JOIN leaderboards.big l USING (member) # 4 # 999991 # 8 # 5
          SELECT f.rank FROM big b JOIN flat f USING (member) WHERE b.member = ['m0000003'] # 1 # 3 # 2 # 2
          SELECT f.rank FROM big JOIN flat f USING (member) WHERE member = ['m0000003'] # 1 # 3 # 2 # 2
          SELECT b.rank FROM big b, flat t, friends f WHERE b.member = t.member AND t.member = f.member # 1 # 5 # 9 # 9
          SELECT b.rank FROM friends f JOIN flat t ON t.member = f.member JOIN big b ON b.member = t.member # 1 # 5 # 9 # 6
          SELECT b.member, f.score FROM big b LEFT JOIN flat f USING (member) ORDER BY b.score DESC LIMIT [3] # 3 # m0999999|null # 64 # 3
          SELECT f.member FROM flat f JOIN big b USING (member) ORDER BY f.score DESC LIMIT [3] # 3 # m0099999 # 64 # 4
          SELECT member, SUM(score), COUNT(*) FROM big GROUP BY member ORDER BY 2 DESC LIMIT [2] # 2 # m0999999|99999|1 # 2 # 1
          SELECT rank + 1 AS position FROM big ORDER BY position DESC LIMIT [2] # 2 # 1000000 # 2 # 1
          SELECT member FROM big ORDER BY CASE WHEN score IS NULL THEN 1 ELSE 0 END, score DESC LIMIT [2] # 2 # m0999999 # 2 # 1
          SELECT a.member FROM big a JOIN big me ON a.rank BETWEEN me.rank - 2 AND me.rank + 2 WHERE me.member = ['m0500000'] ORDER BY a.rank DESC # 5 # m0500002 # 6 # 2
          SELECT member FROM big WHERE rank >= (SELECT rank FROM big WHERE member = ['m0500000']) - 2 LIMIT [5] # 5 # m0499998 # 6 # 2
          SELECT member FROM sys.entries WHERE key = ['big'] AND score >= [7] ORDER BY score LIMIT [2] # 2 # m0000070 # 2 # 1
          SELECT key, score FROM sys.entries WHERE key IN (['big'], ['flat']) AND member = ['m0000010'] # 2 # big|1 # 2 # 2
          SELECT COUNT(*) FROM sys.entries WHERE key IN (['big'], ['flat'], ['none']) # 1 # 1100000 # 0 # 3
          SELECT FLOOR(score / 1000) * 1000, COUNT(*) FROM big GROUP BY 1 ORDER BY 1 DESC # 100 # 99000|10000 # 2100 # 202
          SELECT CAST(TIMESTAMP_SECONDS(score) AS DATE), COUNT(member) FROM big WHERE score >= [400] GROUP BY 1 # 2 # 1970-01-01|860000 # 2002 # 6
          SELECT score, COUNT(*) FROM leaderboards.flat GROUP BY score # 4 # 3|1 # 2004 # 6
          SELECT FLOOR(score / CAST(50 AS DOUBLE)), COUNT(*) FROM big WHERE score < [500] GROUP BY 1 # 10 # 0|500 # 5000 # 1
          SELECT members, max_score FROM sys.keys WHERE key = ['big'] # 1 # 1000000|99999 # 0 # 1
          """)
  void readsOnlyWhatItNeeds(
      String marked, int rows, String firstRow, long entries, long mostCalls) {
    Matcher values = MARKED_VALUE.matcher(marked);
    Object[] arguments = values.results().map(value -> parse(value.group(1))).toArray();
    for (boolean bound : new boolean[] {false, true}) {
      List<String> result =
          bound ? sql.query(values.replaceAll("?"), arguments) : sql.query(values.replaceAll("$1"));

      assertThat(result).hasSize(rows).first().isEqualTo(firstRow);
      assertThat(sql.store.entries).as("entries read").isEqualTo(entries);
      assertThat(sql.store.calls).as("calls to the store").isLessThanOrEqualTo(mostCalls);
      assertThat(sql.store.listings).as("listings of the keyspace").isZero();
    }
  }

  private static Object parse(String literal) {
    return literal.startsWith("'") ? literal.replace("'", "") : new BigDecimal(literal);
  }

  @Test
  void aLongInListIsOneBatchOfLookUps() {
    String members =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "'" + SqlFixture.member(i * 50) + "'")
            .collect(Collectors.joining(", "));

    assertThat(sql.query("SELECT member FROM big WHERE member IN (" + members + ")"))
        .hasSize(20_000);
    assertThat(sql.store.entries).isEqualTo(20_000);
    assertThat(sql.store.calls).isEqualTo(1);
  }

  @Test
  void aKeyPatternReadsOnlyTheSetsThatMatch() {
    assertThat(sql.query("SELECT SUM(score) FROM sys.entries WHERE key LIKE ?", "daily:_"))
        .containsExactly("13");
    assertThat(sql.store.entries).isEqualTo(3);
    assertThat(sql.store.listings).isEqualTo(1);
  }

  @Test
  void theWinnerOfEachBoardIsOneEntryOfEach() {
    assertThat(
            sql.query(
                "SELECT e.member FROM sys.keys k JOIN sys.entries e ON e.key = k.key AND e.rank = k.members - 1"))
        .containsExactly("m0999999", "b", "a", "m0099999", "nobody");
    assertThat(sql.store.entries).isEqualTo(5);
  }

  @Test
  void aToolsProbeReadsNothing() {
    assertThat(
            sql.query(
                "SELECT * FROM (SELECT score, COUNT(*) c FROM big GROUP BY score) q WHERE 1 = 0"))
        .isEmpty();
    assertThat(sql.store.entries).isZero();
  }

  @Test
  void aScanIsReadOnlyAsFarAsItsRowsAre() {
    sql.store.reset();
    Rows rows = sql.prepare("SELECT * FROM big").query(List.of(), sql.execution());

    rows.next();
    assertThat(rows.next()).isTrue();
    assertThat(sql.store.entries).isEqualTo(2);
  }

  @Test
  void ranksAreAskedForOnlyWhenSelected() {
    sql.query("SELECT UPPER(member) FROM big WHERE rank < 9 AND member LIKE '%1' ORDER BY member");
    assertThat(sql.store.scans).singleElement().matches(scan -> !scan.withRanks());
  }

  @Test
  void withoutPushDownTheSameQueryReadsTheWholeSet() {
    try (SqlFixture plain = new SqlFixture(new SqlOptions("*", false, false))) {
      plain.fill("k", 1000, i -> i);

      assertThat(plain.query("SELECT member FROM k WHERE score = 7")).containsExactly("m0000007");
      assertThat(plain.store.entries).isEqualTo(1000);
    }
  }
}
