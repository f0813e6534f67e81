package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Functions and operators, against H2. */
class FunctionsTest {
  private static final String ROWS =
      "('ivy', -2.5), ('a_b ', 0.25), ('雪山', 2.5), ('banana', 7.75), (' Émile', 1234.5)";
  private static final String FROM =
      " FROM (SELECT a.*, TIMESTAMP '2024-04-05 19:34:38.25' AS t FROM a) q";
  private static final String FROM_WITH_NULLS =
      " FROM (SELECT NULLIF(member, 'ivy') AS member, NULLIF(score, 2.5) AS score, NULLIF(rank, 3) AS rank,"
          + " TIMESTAMP_SECONDS(NULLIF(rank, 4)) AS t FROM a) q";

  @AutoClose static Connection ours;
  @AutoClose static H2Model h2;

  @BeforeAll
  static void load() throws SQLException {
    ours = DriverManager.getConnection("jdbc:zset:mem:");
    h2 = new H2Model();
    String insert = "INSERT INTO a (member, score) VALUES " + ROWS;
    try (Statement statement = ours.createStatement()) {
      statement.execute(insert);
    }
    h2.execute(insert);
    h2.refresh("a");
  }

  static List<String> expressions() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/expressions.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("expressions")
  void agreesWithH2(String expressions) throws SQLException {
    String query = select(expressions, FROM);

    List<String> expected = rows(h2.connection(), query).stream().sorted().toList();
    assertThat(rows(ours, query).stream().sorted().toList())
        .isNotEmpty()
        .matches(
            actual -> ResultRows.agree(query, List.copyOf(actual), expected), expected.toString());
  }

  /** The planner trusts these types too: it turns a COUNT of such a column into COUNT(*). */
  @ParameterizedTest(name = "{0}")
  @MethodSource("expressions")
  void noColumnThatHoldsNullClaimsToHoldNone(String expressions) throws SQLException {
    String groupsOfOne = expressions.contains(" OVER ") ? "" : " GROUP BY member, score, rank, t";
    for (String from : List.of(FROM, FROM_WITH_NULLS)) {
      try (Statement statement = ours.createStatement()) {
        ResultSet rows = statement.executeQuery(select(expressions, from + groupsOfOne));
        ResultSetMetaData columns = rows.getMetaData();
        while (rows.next()) {
          for (int i = 1; i <= columns.getColumnCount(); i++) {
            if (columns.isNullable(i) == ResultSetMetaData.columnNoNulls) {
              assertThat(rows.getObject(i)).as(columns.getColumnLabel(i)).isNotNull();
            }
          }
        }
      }
    }
  }

  private static String select(String expressions, String from) {
    return "SELECT "
        + expressions
        + from
        + (expressions.contains("OVER w") ? " WINDOW w AS (ORDER BY rank)" : "");
  }

  @Test
  void everyReportedFunctionIsTested() throws IOException, SQLException {
    StringBuilder tested = new StringBuilder(String.join(" ", expressions()));
    CaseFile.all()
        .forEach(file -> file.steps().forEach(step -> tested.append(' ').append(step.statement())));
    List<String> reported = new ArrayList<>();
    try (ResultSet functions = ours.getMetaData().getFunctions(null, null, "%")) {
      while (functions.next()) {
        reported.add(functions.getString("FUNCTION_NAME"));
      }
    }

    assertThat(reported)
        .isNotEmpty()
        .allMatch(name -> Pattern.compile("\\b" + name + "\\b").matcher(tested).find());
  }

  private static List<String> rows(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return ResultRows.comparable(statement.executeQuery(query));
    }
  }
}
