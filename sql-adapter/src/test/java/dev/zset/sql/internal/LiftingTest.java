package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.Schema;
import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.sql.internal.parse.ParsedStatement;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs each generated statement twice: through the caches with its literals and keys lifted, and
 * planned anew as it is written. Rows, counts, labels, types, warnings and errors must agree.
 */
class LiftingTest {
  private static final int STATEMENTS = Integer.getInteger("lifting.statements", 60);
  private static final long SEED = Long.getLong("lifting.seed", 1);

  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "2",
          "7",
          "007",
          "-1",
          "+2",
          "- 3",
          "1.",
          "1.1",
          "1.10",
          "1.50",
          "2.5",
          ".5",
          "-0.0",
          "2.0",
          "1e0",
          "25E-1",
          "1.1e0",
          "1e300",
          "2147483648",
          "-2147483648",
          "9007199254740993",
          "9223372036854775808",
          "1234567890123456.72",
          "2.00000000000000000001",
          "(2)",
          "-(1)",
          "DECIMAL '1.10'");
  private static final List<String> TEXTS =
      List.of(
          "'1'",
          "'1.10'",
          "'2.5'",
          "' 7'",
          "'a'",
          "'it''s'",
          "E'it\\'s'",
          "E'\\x61'",
          "N'a'",
          "U&'\\0061'",
          "''",
          "'%'",
          "'1%'",
          "'--'",
          "'/*'",
          "'?'",
          "'雪'",
          "'1'\n'.10'",
          "'2024-01-02'",
          "'true'");
  private static final List<String> OTHERS = List.of("NULL", "TRUE", "X'61'", "DATE '2024-01-02'");
  private static final List<String> KEYS =
      List.of(
          "ids",
          "\"ids\"",
          "`ids`",
          "IDS",
          "names",
          "zsets.names",
          "\"a:b\"",
          "score",
          "dual",
          "sys",
          "missing",
          "leaderboards.ids",
          "day");
  private static final List<String> GAPS =
      List.of(
          " ",
          " ",
          " ",
          " ",
          " ",
          " ",
          " ",
          " ",
          " ",
          " ",
          " ",
          " ",
          "\n",
          " /* ' ? */ ",
          " -- \" 1\n",
          "\u00a0");
  private static final List<String> TESTED =
      List.of(
          "member",
          "score",
          "score * 2",
          "CAST(member AS DECIMAL(20, 2))",
          "LENGTH(member)",
          "CAST(score AS REAL)",
          "score > 1",
          "CAST(TIMESTAMP_SECONDS(1704153600) AS DATE)");

  @AutoClose final SqlFixture lifted = new SqlFixture();
  @AutoClose final SqlFixture written = new SqlFixture();

  /** $ is any literal, # a number, @ a key, and ~ the expression that is tested. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM @ WHERE ~ = $",
        "SELECT member, score + # FROM @ WHERE ~ < $ OR ~ >= $",
        "SELECT member FROM @ WHERE ~ BETWEEN $ AND $",
        "SELECT member FROM ids WHERE ~ IN ($)",
        "SELECT member FROM ids WHERE ~ IN ($, $)",
        "SELECT member FROM ids WHERE ~ NOT IN (#, #, $)",
        "SELECT member FROM ids WHERE rank IN (#, $) OR rank > #",
        "SELECT member FROM @ WHERE member LIKE $ LIMIT # OFFSET #",
        "SELECT TOP # member FROM ids WHERE (score, member) > (#, $)",
        "SELECT member FROM @ WHERE POSITION(member IN ($)) > # AND CASE ~ WHEN $ THEN TRUE END",
        "SELECT ids.member, b.score FROM @ ids JOIN @ b ON ids.member = b.member AND b.score <> $",
        "SELECT ids.score * #, names.member FROM ids, names WHERE names.rank = #",
        "SELECT score = $, COUNT(*) FROM @ WHERE score <> # GROUP BY 1 HAVING COUNT(*) > #",
        "SELECT (SELECT COUNT(*) FROM @ WHERE ~ > $) FROM sys.keys WHERE key = $ OR key = 'ids'",
        "WITH ids AS (SELECT * FROM @ WHERE score <= #) SELECT * FROM @",
        "INSERT INTO @ VALUES ($, $)",
        "UPSERT INTO ids (score, member) VALUES (#, $), ($, #)",
        "UPDATE @ SET score = score + $ WHERE member = $",
        "UPDATE ids SET member = $, score = $ WHERE rank = #",
        "UPDATE ids SET score = rank - #",
        "DELETE FROM @ WHERE ~ = $",
        "MERGE INTO ids USING @ o ON ids.member = o.member AND o.score > $ WHEN MATCHED THEN DELETE",
      })
  void liftingChangesNothing(String pattern) {
    Random random = new Random(SEED * 31 + pattern.hashCode());
    List<String> differences = new ArrayList<>();
    String spaced = pattern;
    for (int i = 0; i < STATEMENTS; i++) {
      // The text around the holes stays for a while, so that shapes and plans are found again.
      if (i % 6 == 0) {
        spaced = replace(pattern, "[ ~]", hole -> pick(hole.equals("~") ? TESTED : GAPS, random));
      }
      String sql = replace(spaced, "[$#@]", hole -> pick(choices(hole, random), random));
      List<Object> actual = outcome(lifted, () -> ParsedStatement.of(sql, new Cancellation()));
      List<Object> expected =
          outcome(written, () -> ParsedStatement.parse(sql, false, new Cancellation()));
      if (!actual.equals(expected)) {
        List<Object> common = actual.stream().filter(expected::contains).toList();
        actual.removeAll(common);
        expected.removeAll(common);
        differences.add(sql.replace("\n", "\\n") + " gave " + actual + ", not " + expected);
      }
    }
    assertThat(differences).isEmpty();
  }

  private static List<String> choices(String hole, Random random) {
    if (hole.equals("@")) {
      return KEYS;
    }
    int kind = hole.equals("#") ? 0 : random.nextInt(10);
    return kind < 5 ? NUMBERS : kind < 9 ? TEXTS : OTHERS;
  }

  private static String replace(String text, String holes, UnaryOperator<String> filling) {
    return Pattern.compile(holes)
        .matcher(text)
        .replaceAll(hole -> Matcher.quoteReplacement(filling.apply(hole.group())));
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<Object> outcome(SqlFixture sql, Supplier<ParsedStatement> parser) {
    sql.raw("FLUSHDB");
    sql.raw("ZADD ids 1 1 1.1 1.10 2 1.1 2.5 7 7 2.5 0 1234567890123456.71 -1 1234567890123456.72");
    sql.raw("ZADD names 1 a 2 it's 2.5 雪 9007199254740992 1");
    sql.raw("ZADD a:b 1 a");
    sql.raw("ZADD score 3 2");
    sql.warnings.clear();
    List<Object> seen = new ArrayList<>();
    try {
      SqlStatement statement =
          ((DefaultSqlSession) sql.session).prepare(parser.get(), Schema.ZSETS);
      if (statement.isQuery()) {
        Rows rows = statement.query(List.of(), sql.execution());
        seen.add(rows.columns());
        while (rows.next()) {
          seen.add(
              IntStream.range(0, rows.columns().size())
                  .mapToObj(rows::get)
                  .map(value -> Arrays.deepToString(new Object[] {value}))
                  .toList());
        }
      } else {
        seen.add(statement.update(List.of(), sql.execution()));
      }
      seen.add(List.copyOf(sql.warnings));
    } catch (SqlFailure e) {
      seen = new ArrayList<>(List.of(e.state()));
    } catch (StoreException e) {
      seen = new ArrayList<>(List.of(e.kind()));
    }
    seen.add(sql.query("SELECT * FROM sys.entries"));
    return seen;
  }
}
