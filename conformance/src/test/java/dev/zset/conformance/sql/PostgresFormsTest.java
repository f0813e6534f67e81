package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The writes and the ways of choosing rows that H2 lacks, run at random here and on a real
 * PostgreSQL.
 */
class PostgresFormsTest {
  private static final long SEED = Long.getLong("sql.seed", 1);
  private static final int STATEMENTS = Integer.getInteger("sql.statements", 250);

  /** The judge's tables have no rank, so its statements read it from this. */
  private static final String RANKED =
      "(SELECT *, ROW_NUMBER() OVER (ORDER BY score, member) - 1 AS rank FROM a)";

  private static final List<String> SOURCES =
      List.of(
          "VALUES (§m, §s)",
          "VALUES (§m, §s)",
          "VALUES (§m, §s), (§m, §s)",
          "SELECT member, score FROM b WHERE score > §s",
          "SELECT §m, §s WHERE NOT EXISTS (SELECT 1 FROM b WHERE member = §m)");
  private static final List<String> CONFLICTS =
      List.of(
          "NOTHING",
          "UPDATE SET score = EXCLUDED.score",
          "UPDATE SET score = GREATEST(a.score, EXCLUDED.score)",
          "UPDATE SET score = LEAST(EXCLUDED.score, a.score), member = EXCLUDED.member",
          "UPDATE SET score = a.score + EXCLUDED.score",
          "UPDATE SET score = a.score + §s",
          "UPDATE SET score = a.score - EXCLUDED.score",
          "UPDATE SET score = EXCLUDED.score WHERE EXCLUDED.score > a.score",
          "UPDATE SET score = EXCLUDED.score WHERE a.score > EXCLUDED.score",
          "UPDATE SET score = EXCLUDED.score WHERE a.score < §s",
          "UPDATE SET score = (SELECT COUNT(*) FROM b WHERE b.score < EXCLUDED.score)");
  private static final List<String> CHANGES =
      List.of(
          "UPDATE a SET score = score + §s WHERE member = §m",
          "UPDATE a SET (score, member) = (§s, member || 'x') WHERE member = §m AND NOT EXISTS (SELECT 1 FROM a WHERE member LIKE '%x')",
          "UPDATE a SET score = a.score + b.score FROM b WHERE b.member = a.member",
          "UPDATE a SET score = §s FROM b x JOIN b y ON x.score < y.score WHERE x.member = a.member",
          "DELETE FROM a USING b WHERE b.score = a.score AND b.score > §s",
          "DELETE FROM a WHERE member = (SELECT member FROM a ORDER BY score, member LIMIT §n)",
          "DELETE FROM a WHERE member IN (SELECT member FROM a ORDER BY score DESC, member DESC LIMIT §n OFFSET §n)",
          "DELETE FROM a «ORDER BY score DESC, member LIMIT 2¦WHERE member IN (SELECT member FROM a ORDER BY score DESC, member LIMIT 2)»",
          "WITH r AS (SELECT member, ROW_NUMBER() OVER (ORDER BY score DESC, member) n FROM a) DELETE FROM a WHERE member IN (SELECT member FROM r WHERE n > 3 + §n)",
          "WITH a AS (SELECT MAX(score) top FROM b) UPDATE a SET score = (SELECT top FROM a) WHERE score < §s");
  private static final List<String> RETURNED =
      List.of(
          "",
          "",
          " RETURNING a.member, a.score",
          " RETURNING a.score",
          " RETURNING a.member || '!', a.score * 2 AS twice");
  private static final List<String> GROUPINGS =
      List.of(
          "score",
          "ROLLUP (score)",
          "ROLLUP (score, score)",
          "CUBE (score, a.score)",
          "ROLLUP ((1, member), 1)",
          "GROUPING SETS (ROLLUP (1), (), (1, member))",
          "ROLLUP ((score, member), score)",
          "CUBE ((member, score), (score, member), FLOOR(score))");
  private static final List<String> QUERIES =
      List.of(
          "SELECT score FROM a ORDER BY score DESC OFFSET §n ROWS FETCH FIRST §n ROWS WITH TIES",
          "SELECT member FROM a WHERE score < §s ORDER BY FLOOR(score / 2) FETCH FIRST (§n + 1) ROWS WITH TIES",
          "SELECT score, COUNT(*) FROM a GROUP BY score ORDER BY COUNT(*) DESC FETCH FIRST ROW WITH TIES",
          "SELECT member FROM a ORDER BY score, member LIMIT (SELECT COUNT(*) / 2 FROM b) OFFSET §n * 2",
          "SELECT DISTINCT ON (score) member FROM a ORDER BY score, member DESC LIMIT §n",
          "SELECT DISTINCT ON (1) score > 1, member FROM a ORDER BY 1, score DESC, member",
          "SELECT member FROM a WHERE (score, member) >= (SELECT score, member FROM b WHERE member = §m)",
          "SELECT member, (score, member) <> (SELECT score, member FROM b WHERE b.member = a.member) FROM a",
          "SELECT a.member, a.score, COUNT(b.member) FROM a LEFT JOIN b ON b.score > a.score GROUP BY a.member HAVING a.score > §s",
          "SELECT score, COUNT(*), GROUPING(score) FROM a GROUP BY §g, §g",
          "SELECT score AS s, COUNT(*) FROM a GROUP BY DISTINCT §g",
          "SELECT score + §n, member, COUNT(*) FROM a GROUP BY ROLLUP ((1, 2), 1)",
          "SELECT x.*, COUNT(*) FROM (SELECT member, score FROM a) x GROUP BY CUBE (2, 1)",
          "SELECT score AS s, COUNT(*) FROM a GROUP BY GROUPING SETS (§g, CUBE (s, 1))",
          "SELECT b.member, x.member FROM b, LATERAL (SELECT member FROM a ORDER BY score, member LIMIT ABS(b.score)) x WHERE b.score = FLOOR(b.score)");

  private final Random random = new Random(SEED);

  @ParameterizedTest
  @EnumSource(names = {"MEMORY", "REDIS"})
  void agreesWithPostgres(Backend backend, @TempDir Path directory) throws SQLException {
    try (Backend.Running store = backend.start(directory);
        Connection ours = store.connect();
        Connection judge = Postgres.connect()) {
      run(
          judge,
          "CREATE TABLE a (member text PRIMARY KEY, score float8 NOT NULL); CREATE TABLE b (LIKE a INCLUDING ALL)");
      for (int i = 0; i < STATEMENTS; i++) {
        compare(
            ours,
            judge,
            "INSERT INTO "
                + oneOf(List.of("a", "a", "b"))
                + " VALUES (§m, §s), (§m, §s) ON CONFLICT DO NOTHING");
        ours.setAutoCommit(random.nextInt(4) > 0);
        String write =
            random.nextBoolean()
                ? oneOf(CHANGES)
                : "INSERT INTO a "
                    + oneOf(SOURCES)
                    + " ON CONFLICT (member) DO "
                    + oneOf(CONFLICTS);
        if (random.nextInt(4) == 0) {
          compareRanks(ours, judge, fill(write));
        } else {
          compare(ours, judge, write + oneOf(RETURNED));
        }
        ours.setAutoCommit(true);
        compare(ours, judge, "SELECT member, score FROM a");
        compare(ours, judge, oneOf(QUERIES));
      }
    }
  }

  private void compare(Connection ours, Connection judge, String template) throws SQLException {
    String sql = fill(template);
    List<String> expected = run(judge, spelling(sql, "$2"));
    List<String> actual = run(ours, spelling(sql, "$1"));
    // PostgreSQL lets a member be given twice if the WHERE spares it. We refuse it whatever the
    // data.
    if (actual.equals(List.of("21000"))
        && sql.matches(".*DO UPDATE.*WHERE.*")
        && !expected.equals(actual)) {
      copy(ours, judge);
    } else {
      assertThat(actual).as("seed %d: %s", SEED, sql).isEqualTo(expected);
    }
  }

  /** A deleted row has the rank that it had, and any other the one that it gets. */
  private void compareRanks(Connection ours, Connection judge, String sql) throws SQLException {
    String ranks = "SELECT member, rank FROM " + RANKED + " r";
    List<String> before = run(judge, ranks);
    List<String> actual = run(ours, spelling(sql, "$1") + " RETURNING a.member, a.rank");
    copy(ours, judge);
    if (!actual.equals(List.of("21000"))) {
      assertThat(actual)
          .as("seed %d: %s", SEED, sql)
          .isSubsetOf(sql.contains("DELETE") ? before : run(judge, ranks));
    }
  }

  private static void copy(Connection ours, Connection judge) throws SQLException {
    run(judge, "DELETE FROM a");
    for (String row : run(ours, "SELECT member, score FROM a")) {
      run(judge, "INSERT INTO a VALUES (" + row.replace('|', ',') + ")");
    }
  }

  /** Returns the sorted rows, the count, or the state of a refusal for too many rows. */
  private static List<String> run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.execute(sql)
          ? ResultRows.comparable(statement.getResultSet()).stream().sorted().toList()
          : List.of("= " + statement.getUpdateCount());
    } catch (SQLException e) {
      if (!"21000".equals(e.getSQLState())) {
        throw new SQLException(sql, e);
      }
      return List.of("21000");
    }
  }

  private String fill(String template) {
    return Pattern.compile("§(.)")
        .matcher(template)
        .replaceAll(
            marker ->
                switch (marker.group(1)) {
                  case "m" -> "'m" + random.nextInt(12) + "'";
                  case "s" -> oneOf(List.of("-1", "0", "1", "1", "2", "2.5", "3", "7"));
                  case "g" -> oneOf(GROUPINGS);
                  default -> Integer.toString(random.nextInt(3));
                });
  }

  private static String spelling(String sql, String side) {
    return sql.replaceAll("«(.*?)¦(.*?)»", side);
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
