package dev.zset.sql.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import dev.zset.sql.internal.api.SqlFailure;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.StringJoiner;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each row is a statement that needs a workaround of ours, with the result that PostgreSQL or H2
 * gives. Once Calcite by itself gives that result too, the row fails, and the workaround can go.
 */
class CalciteWorkaroundsTest {
  /** The statements call this {@code $t}. Its columns are m and s. */
  private static final String TABLE =
      "(SELECT * FROM (VALUES ('a', 1), ('b', 2), ('c', 2)) AS v (m, s))";

  @AutoClose static Connection calcite;
  @AutoClose final SqlFixture sql = new SqlFixture();

  @BeforeAll
  static void connect() throws SQLException {
    calcite =
        DriverManager.getConnection(
            "jdbc:calcite:conformance=LENIENT;caseSensitive=false;unquotedCasing=UNCHANGED;fun=standard,postgresql");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          UsingColumns in WHERE, CALCITE-4915 # SELECT m FROM $t x JOIN $t y USING (m) WHERE m = 'a' # a
          UsingColumns in ORDER BY, CALCITE-4922 # SELECT x.s FROM $t x JOIN $t y USING (m) ORDER BY m # 1 2 2
          UsingColumns.chainedCondition # SELECT COUNT(*) FROM (VALUES 1) x (k) FULL JOIN (VALUES 2) y (k) USING (k) JOIN (VALUES 2) z (k) USING (k) # 1
          ColumnsBeforeAliases in ORDER BY, CALCITE-7744 # SELECT SUM(s) AS s FROM $t x GROUP BY m ORDER BY SUM(s) # 1 2 2
          ColumnsBeforeAliases.isSelectedTwice # SELECT *, s FROM $t x ORDER BY s LIMIT 1 # a|1|1
          ColumnsBeforeAliases, casts in HAVING # SELECT COUNT(*) FROM (VALUES 1e0, 3e0) x (d) GROUP BY d > 2 HAVING d > 2 # 1
          RowSelection, DISTINCT ON, CALCITE-5406 # SELECT DISTINCT ON (s) m FROM $t x ORDER BY s, m # a b
          RowSelection, counts, CALCITE-7592 # SELECT m FROM $t x ORDER BY m FETCH FIRST (1 + 1) ROWS ONLY # a b
          RowSelection, WITH TIES # SELECT s FROM $t x ORDER BY s DESC FETCH FIRST 1 ROW WITH TIES # 2 2
          RowComparison # SELECT m FROM $t x WHERE (s, m) > (SELECT 2, 'b') # c
          GroupOrdinals # SELECT x.*, COUNT(*) FROM $t x WHERE s = 1 GROUP BY 1, 2 # a|1|1
          OuterReferences # SELECT (SELECT MAX(y.s) - x.s FROM $t y) FROM $t x ORDER BY m # 1 0 0
          TableNames.matchCtesInAnyCase # WITH Best AS (SELECT 1 AS n) SELECT n FROM best # 1
          TreeRewriter, names of windows # SELECT COUNT(*) OVER W FROM $t x WINDOW w AS () # 3 3 3
          Validator.resolveWindow # SELECT SUM(s) OVER (w ROWS 1 PRECEDING) FROM $t x WINDOW w AS (ORDER BY m) ORDER BY m # 1 3 4
          Validator.makeNullaryCall # SELECT pi FROM (SELECT 3 AS pi) x # 3
          Validator, ORDER BY over TABLE # WITH w AS (SELECT 1 AS n) (TABLE w ORDER BY n) # 1
          Coercion.booleanEquality # SELECT COUNT(*) FROM $t x WHERE (s > 0) = 2 # 0
          LiteralKeepingRexBuilder # SELECT CAST(2.5 AS INTEGER) # 3
          GroupOrdinals, nested # SELECT s, COUNT(*) FROM $t x GROUP BY GROUPING SETS (ROLLUP (1)) HAVING s = 1 # 1|1
          GroupOrdinals, a star in a subtotal # SELECT x.*, COUNT(*) FROM $t x GROUP BY ROLLUP (m, s) HAVING s = 1 # a|1|1
          TypeFactory.keepingPlaces # SELECT CAST(CASE WHEN s > 9 THEN CAST(s AS DECIMAL) ELSE 2.5 END AS DOUBLE) FROM $t x WHERE s = 1 # 2.5
          GroupingSets # SELECT COUNT(*) FROM $t x GROUP BY ROLLUP (s, s) ORDER BY 1 # 1 1 2 2 3
          GroupingSets.unnest # SELECT s, COUNT(*) FROM $t x GROUP BY GROUPING SETS (GROUPING SETS ((), (s), (s, s)), m) HAVING s = 2 # 2|2 2|2
          MixedComparisons.splitList # SELECT '2.0' IN (CAST(s AS DOUBLE), m) AND '2' IN (CAST(s AS DOUBLE), m) FROM $t x ORDER BY m # false true true
          MixedComparisons.beside # SELECT INTERVAL '1' DAY = '1 day' # true
          GroupsFrames # SELECT COUNT(*) OVER (ORDER BY s GROUPS 1 PRECEDING) FROM $t x ORDER BY m # 1 3 3
          AggregateForms, FILTER before OVER # SELECT COUNT(*) FILTER (WHERE s > 1) OVER () FROM $t x # 2 2 2
          AggregateForms, WITHIN GROUP before OVER # SELECT PERCENTILE_DISC(0) WITHIN GROUP (ORDER BY s) OVER () FROM $t x # 1 1 1
          AggregateForms, MODE # SELECT MODE() WITHIN GROUP (ORDER BY s) FROM $t x # 2
          AggregateForms, hypothetical ranks # SELECT RANK(2) WITHIN GROUP (ORDER BY s) FROM $t x # 2
          AggregateForms.placeNulls # SELECT LISTAGG(m) WITHIN GROUP (ORDER BY NULLIF(s, 2), m) FROM $t x # b,c,a
          Validator.validateAggregateParams # SELECT PERCENTILE_DISC(0) WITHIN GROUP (ORDER BY m) FROM $t x # a
          TypeFactory, CHAR # SELECT CASE WHEN s = 1 THEN 'x' ELSE 'long' END || '!' FROM $t x WHERE s = 1 # x!
          TypeFactory, UTF-8 # SELECT '😀' > 'ﬀ' # true
          TypeFactory.leastRestrictive # SELECT CARDINALITY(ARRAY[DATE '2025-03-09', TIMESTAMP '2025-03-10 06:00:00']) # 2
          CastResolver.typeOf # SELECT CAST(s > 1 AS INTEGER) FROM $t x ORDER BY m # 0 1 1
          QuotedBranches, in a UNION # SELECT MAX(n) FROM (SELECT 9 AS n UNION ALL SELECT '10') x # 10
          TreeRewriter.keepConstants # SELECT m, -s FROM $t x ORDER BY 2.5, 1 # a|-1 b|-2 c|-2
          QuotedBranches, in a choice # SELECT MAX(COALESCE(n, '0')) FROM (VALUES 9, 10, NULL) x (n) # 10
          IntervalSum # SELECT SUM(s * INTERVAL '1' HOUR) = INTERVAL '5' HOUR FROM $t x # true
          SharedRows # WITH t AS (SELECT m, RAND() AS r FROM $t x) SELECT COUNT(*) FROM t a JOIN t b ON a.r = b.r # 3
          TypeFactory, AVG # SELECT AVG(s) > 1.5 FROM $t x # true
          AggregateFunctions.mayBeNull # SELECT COUNT(b) FROM (SELECT ARG_MAX(m, NULLIF(s, s)) AS b FROM $t x GROUP BY m) y # 0
          AggregateFunctions.ofPairs # SELECT COVAR_POP(s, s) > 0 FROM $t x # true
          Accumulators, PERCENTILE_CONT # SELECT PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY s) FROM $t x # 1.5
          RelConverter, IN with no rows # SELECT m FROM $t x ORDER BY m LIMIT CASE WHEN 1 IN (1, 2) THEN 1 END # a
          TreeRewriter.NULLABLE # SELECT COUNT(n) FROM (SELECT NTH_VALUE(s, 2) OVER (ORDER BY m) AS n FROM $t x) y # 2
          QueryTranslator, variance in a window # SELECT VAR_POP(s + 1e9) OVER () BETWEEN 0.22 AND 0.23 FROM $t x LIMIT 1 # true
          CastResolver, a boolean in a product # SELECT CAST(TRUE AS INTEGER) * 2 # 2
          SeriesTables # SELECT n FROM GENERATE_SERIES(1, 3) g (n) # 1 2 3
          NumberLiterals # SELECT 1_000 + 0x1F # 1031
          TimeLiterals.asFrameOffset # SELECT COUNT(*) OVER (ORDER BY t RANGE '1 day'::interval PRECEDING) FROM (VALUES TIMESTAMP '2025-03-09 00:00:00') x (t) # 1
          """)
  void isStillNeeded(String workaround, String statement, String right) {
    String text = statement.replace("$t", TABLE);

    assertThat(String.join(" ", sql.query(text))).as("with the workaround").isEqualTo(right);
    assertThat(byCalcite(text)).as("Calcite no longer needs " + workaround).isNotEqualTo(right);
  }

  /** PostgreSQL refuses each of these, where Calcite lets it through or fails as it runs. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " # ",
      quoteCharacter = '^',
      textBlock =
          """
          Validator.checkComparable # SELECT s BETWEEN m AND TRUE FROM $t x
          """)
  void aCheckIsStillNeeded(String workaround, String statement) {
    String text = statement.replace("$t", TABLE);

    assertThatThrownBy(() -> sql.query(text)).isInstanceOf(SqlFailure.class);
    assertThat(byCalcite(text))
        .as("Calcite no longer needs " + workaround)
        .doesNotContain("SqlValidatorException");
  }

  /** Without this, a broken connection would make every workaround look needed. */
  @Test
  void calciteAnswersWhatNeedsNoWorkaround() {
    assertThat(byCalcite("SELECT m, s FROM " + TABLE + " x ORDER BY m DESC LIMIT 2"))
        .isEqualTo("c|2 b|2");
  }

  @Test
  void branchesOfARecursiveQueryStillDifferOnlyByAnAssertion() {
    String text =
        "WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 0.5 FROM n WHERE i < 3) SELECT * FROM n";
    assertThat(byCalcite(text)).contains("failed to preserve datatypes");
    assertThatThrownBy(() -> sql.query(text)).hasMessageContaining("CAST the first");
  }

  private static String byCalcite(String text) {
    try (Statement statement = calcite.createStatement();
        ResultSet rows = statement.executeQuery(text)) {
      StringJoiner all = new StringJoiner(" ");
      while (rows.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          row.add(rows.getString(i));
        }
        all.add(row.toString());
      }
      return all.toString();
    } catch (SQLException | RuntimeException | AssertionError e) {
      return Throwables.getStackTraceAsString(e);
    }
  }
}
