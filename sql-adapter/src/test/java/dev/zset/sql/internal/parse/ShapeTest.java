package dev.zset.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.store.internal.Cancellation;
import java.math.BigDecimal;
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
          "-0.0",
          "-2147483648",
          "007",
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
          "E'\\''",
          "\"a\"",
          "NULL",
          "?",
          "x",
          "");

  private static final List<String> NAMES =
      List.of(
          "k",
          "K",
          "j",
          "day1",
          "\"k\"",
          "`j`",
          "\"a:b\"",
          "\"a\"\"b\"",
          "\"\"",
          "a",
          "s",
          "A",
          "day",
          "select",
          "sys",
          "é",
          "k j",
          "1k",
          "k.j",
          "x'",
          "\"a\nb\"",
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
        "SELECT a FROM @ WHERE s > #",
        "SELECT @.a FROM @ JOIN zsets.@ USING (s)",
        "SELECT @.a + 1 FROM @ AS @",
        "WITH j AS (TABLE @) SELECT * FROM @,@",
        "DELETE FROM @ WHERE @.m IN (SELECT m FROM @)",
      })
  void aStatementReadsTheSameWhateverCameBefore(String pattern) {
    Random random = new Random(pattern.hashCode());
    for (int i = 0; i < 3000; i++) {
      String sql =
          Pattern.compile("[#@]")
              .matcher(pattern)
              .replaceAll(
                  hole -> {
                    List<String> choices = hole.group().equals("#") ? FILLINGS : NAMES;
                    return Matcher.quoteReplacement(choices.get(random.nextInt(choices.size())));
                  });
      assertThat(describe(() -> parse(sql)))
          .as(sql)
          .isEqualTo(describe(() -> ParsedStatement.parse(sql, true, new Cancellation())));
    }
  }

  @Test
  void newLiteralsAndKeysShareTheReadingOfTheLastStatement() {
    ParsedStatement first = parse("SELECT * FROM day1 WHERE s > 1 AND m IN ('a', -2)");
    parse("SELECT * FROM day1 WHERE t > 1 AND m IN ('a', -2)");

    ParsedStatement next = parse("SELECT * FROM day2 WHERE s > 2.5 AND m IN ('b''c', -30)");

    assertThat(next.fingerprint()).isSameAs(first.fingerprint());
    assertThat(next.keys()).containsExactly("day2");
    assertThat(next.slots())
        .containsExactly(
            new Slot.Literal(new BigDecimal("2.5")),
            new Slot.InList(List.of(new Slot.Literal("b'c"), new Slot.Literal(-30))));
  }

  private static ParsedStatement parse(String sql) {
    return ParsedStatement.of(sql, new Cancellation());
  }

  private static Object describe(Supplier<ParsedStatement> reader) {
    try {
      ParsedStatement statement = reader.get();
      return List.of(
          statement.fingerprint(),
          statement.slots(),
          statement.keys(),
          statement.tables(),
          statement.parameterCount());
    } catch (SqlFailure e) {
      return e.getMessage();
    }
  }
}
