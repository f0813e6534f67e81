package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No statement here may be quadratic. Work is counted at two sizes, and never timed. */
class GrowthTest {
  private static final int SMALL = 600;
  private static final int FACTOR = 4;

  @AutoClose private static final SqlFixture FEW = boards(SMALL);
  @AutoClose private static final SqlFixture MANY = boards(FACTOR * SMALL);

  private static SqlFixture boards(int size) {
    SqlFixture sql = new SqlFixture();
    Random random = new Random(size);
    sql.fill("big", size, i -> random.nextInt(1_000_000));
    sql.fill("old_big", size, i -> random.nextInt(1_000_000));
    sql.fill("ev", size, i -> 1_740_787_200 + random.nextInt(31 * 86_400));
    for (int group = 0; group < 10; group++) {
      sql.fill("g:" + group, size / 10, i -> random.nextInt(1_000_000));
    }
    return sql;
  }

  static Stream<String> statements() {
    Stream<String> windows =
"""
COUNT(*) OVER (ORDER BY score RANGE BETWEEN 86400 PRECEDING AND CURRENT ROW)
SUM(score) OVER (ORDER BY score ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)
MEDIAN(score) OVER (ORDER BY rank)
MEDIAN(score) OVER (ORDER BY member RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)
MIN(member) OVER (ORDER BY score RANGE BETWEEN 500000 PRECEDING AND 500000 FOLLOWING)
STDDEV(score) OVER (ORDER BY rank ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW)
AVG(score) OVER (ORDER BY MOD(rank, 7) GROUPS BETWEEN 2 PRECEDING AND 2 FOLLOWING EXCLUDE TIES)
COUNT(DISTINCT MOD(score, 1000)) OVER (ORDER BY score RANGE 500000 PRECEDING)
MODE() WITHIN GROUP (ORDER BY MOD(score, 50)) OVER (ORDER BY score RANGE 500000 PRECEDING)
LAST_VALUE(NULLIF(rank = 0, FALSE)) IGNORE NULLS OVER (ORDER BY score, member)
LEAD(NULLIF(rank = 0, FALSE)) IGNORE NULLS OVER (ORDER BY score, member)
NTH_VALUE(score, 100000) OVER (ORDER BY score)
"""
            .lines()
            .map(call -> "SELECT MAX(s) FROM (SELECT " + call + " s FROM ev) t");
    Stream<String> others =
"""
big WHERE (member, score) NOT IN (SELECT member, score FROM old_big)
big WHERE (NULLIF(MOD(rank, 3), 0), score) NOT IN (SELECT NULLIF(MOD(rank, 5), 0), score FROM old_big)
big WHERE (member, score) = ANY (SELECT member, score FROM old_big)
big WHERE score * 0 - 1 < ALL (SELECT score FROM old_big)
big a LEFT JOIN old_big b ON (a.member = b.member OR a.member IS NULL AND b.member IS NULL)
big a JOIN old_big b ON a.member IS NOT DISTINCT FROM b.member
big a FULL JOIN old_big b ON NULLIF(a.rank, 1) IS NOT DISTINCT FROM NULLIF(b.rank, 2)
big a JOIN old_big b ON NOT (NULLIF(a.rank, 1) IS DISTINCT FROM NULLIF(b.score, 2))
big a JOIN old_big b ON (NULLIF(a.rank, 1) IS NULL AND NULLIF(b.rank, 2) IS NULL) OR NULLIF(a.rank, 1) = NULLIF(b.rank, 2)
big a JOIN old_big b ON (a.member, a.score) IS NOT DISTINCT FROM (b.member, b.score)
sys.entries e WHERE key IN ('g:1', 'g:2') AND score > (SELECT AVG(score) FROM sys.entries x WHERE x.key = e.key)
big a WHERE score > (SELECT AVG(score) FROM big b WHERE MOD(b.rank, 7) = MOD(a.rank, 7))
big a WHERE score = (SELECT score FROM big b WHERE RIGHT(b.member, 1) = RIGHT(a.member, 1) ORDER BY score DESC LIMIT 1)
big a WHERE score IN (SELECT score FROM old_big b WHERE MOD(b.rank, 3) = MOD(a.rank, 3))
big a WHERE NOT EXISTS (SELECT 1 FROM old_big b WHERE SPLIT_PART(b.member, 'm', 2) = SPLIT_PART(a.member, 'm', 2))
big a WHERE NOT EXISTS (SELECT 1 FROM big b WHERE MOD(b.rank, 3) = MOD(a.rank, 3) AND b.score > a.score)
big a WHERE EXISTS (SELECT 1 FROM old_big b JOIN ev e USING (member) WHERE UPPER(member) = UPPER(a.member))
big a, LATERAL (SELECT score FROM old_big b WHERE UPPER(b.member) = UPPER(a.member)) t
big a, LATERAL (SELECT AVG(score) m FROM old_big b WHERE MOD(b.rank, 3) = MOD(a.rank, 3)) t WHERE a.score > t.m
big a LEFT JOIN big b ON b.score > a.score WHERE b.member IS NULL
big a LEFT JOIN big b ON MOD(b.rank, 3) = MOD(a.rank, 3) AND b.member < a.member WHERE b.score IS NULL
"""
            .lines()
            .map(from -> "SELECT COUNT(*) FROM " + from);
    return Stream.concat(windows, others);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("statements")
  void workGrowsAlmostAsTheDataDoes(String statement) {
    assertThat(work(MANY, statement)).isLessThanOrEqualTo(work(FEW, statement) * FACTOR * 3 / 2);
  }

  @Test
  void aQuadraticStatementIsNoticed() {
    String statement = "SELECT COUNT(*) FROM `g:1` a JOIN `g:2` b ON MOD(a.score + b.score, 7) = 0";

    assertThat(work(MANY, statement)).isGreaterThan(work(FEW, statement) * FACTOR * 3);
  }

  @Test
  void aCrossJoinUnderALimitReadsFewRows() {
    assertThat(work(MANY, "SELECT * FROM big, old_big, ev LIMIT 5")).isLessThan(100);
  }

  /** The fixture's store is read as a remote one is, and each call would be a round trip. */
  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "SELECT member, (SELECT score FROM old_big b WHERE b.member = a.member) FROM big a",
        "SELECT member, (SELECT place FROM leaderboards.old_big b WHERE b.member = a.member) FROM big a",
        "SELECT SUM((SELECT COUNT(*) FROM old_big b WHERE b.score > a.score)) FROM big a",
        "SELECT member FROM big a WHERE NOT EXISTS (SELECT 1 FROM old_big b WHERE b.member = a.member AND b.score > a.score)",
        "SELECT (SELECT member FROM old_big b WHERE b.score > a.score ORDER BY score LIMIT 1) FROM big a",
        "SELECT (SELECT AVG(score) FROM big b WHERE b.rank BETWEEN a.rank - 2 AND a.rank) FROM big a",
        "SELECT t.member FROM big a, LATERAL (SELECT member FROM old_big b WHERE b.score > a.score ORDER BY score LIMIT 2) t",
        "SELECT b.member FROM big a JOIN old_big b ON b.rank BETWEEN a.rank AND a.rank + 1"
      })
  void correlatedReadsShareRoundTrips(String statement) {
    assertThat(FEW.query(statement)).isNotEmpty();
    assertThat(FEW.store.calls).isLessThan(SMALL / 15);
  }

  private static long work(SqlFixture sql, String statement) {
    sql.store.reset();
    QueryRows rows = (QueryRows) sql.prepare(statement).query(List.of(), sql.execution());
    long returned = 0;
    while (rows.next()) {
      returned++;
    }
    return returned + rows.steps() + sql.store.entries + sql.store.calls;
  }
}
