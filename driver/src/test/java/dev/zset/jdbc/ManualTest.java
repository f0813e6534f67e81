package dev.zset.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.jdbc.internal.raw.RawParser;
import dev.zset.jdbc.internal.statement.Router;
import dev.zset.jdbc.internal.url.Option;
import dev.zset.jdbc.internal.value.Setters;
import dev.zset.sql.internal.api.SqlState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps docs/jdbc.md true to the code. */
class ManualTest {
  private final String page = Files.readString(Path.of("..", "docs", "jdbc.md"));

  ManualTest() throws IOException {}

  private List<String> tableAfter(String heading) {
    return page.substring(page.indexOf("\n## " + heading + "\n"))
        .lines()
        .dropWhile(line -> !line.startsWith("|---"))
        .skip(1)
        .takeWhile(line -> line.startsWith("|"))
        .toList();
  }

  private static String rowOf(Option option) {
    String defaultValue =
        option.defaultValue() == null ? "none" : "`" + option.defaultValue() + "`";
    return "| `%s` | %s | %s | %s | %s |"
        .formatted(
            option.key(),
            option.scope().label(),
            option.kind().description(),
            defaultValue,
            option.description());
  }

  @Test
  void theOptionTableIsTheEnum() {
    assertThat(String.join("\n", tableAfter("Options")))
        .isEqualTo(
            Stream.of(Option.values()).map(ManualTest::rowOf).collect(Collectors.joining("\n")));
  }

  @Test
  void theErrorTableHasEveryStateAndNoOther() {
    List<String> listed =
        tableAfter("Errors").stream()
            .flatMap(
                row -> Stream.of(row.substring(2, row.indexOf(" | ")).replace("`", "").split(", ")))
            .toList();
    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(SqlState.values()).map(SqlState::code).toList());
  }

  @Test
  void theLimitsAreTheCodes() {
    assertThat(tableAfter("Limits"))
        .map(row -> Integer.valueOf(row.replaceAll("\\D", "")))
        .containsExactly(
            Router.MAX_STATEMENT_CHARS, RawParser.MAX_WORDS, Setters.MAX_STREAM_LENGTH);
  }
}
