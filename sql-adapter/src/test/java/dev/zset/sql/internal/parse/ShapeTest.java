package dev.zset.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.api.SqlFailure;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {
  private static final List<String> FILLINGS =
      List.of(
          "1",
          "27",
          "3000000000",
          "99999999999999999999",
          "0.5",
          ".5",
          "5.",
          "1e3",
          "1e999",
          "2e",
          "2.00000000000000000001",
          "-4",
          "1 OR 2",
          "1--",
          "'a'",
          "''",
          "'o''neil'",
          "'1 day'",
          "'a' 'b'",
          "'--'",
          "'",
          "' OR m = '",
          "\"a\"",
          "NULL",
          "?",
          "x",
          "");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT a FROM k WHERE s BETWEEN # AND -# LIMIT #",
        "SELECT # FROM k WHERE m IN (#, NULL, ?, -#)",
        "SELECT a FROM k WHERE s BETWEEN# AND#",
        "SELECT TOP # a FROM k WHERE s>#",
        "SELECT a FROM k WHERE s = # FETCH FIRST ROW ONLY",
        "SELECT a FROM k WHERE t > NOW() - INTERVAL # AND m = N# AND s = #::int",
        "SELECT a FROM day# WHERE m = # -- #",
        "EXPLAIN UPSERT INTO k VALUES (#,#);",
        "UPDATE k SET score = score -# WHERE member = #",
      })
  void aStatementReadsTheSameWhateverCameBefore(String pattern) {
    Random random = new Random(pattern.hashCode());
    for (int i = 0; i < 3000; i++) {
      String sql =
          Pattern.compile("#")
              .matcher(pattern)
              .replaceAll(
                  hole -> Matcher.quoteReplacement(FILLINGS.get(random.nextInt(FILLINGS.size()))));
      assertThat(describe(() -> StatementText.of(sql)))
          .as(sql)
          .isEqualTo(describe(() -> StatementText.read(sql, true)));
    }
  }

  @Test
  void newLiteralsShareTheReadingOfTheLastStatement() {
    StatementText first = StatementText.of("SELECT * FROM day1 WHERE s > 1 AND m IN ('a', -2)");
    StatementText.of("SELECT * FROM day2 WHERE s > 1 AND m IN ('a', -2)");
    StatementText next =
        StatementText.of("SELECT * FROM day1 WHERE s > 2.5 AND m IN ('b''c', -30)");

    assertThat(next.text()).isSameAs(first.text());
    assertThat(next.slots())
        .containsExactly(
            new Slot.Literal(2.5),
            new Slot.InList(List.of(new Slot.Literal("b'c"), new Slot.Literal(-30))));
  }

  private static Object describe(Supplier<StatementText> reader) {
    try {
      StatementText text = reader.get();
      return List.of(
          text.text(),
          text.slots(),
          text.parameterCount(),
          text.syntaxErrorAt(1, text.text().length()).getMessage());
    } catch (SqlFailure e) {
      return e.getMessage();
    }
  }
}
