package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArgumentsTest {
  private final Cli cli = new Cli();

  @Test
  void theManualHasEveryOptionAndBuiltin() throws IOException {
    String help =
        cli.runBare("--help").succeeded().out
            + cli.runBare("import", "--help").succeeded().out
            + cli.runBare("-e", "\\help").succeeded().out;
    List<String> names =
        Pattern.compile("--[a-z-]+|\\\\[a-z]+")
            .matcher(help)
            .results()
            .map(MatchResult::group)
            .toList();
    assertThat(names).contains("--format", "--member", "\\tables");
    assertThat(Files.readString(Path.of("../docs/zsql.md"), UTF_8)).contains(names);
  }

  @Test
  void theVersionIsTheDrivers() {
    assertThat(cli.runBare("--version").succeeded().out).matches("zsql \\d+\\.\\d+.*\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--formt csv, --format",
    "--format xml, CSV",
    "--demo --url jdbc:zset:mem:, --demo",
    "SELECT, -e",
    "import lb, FILE",
    "import lb f --key-column k, leave out KEY",
    "import lb f --key-prefix k, --key-column",
    "--demo import lb f, --demo",
    "import lb f --delimiter ab, one character",
    "import lb f --skip-lines 3-1, range",
    "import lb f --date-format ddddd, pattern",
    "--encoding klingon, klingon"
  })
  void wrongArgumentsAreExplained(String arguments, String expected) {
    Cli.Result result = cli.runBare(arguments.split(" ", -1));
    assertThat(result.status).isEqualTo(2);
    assertThat(result.err).contains(expected, "--help").doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--password=sesame",
        "--password sesame",
        "-Wsesame",
        "-psesame",
        "--pass=sesame",
        "--url jdbc:other://ann:sesame@h",
        "jdbc:zset:redis://ann:sesame@h"
      })
  void aMisplacedPasswordIsNotEchoed(String arguments) {
    Cli.Result result = cli.runBare(arguments.split(" ", -1));
    assertThat(result.status).isNotZero();
    assertThat(result.err).isNotEmpty().doesNotContain("esame");
  }

  @Test
  void theUrlMayComeBeforeImportAndMayLackItsPrefix() throws SQLException {
    String url = cli.url.substring("jdbc:zset:".length());
    cli.stdin("a,1").runBare("--url", url, "import", "@lb", "-").succeeded();
    assertThat(cli.scores("@lb")).containsOnlyKeys("a");
  }
}
