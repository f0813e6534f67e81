package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.parse.Parser;
import dev.zset.sql.internal.parse.SqlGrammarConstants;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wherever H2 takes a word of our grammar for a name, so do we, unless we say it is reserved. */
class KeywordsAsNamesTest {
  private static final List<String> WORDS =
      Stream.of(SqlGrammarConstants.tokenImage)
          .filter(image -> image.matches("\"[A-Z][A-Z_0-9]*\""))
          .map(image -> image.substring(1, image.length() - 1))
          .filter(word -> !Parser.reservedWords().contains(word))
          .map(word -> word.toLowerCase(Locale.ROOT))
          .toList();

  @AutoClose static Connection ours;
  @AutoClose static H2Model h2;

  @BeforeAll
  static void load() throws SQLException {
    ours = DriverManager.getConnection("jdbc:zset:mem:");
    h2 = new H2Model();
    String insert = "INSERT INTO a (member, score) VALUES ('ivy', 7)";
    try (Statement statement = ours.createStatement()) {
      statement.execute(insert);
    }
    h2.execute(insert);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT score §, member LIKE 'i%' §, COUNT(*) §, score::int §, 'x' § FROM a GROUP BY member",
        "SELECT 1 + 1 §",
        "SELECT § FROM (SELECT score § FROM a) t WHERE § > 0 AND 7 = § ORDER BY § DESC",
        "SELECT SUM(§), TRIM(§), 7 BETWEEN § AND § FROM (VALUES 7) t (§) GROUP BY §",
        "SELECT SUM(§) OVER (PARTITION BY § ORDER BY §), CASE § WHEN § THEN § END FROM (VALUES 7) t (§)",
        "SELECT §.score FROM a § JOIN a b ON §.member = b.member",
        "WITH § AS (SELECT 7 n) SELECT n FROM §",
      })
  void aWordIsANameWhereItIsInH2(String template) {
    List<String> differences = new ArrayList<>();
    int judged = 0;
    for (String word : WORDS) {
      String sql = template.replace("§", word);
      Object expected = outcome(h2.connection(), sql);
      if (expected instanceof List<?>) {
        judged++;
        Object actual = outcome(ours, sql);
        if (!expected.equals(actual)) {
          differences.add(word + ": " + actual + ", not " + expected);
        }
      }
    }
    assertThat(judged).isGreaterThan(WORDS.size() / 2);
    assertThat(differences).isEmpty();
  }

  private static Object outcome(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      return ResultRows.comparable(statement.executeQuery(sql));
    } catch (SQLException e) {
      return e.getMessage();
    }
  }
}
