package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.labelsOf;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the metadata claims of SQL, tried on SQL. */
class SqlMetaDataTest {
  @AutoClose private Connection connection;
  private DatabaseMetaData meta;

  @BeforeEach
  void connect() throws SQLException {
    connection = Jdbc.withBoard();
    meta = connection.getMetaData();
  }

  @ParameterizedTest
  @ValueSource(strings = {"zsets.lb", "leaderboards.lb", "sys.keys", "sys.entries"})
  void listedColumnsAreThoseOfAQuery(String table) throws SQLException {
    int dot = table.indexOf('.');
    ResultSet listed =
        meta.getColumns(null, table.substring(0, dot), table.substring(dot + 1), "%");
    assertThat(labelsOf(connection.prepareStatement("SELECT * FROM " + table).getMetaData()))
        .isEqualTo(String.join(", ", rowsOf(listed, "COLUMN_NAME", "TYPE_NAME")).replace('|', ' '));
  }

  @Test
  void everyListedTypeHasItsLiteralCodeAndClass() throws SQLException {
    Map<String, String> samples =
        Map.of(
            "BOOLEAN", "TRUE",
            "VARBINARY", "01",
            "DATE", "2024-04-05",
            "TIME", "12:00:00",
            "TIMESTAMP", "2024-04-05 12:00:00");
    ResultSet types = meta.getTypeInfo();
    List<Integer> codes = new ArrayList<>();
    while (types.next()) {
      String name = types.getString("TYPE_NAME");
      String literal =
          Objects.toString(types.getString("LITERAL_PREFIX"), "")
              + samples.getOrDefault(name, "1")
              + Objects.toString(types.getString("LITERAL_SUFFIX"), "");
      ResultSet value =
          connection.createStatement().executeQuery("SELECT CAST(" + literal + " AS " + name + ")");
      value.next();
      assertThat(value.getMetaData().getColumnType(1))
          .as(name)
          .isEqualTo(types.getInt("DATA_TYPE"));
      assertThat(value.getObject(1).getClass().getName())
          .isEqualTo(value.getMetaData().getColumnClassName(1));
      codes.add(types.getInt("DATA_TYPE"));
    }
    assertThat(codes).hasSize(13).isSorted();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "supportsFullOuterJoins | SELECT * FROM lb a FULL JOIN lb b ON a.member = b.member",
        "supportsOrderByUnrelated | SELECT member FROM lb ORDER BY -score",
        "supportsGroupByUnrelated | SELECT COUNT(*) FROM lb GROUP BY score",
        "supportsLikeEscapeClause | SELECT * FROM lb WHERE member LIKE 'a!%' ESCAPE '!'",
        "supportsSubqueriesInQuantifieds | SELECT * FROM lb WHERE score > ALL (SELECT rank FROM lb)",
        "supportsCorrelatedSubqueries | SELECT * FROM lb a WHERE EXISTS (SELECT 1 FROM lb WHERE score > a.score)",
        "supportsUnion | SELECT member FROM lb UNION SELECT 'x'",
        "supportsConvert | SELECT {fn CONVERT(score, SQL_INTEGER)} FROM lb",
        "supportsSchemasInDataManipulation | DELETE FROM zsets.lb",
        "supportsSchemasInTableDefinitions | DROP TABLE zsets.lb",
        "supportsSelectForUpdate | SELECT * FROM lb FOR UPDATE",
        "supportsAlterTableWithAddColumn | ALTER TABLE lb ADD c INTEGER",
        "supportsMinimumSQLGrammar | CREATE TABLE t (c INTEGER)"
      })
  void aCapabilityIsClaimedExactlyIfItsStatementRuns(String getter, String sql) throws Exception {
    Throwable failure = catchThrowable(() -> rowsOf(connection, sql));
    assertThat(DatabaseMetaData.class.getMethod(getter).invoke(meta))
        .as(String.valueOf(failure))
        .isEqualTo(failure == null);
  }

  @Test
  void nullsSortLow() throws SQLException {
    assertThat(meta.nullsAreSortedLow()).isTrue();
    assertThat(rowsOf(connection, "SELECT NULLIF(score, 50) FROM lb ORDER BY 1"))
        .startsWith("null");
  }

  @Test
  void listsKeywordsAndFunctions() throws SQLException {
    assertThat(meta.getSQLKeywords().split(",")).contains("LIMIT").doesNotContain("MEMBER");
    assertThat(meta.getNumericFunctions().split(",")).contains("ABS", "ROUND");
    assertThat(meta.getStringFunctions().split(",")).contains("UCASE");
    assertThat(meta.getTimeDateFunctions().split(",")).contains("TIMESTAMPADD");
    assertThat(meta.getSystemFunctions().split(",")).contains("IFNULL");
    assertThat(rowsOf(meta.getFunctions(null, null, "%"), "FUNCTION_NAME")).isSorted();
    assertThat(rowsOf(meta.getFunctions(null, null, "med%"), "FUNCTION_NAME"))
        .containsExactly("MEDIAN");
  }
}
