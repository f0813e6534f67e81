package dev.zset.conformance.jar;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The jar leaves out what we believe Calcite never loads, and renames the rest. So SQL of every
 * kind must end in it as it does on the ordinary class path, in failure too.
 */
class SameSqlIT {
  /** Functions whose answer differs from call to call. */
  private static final String UNSTEADY = "RAND.*|NOW|CUR.*|LOCAL.*|UNIX_TIMESTAMP";

  private static final List<String> ARGUMENTS =
      List.of(
          "(member)",
          "(score)",
          "(member, member)",
          "(member, 2)",
          "(score, score)",
          "(member, member, member)",
          "(member, 2, 2)",
          "(member, 9, member)",
          "(member, member, 1)",
          "(TIMESTAMP '2024-04-05 01:02:03')",
          "(score > 1)",
          "()",
          "() OVER (ORDER BY score)",
          "(1) OVER (ORDER BY score)");

  @AutoClose private Connection ordinary;
  @AutoClose private Connection shaded;

  @BeforeEach
  void connect() throws Exception {
    ordinary = DriverManager.getConnection("jdbc:zset:mem:");
    shaded = OneJar.driver().connect("jdbc:zset:mem:", new Properties());
    assertSame("ZADD lb 0.5 ivy 0.25 雪");
  }

  private static String outcome(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return "= " + statement.getUpdateCount();
      }
      ResultSet rows = statement.getResultSet();
      StringJoiner values = new StringJoiner("|");
      while (rows.next()) {
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          values.add(rows.getString(i));
        }
      }
      return values.toString();
    } catch (SQLException e) {
      return "! " + e.getSQLState() + " " + e.getMessage().replace("dev.zset.shaded.", "");
    }
  }

  private String shadedOutcome(String sql) throws Exception {
    return OneJar.withUnrelatedContextLoader(() -> outcome(shaded, sql));
  }

  private void assertSame(String sql) throws Exception {
    assertThat(shadedOutcome(sql)).as(sql).isEqualTo(outcome(ordinary, sql));
  }

  @Test
  void listedFunctionsGiveTheSameAnswers() throws Exception {
    int called = 0;
    ResultSet functions = shaded.getMetaData().getFunctions(null, null, "%");
    while (functions.next()) {
      String name = functions.getString("FUNCTION_NAME");
      for (String arguments : name.matches(UNSTEADY) ? List.<String>of() : ARGUMENTS) {
        String sql = "SELECT " + name + arguments + " FROM lb";
        String expected = outcome(ordinary, sql);
        if (!expected.startsWith("! ")) {
          assertThat(shadedOutcome(sql)).as(sql).isEqualTo(expected);
          called++;
          break;
        }
      }
    }
    assertThat(called).isGreaterThan(100);
  }

  @Test
  void rareSyntaxEndsTheSameWay() throws Exception {
    String statements =
        """
    SELECT EXTRACT(DOW FROM t), FLOOR(t TO WEEK), CEIL(t TO HOUR), t + INTERVAL '1' MONTH, LAST_DAY(t) FROM (VALUES TIMESTAMP '2024-04-05 01:02:03') v(t)
    SELECT TIMESTAMPDIFF(DAY, DATE '2024-04-05', DATE '2025-01-01'), TO_CHAR(TIMESTAMP '2024-04-05 01:02:03', 'YYYY Mon')
    SELECT member SIMILAR TO 'i(v|w)y', OVERLAY(member PLACING 'x' FROM 1), POSITION('v' IN member), TRIM(LEADING 'i' FROM member) FROM lb
    SELECT -ABS(rank), NOT (score IS NULL), CAST(score AS DECIMAL(5, 1)), X'01' || X'02' FROM lb
    SELECT JSON_VALUE('{"a": 1}', '$.a'), JSON_QUERY('{"a": [1]}', '$.a'), JSON_EXISTS('{}', '$.a'), member IS JSON FROM lb
    SELECT JSON_OBJECT('m': member), JSON_ARRAY(score) FROM lb
    SELECT JSON_QUERY('[{"a": 1}, {"a": 2}]', '$[?(@.a in [2, 3])]'), JSON_VALUE('[1, 2]', '$.sum()')
    SELECT JSON_VALUE(member, 'strict $.a' ERROR ON ERROR) FROM lb
    SELECT JSON_PRETTY('[1]'), JSON_DEPTH('[1]'), JSON_TYPE('[1]')
    SELECT JSON_ARRAYAGG(member) FROM lb
    SELECT ARRAY[1, 2][1], MAP['a', 1]['a']
    SELECT * FROM UNNEST(ARRAY[1, 2])
    SELECT CAST(rank AS INTEGER UNSIGNED) FROM lb
    SELECT CAST(NULL AS GEOMETRY)
    SELECT CAST('POINT (1 2)' AS GEOMETRY) IS NULL
    SELECT CAST(member AS VARIANT), CAST('00000000-0000-0000-0000-000000000001' AS UUID) FROM lb
    SELECT CONVERT(member USING utf8) FROM lb
    SELECT APPROX_COUNT_DISTINCT(member), LISTAGG(member, ',') WITHIN GROUP (ORDER BY score) FROM lb
    SELECT member, SUM(score) FROM lb GROUP BY ROLLUP (member) ORDER BY 1
    SELECT * FROM lb PIVOT (SUM(score) FOR member IN ('ivy'))
    SELECT * FROM lb TABLESAMPLE BERNOULLI(100)
    SELECT * FROM lb MATCH_RECOGNIZE (ORDER BY score MEASURES a.score AS s PATTERN (a) DEFINE a AS score > 0)
    SELECT /*+ hint(a = 'b') */ member FROM lb QUALIFY ROW_NUMBER() OVER (ORDER BY score) = 1
    SELECT * FROM lb a, LATERAL (SELECT MAX(score) FROM lb WHERE score < a.score)
    WITH RECURSIVE t(n) AS (VALUES 1 UNION ALL SELECT n + 1 FROM t WHERE n < 3) SELECT * FROM t
    EXPLAIN SELECT UPPER(a.member) FROM lb a JOIN lb b ON a.score < b.score
    SELECT member FROM lb GROUP BY score
    SELECT 1 / rank FROM lb
    SELECT FROM
    DESCRIBE lb
    """;
    for (String sql : statements.lines().toList()) {
      assertSame(sql);
    }
  }
}
