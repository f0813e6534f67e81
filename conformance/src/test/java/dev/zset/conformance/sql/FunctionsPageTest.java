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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    List<FunctionDefinition> operators = new ArrayList<>();
    for (FunctionTable.Group group : FunctionTable.GROUPS) {
      group.rows().stream().filter(FunctionDefinition::isInfix).forEach(operators::add);
      expected.append("\n### ").append(group.title()).append("\n\n");
      expected.append(
          group.rows().stream()
              .filter(row -> !row.isInfix())
              .map(FunctionsPageTest::spellings)
              .collect(Collectors.joining(",\n", "", "\n")));
    }
    // HELP takes a name, so only this page can explain an operator.
    expected.append("\n## Operators\n\n| Write | For |\n|---|---|\n");
    for (FunctionDefinition row : operators) {
      expected.append("| `%s` | %s |\n".formatted(inCell(row.syntax()), inCell(row.summary())));
    }
    if (Boolean.getBoolean("functions.write")) {
      Files.writeString(PAGE, expected);
    }
    assertThat(Files.readString(PAGE)).isEqualTo(expected.toString());
  }

  private static String spellings(FunctionDefinition row) {
    return Stream.concat(Stream.of(row.syntax()), row.names().stream().skip(1))
        .collect(Collectors.joining("` or `", "`", "`"));
  }

  private static String inCell(String text) {
    return text.replace("|", "\\|");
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
