package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.catalog.function.FunctionDefinition;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The manual's list of functions, and JDBC's, are both the function table's. */
class FunctionsPageTest {
  private static final Path PAGE = Path.of("../docs/functions.md");
  private static final String MARK =
      "<!-- The rest is made from FunctionTable. To renew it, run FunctionsPageTest with -Dfunctions.write=true. -->\n";

  @Test
  void thePageListsTheTable() throws IOException {
    String page = Files.readString(PAGE);
    StringBuilder expected = new StringBuilder(page.substring(0, page.indexOf(MARK)) + MARK);
    for (FunctionTable.Group group : FunctionTable.GROUPS) {
      expected.append("\n## ").append(group.title()).append("\n\n| Write | For |\n|---|---|\n");
      for (FunctionDefinition row : group.rows()) {
        String aliases =
            row.names().stream()
                .skip(1)
                .map(name -> ", `" + name + "`")
                .collect(Collectors.joining());
        expected.append(
            "| `"
                + row.syntax().replace("|", "\\|")
                + "`"
                + aliases
                + " | "
                + row.summary().replace("|", "\\|")
                + " |\n");
      }
    }
    if (Boolean.getBoolean("functions.write")) {
      Files.writeString(PAGE, expected);
    }
    assertThat(Files.readString(PAGE)).isEqualTo(expected.toString());
  }

  @Test
  void metadataDescribesEveryName() throws SQLException {
    Map<String, String> remarks = new HashMap<>();
    try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:");
        ResultSet functions = connection.getMetaData().getFunctions(null, null, "%")) {
      while (functions.next()) {
        assertThat(
                remarks.put(functions.getString("FUNCTION_NAME"), functions.getString("REMARKS")))
            .as("a name in two rows")
            .isNull();
      }
    }
    assertThat(remarks)
        .containsEntry("LCASE", "LCASE(text): In lower case")
        .containsEntry("NOW", "NOW(): When the statement began");
    remarks.forEach((name, remark) -> assertThat(remark).matches(name + "\\b.*: \\S.*"));
    assertThat(remarks.keySet())
        .containsExactlyInAnyOrderElementsOf(
            FunctionTable.GROUPS.stream()
                .flatMap(group -> group.rows().stream())
                .filter(row -> !row.isInfix())
                .flatMap(row -> row.names().stream())
                .toList());
  }
}
