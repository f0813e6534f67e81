package dev.zset.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Cancellation;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifterTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          SELECT a FROM k WHERE s BETWEEN -1.5 AND 17E+307 LIMIT 3; # SELECT a FROM ?key0 WHERE s BETWEEN ? AND ? LIMIT ?
          SELECT a FROM k WHERE m IN ('a', ?, NULL, -2) OR m<>'b' # SELECT a FROM ?key0 WHERE m IN ( ?list ) OR m <> ?
          SELECT a = 1 FROM k GROUP BY a = 1 HAVING a > 2 ORDER BY 1 # SELECT a = 1 FROM ?key0 GROUP BY a = 1 HAVING a > 2 ORDER BY 1
          SELECT a FROM k WHERE 1 = 0 AND s > 1 + 2 AND s > '1'::int # SELECT a FROM ?key0 WHERE 1 = 0 AND s > 1 + 2 AND s > '1' :: int
          SELECT a FROM k WHERE t > DATE '2024-01-01' AND m = X'ff' # SELECT a FROM ?key0 WHERE t > DATE '2024-01-01' AND m = X'ff'
          SELECT a FROM k WHERE POSITION(m IN ('a')) > 0 # SELECT a FROM ?key0 WHERE POSITION ( m IN ( 'a' ) ) > ?
          INSERT INTO k VALUES ('a', 1), ('b', CAST(2 AS DECIMAL(9, 2))) # INSERT INTO ?key0 VALUES ( ? , ? ) , ( ? , CAST ( 2 AS DECIMAL ( 9 , 2 ) ) )
          UPDATE k SET score = score + 5 WHERE m = 'a' # UPDATE ?key0 SET score = score + ? WHERE m = ?
          SELECT /* '?' */ `a"b`, '--' FROM "it's" -- ? # SELECT `a"b` , '--' FROM ?key0
          SELECT * FROM (SELECT TOP 2 a FROM k ORDER BY a) q # SELECT * FROM ( SELECT TOP ? a FROM ?key0 ORDER BY a ) q
          SELECT "k"."a" FROM "k" "k" JOIN j ON j.a = k.a # SELECT ?key0 . "a" FROM ?key0 ?key0 JOIN ?key1 ON ?key1 . a = ?key0 . a
          SELECT k.a + 1, j FROM k, j, m, M # SELECT k . a + 1 , j FROM k , j , m , M
          SELECT a FROM k WHERE r < 2.00000000000000000001 # SELECT a FROM ?key0 WHERE r < ?
          SELECT top FROM {oj a LEFT JOIN b ON x LIKE y {escape '!'}} # SELECT top FROM { oj ?key0 LEFT JOIN ?key1 ON x LIKE y { escape '!' } }
          DROP TABLE IF EXISTS zsets."k" CASCADE # DROP TABLE IF EXISTS zsets . ?key0 CASCADE
          MERGE INTO k (member, score) KEY (member) SELECT * FROM j # MERGE INTO ?key0 ( member , score ) KEY ( member ) SELECT * FROM ?key1
          WITH k AS (TABLE j) SELECT * FROM k # WITH k AS ( TABLE ?key0 ) SELECT * FROM k
          """)
  void liftsOnlyWhatASlotCanStandFor(String sql, String fingerprint) {
    assertThat(ParsedStatement.of(sql, new Cancellation()).fingerprint().strip())
        .isEqualTo(fingerprint);
  }

  @Test
  void slotsKeepEachValueAndEachParametersNumber() {
    ParsedStatement statement =
        ParsedStatement.of(
            "SELECT TOP ? a FROM k WHERE m = 'o''neil;' AND s IN (?, 3000000000) AND s > -0.50",
            new Cancellation());

    assertThat(statement.parameterCount()).isEqualTo(2);
    assertThat(statement.slots())
        .containsExactly(
            new Slot.Argument(0),
            new Slot.Literal("o'neil;"),
            new Slot.InList(List.of(new Slot.Argument(1), new Slot.Literal(3_000_000_000L))),
            new Slot.Literal(new BigDecimal("-0.50")));
  }
}
