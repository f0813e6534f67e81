package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the SQL in the manual. A page's {@code sql} blocks run in order on one connection, and a
 * {@code text} block right after one holds the rows of its last statement, under a header.
 */
class ManualExamplesTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```sql\n(.*?)```(?:\n+```text\n(.*?)```)?", Pattern.DOTALL);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "docs/commands.md",
        "docs/sql.md",
        "docs/functions.md",
        "docs/recipes.md",
        "docs/beside.md"
      })
  void examplesGiveTheRowsShown(String page) throws IOException, SQLException {
    Matcher example = EXAMPLE.matcher(Files.readString(Path.of("..", page)));
    int checked = 0;
    try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:");
        Statement statement = connection.createStatement()) {
      while (example.find()) {
        for (String sql : example.group(1).strip().split(";\n", -1)) {
          statement.execute(sql);
        }
        if (example.group(2) != null) {
          assertThat(cells(show(statement.getResultSet())))
              .as(example.group(1))
              .isEqualTo(cells(example.group(2)));
          checked++;
        }
      }
    }
    assertThat(checked).isPositive();
  }

  private static String show(ResultSet result) throws SQLException {
    StringBuilder text = new StringBuilder();
    int columns = result.getMetaData().getColumnCount();
    for (int i = 1; i <= columns; i++) {
      text.append(result.getMetaData().getColumnLabel(i)).append(i < columns ? ' ' : '\n');
    }
    while (result.next()) {
      for (int i = 1; i <= columns; i++) {
        text.append(result.getString(i)).append(i < columns ? ' ' : '\n');
      }
    }
    return text.toString();
  }

  private static List<String> cells(String table) {
    return table.lines().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
