package dev.zset.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementTextTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          SELECT a FROM k WHERE s BETWEEN -1.5 AND 17E+307 LIMIT 3; # SELECT a FROM k WHERE s BETWEEN ? AND ? LIMIT ?
          SELECT a FROM k WHERE m IN ('a', ?, NULL, -2) OR m<>'b' # SELECT a FROM k WHERE m IN ( ?) OR m<> ?
          SELECT a = 1 FROM k GROUP BY a = 1 HAVING a > 2 ORDER BY 1 # SELECT a = 1 FROM k GROUP BY a = 1 HAVING a > 2 ORDER BY 1
          SELECT a FROM k WHERE 1 = 0 AND s > 1 + 2 AND s > '1'::int # SELECT a FROM k WHERE 1 = 0 AND s > 1 + 2 AND s > CAST ( '1' AS int )
          SELECT a FROM k WHERE t > DATE '2024-01-01' AND m = X'ff' # SELECT a FROM k WHERE t > DATE '2024-01-01' AND m = X'ff'
          SELECT a FROM k WHERE r < 2.00000000000000000001 # SELECT a FROM k WHERE r < 2.00000000000000000001
          INSERT INTO k VALUES ('a', 1), ('b', CAST(2 AS DECIMAL(9, 2))) # INSERT INTO k VALUES ( ?, ?), ( ?, CAST(2 AS DECIMAL(9, 2)))
          UPDATE k SET score = score + 5 WHERE m = 'a' # UPDATE k SET score = score + ? WHERE m = ?
          SELECT /* '?' */ `a"b`, '--' FROM "it's" -- ? # SELECT "a""b", '--' FROM "it's"
          SELECT * FROM (SELECT TOP 2 a FROM k ORDER BY a) q # SELECT * FROM (SELECT a FROM k ORDER BY a LIMIT ?) q
          SELECT top FROM {oj a LEFT JOIN b ON x LIKE y {escape '!'}} # SELECT top FROM a LEFT JOIN b ON x LIKE y escape '!'
          DROP TABLE IF EXISTS zsets."k" CASCADE # DELETE FROM zsets."k"
          MERGE INTO k (member, score) KEY (member) SELECT * FROM j # UPSERT INTO k (member, score) SELECT * FROM j
          """)
  void liftsOnlyWhatAParameterCanStandFor(String sql, String text) {
    assertThat(StatementText.of(sql).text()).isEqualTo(text);
  }

  @Test
  void slotsKeepEachValueAndEachParametersNumber() {
    StatementText text =
        StatementText.of(
            "SELECT TOP ? a FROM k WHERE m = 'o''neil;' AND s IN (?, 3000000000) AND s > -0.5");

    assertThat(text.parameterCount()).isEqualTo(2);
    assertThat(text.slots())
        .containsExactly(
            new Slot.Literal("o'neil;"),
            new Slot.InList(List.of(new Slot.Argument(1), new Slot.Literal(3_000_000_000L))),
            new Slot.Literal(-0.5),
            new Slot.Argument(0));
  }
}
