package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.store.internal.Cancellation;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a statement says of itself before it runs. */
class DescriptionTest {
  @AutoClose final SqlFixture sql = new SqlFixture();

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      textBlock =
          """
          SELECT * FROM k WHERE score > ? AND member IN (?, ?) AND rank < ? LIMIT ? # DOUBLE VARCHAR VARCHAR BIGINT BIGINT
          SELECT TOP (?) ? FROM k WHERE score > ? # BIGINT VARCHAR DOUBLE
          UPDATE k SET score = ?, member = ? WHERE rank = ? # DOUBLE VARCHAR BIGINT
          INSERT INTO k (score, member) VALUES (?, ?) # DOUBLE VARCHAR
          SELECT * FROM k WHERE score > UNIX_SECONDS(?) AND rank < ? # TIMESTAMP BIGINT
          SELECT ? + ? # DOUBLE DOUBLE
          """)
  void parametersTakeTheTypeOfTheirContext(String statement, String types) {
    assertThat(
            sql.prepare(statement).parameters(new Cancellation()).stream()
                .map(parameter -> parameter.type().name())
                .collect(Collectors.joining(" ")))
        .isEqualTo(types);
  }

  @Test
  void columnsHaveLabelsTypesAndOrigins() {
    List<Column> columns =
        sql.prepare(
                "SELECT a.member, b.member, a.rank AS r, a.score * 2 FROM \"A\" a LEFT JOIN leaderboards.b b ON a.score = b.score")
            .columns(new Cancellation());

    assertThat(columns)
        .containsExactly(
            new Column(
                "member",
                ColumnType.VARCHAR,
                false,
                0,
                0,
                new Column.Origin("zsets", "A", "member", true)),
            new Column(
                "member",
                ColumnType.VARCHAR,
                true,
                0,
                0,
                new Column.Origin("leaderboards", "b", "member", false)),
            new Column(
                "r",
                ColumnType.BIGINT,
                false,
                0,
                0,
                new Column.Origin("zsets", "A", "rank", false)),
            Column.of("a.score * 2", ColumnType.DOUBLE, false));
  }

  @Test
  void aNumberThatEndsInItsPointIsLabelledAsInH2() {
    assertThat(sql.prepare("SELECT 1., score / 100. FROM a").columns(new Cancellation()))
        .extracting(Column::label)
        .containsExactly("1", "score / 100");
  }

  @Test
  void aStarOverAJoinRepeatsNames() {
    assertThat(
            sql.prepare("SELECT *, b.score AS score9 FROM a JOIN b USING (member)")
                .columns(new Cancellation()))
        .extracting(Column::label)
        .containsExactly("member", "score", "rank", "score", "rank", "score9");
  }

  @Test
  void aNumberKeepsItsFractionHoweverItIsBound() {
    assertThat(
            sql.query(
                "SELECT 3 * ?, 7 / ?, 7 / ?", "1.5", new BigDecimal("2.0"), new BigDecimal("2")))
        .containsExactly("4.5|3.5|3");
  }

  @Test
  void theColumnNamesAreNotReserved() {
    assertThat(sql.session.reservedWords())
        .contains("SELECT")
        .doesNotContain("MEMBER", "RANK", "KEY", "KEYS");
  }
}
