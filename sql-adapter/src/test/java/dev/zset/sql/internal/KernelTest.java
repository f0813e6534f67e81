package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.execute.vector.Batch;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An expression must give the same for batches, as under DISTINCT, as it does for single rows. */
class KernelTest {
  private static final List<String> PIECES =
      List.of("a", "b", "ab", "aab", "é", "雪", "%", "\0", "abababab", "\uDC80");
  private static final double[] SCORES = {
    0,
    -0.0,
    1,
    -1,
    96.99999999999999,
    97,
    0.1,
    1e-320,
    0x1p52 - 1,
    0x1p53,
    1e300,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  @AutoClose private static final SqlFixture SQL = load();

  private static SqlFixture load() {
    SqlFixture sql = new SqlFixture();
    Random random = new Random(1);
    Map<String, Double> scores = new HashMap<>();
    for (int i = 0; i < 4000; i++) {
      String member =
          random
              .ints(random.nextInt(7), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      scores.put(
          member,
          random.nextBoolean()
              ? SCORES[random.nextInt(SCORES.length)]
              : Math.scalb(random.nextGaussian(), random.nextInt(56)));
    }
    List<ScoredMember> entries = new ArrayList<>();
    scores.forEach((member, score) -> entries.add(new ScoredMember(Text.encode(member), score)));
    sql.store.write(new Write.Put(Text.encode("t"), entries), sql.cancellation);
    return sql;
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "MOD(score, 97), MOD(score, 0.3), MOD(score, -3), MOD(score, 1), MOD(score, 4503599627370495), MOD(rank - 9, 7)",
        "score + rank, score - score, score * 0, score / 3, rank * 3 - 1, rank / 7, score + NULLIF(rank, 5)",
        "FLOOR(score), CEIL(score), FLOOR(rank / 2e0), CAST(rank AS DOUBLE)",
        "score < 1, score = 0, score - score >= 0, score - score = score * 0, rank <> 7, rank > 7.5, score <= rank",
        "member < 'ab', member >= 'abababab', member = '', member > 'é', member = member",
        "member < 'ababababb', member > 'ababababababababa', member <= 'a' || CHR(0), member < 'abababab雪'",
        "member LIKE '%ab%', member LIKE 'a%', member LIKE '%b', member NOT LIKE 'a%é%ab', member LIKE '%'",
        "member LIKE 'ab%ab', member LIKE '%aa%%雪%b%', member LIKE '%a_b%', member LIKE '%\\%%', member NOT LIKE '%雪é%'",
        "score <> 0 AND 1 / score > 0, score = 0 OR 1 / score > 0, NULLIF(rank, 3) > 2 AND score < 0, NULLIF(rank, 3) > 9 OR score > 0"
      })
  void batchesAgreeWithRows(String expressions) {
    String select = "SELECT " + expressions + ", MOD(rank, 100000) AS k FROM t";

    assertThat(SQL.query(select.replace("SELECT", "SELECT DISTINCT")))
        .hasSizeGreaterThan(2 * Batch.MAX_ROWS)
        .isEqualTo(SQL.query(select));
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "member",
        "member DESC",
        "score - score DESC, member",
        "NULLIF(MOD(rank, 900), 899), member"
      })
  void theTopRowsAreTheFirstOfAllSorted(String order) {
    String select = "SELECT member FROM t ORDER BY " + order;

    assertThat(SQL.query(select + " LIMIT 20")).isEqualTo(SQL.query(select).subList(0, 20));
  }
}
