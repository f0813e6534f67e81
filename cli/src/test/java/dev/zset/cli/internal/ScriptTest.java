package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
  private static final String MAIN_QUERY =
      "SELECT member, score, rank FROM scoreboard WHERE score BETWEEN 60 AND 100 LIMIT 5";

  private final Cli cli = new Cli();

  @TempDir Path folder;

  @Test
  void theDemoAnswersTheMainQuery() {
    Cli.Result result = cli.runBare("--demo", "--format", "csv", "-e", MAIN_QUERY).succeeded();
    assertThat(result.out)
        .isEqualTo(
            "member,score,rank\nwaffle,60,6\njuniper,64,7\nbramble,72,8\notter,72,9\ncinder,88,10\n");
    assertThat(result.err).isEmpty();
  }

  @Test
  void aPlanIsPrintedAsLines() {
    assertThat(cli.runBare("--demo", "-e", "EXPLAIN " + MAIN_QUERY).succeeded().out)
        .contains("ZRANGEBYSCORE")
        .doesNotContain("\\n", "+--");
  }

  @Test
  void statementsAndFilesRunInTheOrderGiven() throws IOException, SQLException {
    String file = write("UPDATE lb\nSET score = score * 10;");
    cli.run("-e", "ZADD lb 1 a", "-f", file, "-e", "ZINCRBY lb 2 a", "-f", file).succeeded();
    assertThat(cli.scores("lb")).isEqualTo(Map.of("a", 120.0));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, 雪豹",
    "UTF-16LE, true, 雪豹",
    "GBK, false, 雪豹",
    "windows-1252, false, café"
  })
  void scriptsAreReadAsPeopleSaveThem(String charset, boolean mark, String name)
      throws IOException, SQLException {
    for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
      String script = "DEL lb\n-- load \nzadd lb 1 %s \n \ninsert into lb\nvalues ('a\nb', 2)";
      byte[] bytes =
          ((mark ? "\uFEFF" : "") + script.formatted(name).replace("\n", lineEnd))
              .getBytes(Charset.forName(charset));
      cli.stdin(bytes).run().succeeded();
      assertThat(cli.scores("lb")).isEqualTo(Map.of(name, 1.0, "a\nb", 2.0));
      cli.run("-f", Files.write(folder.resolve("s.sql"), bytes).toString()).succeeded();
      assertThat(cli.scores("lb")).isEqualTo(Map.of(name, 1.0, "a\nb", 2.0));
    }
  }

  @Test
  void aFileThatCannotBeDecodedDoesNotStart() throws IOException, SQLException {
    Path file = Files.write(folder.resolve("s"), "ZADD lb 1 a\nZADD lb 2 Иван".getBytes("cp1251"));
    assertThat(cli.run("-f", file.toString()).failed()).contains("line 2", "--encoding");
    assertThat(cli.scores("lb")).isEmpty();
    cli.run("--encoding", "cp1251", "-f", file.toString()).succeeded();
    assertThat(cli.scores("lb")).containsKey("Иван");
  }

  @Test
  void anErrorStopsTheScriptAndPointsAtItsPlace() throws IOException, SQLException {
    String file = write("ZADD lb 1 a\nSELECT member,\n  nothing FROM lb;\nZADD lb 2 b");
    assertThat(cli.run("-f", file, "-e", "ZADD lb 3 c").failed())
        .startsWith("Error: " + file + ", line 3, column 3: ")
        .endsWith("\n    nothing FROM lb\n    ^\n");
    assertThat(cli.scores("lb")).containsOnlyKeys("a");
  }

  @Test
  void keepGoingStillFails() throws SQLException {
    assertThat(cli.stdin("ZADD lb x a\nZADD lb 2 b").run("--keep-going").failed())
        .isEqualTo("Error: standard input, line 1: ERR value is not a valid float\n");
    assertThat(cli.scores("lb")).containsOnlyKeys("b");
  }

  @Test
  void warningsAreShownOnce() {
    assertThat(cli.run("-e", "SELECT * FROM not_yet", "-e", "PING").succeeded().err)
        .containsOnlyOnce("Warning:")
        .contains("not_yet");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\tables", ".tables", "\\dt", "\\d", "show tables;"})
  void tablesAreListed(String command) {
    cli.run("-e", "ZADD b 1 x 5 y; ZADD a 2 z").succeeded();
    assertThat(cli.run("--format", "csv", "-e", command).succeeded().out)
        .isEqualTo("key,members,min_score,max_score,ttl_ms\na,1,2,2,\nb,2,1,5,\n");
  }

  @Test
  void aGlobIsNotALikePattern() {
    cli.run("-e", "ZADD a_1 1 x; ZADD ab1 1 x; ZADD a_22 1 x").succeeded();
    assertThat(cli.run("-e", "\\tables a_?").out).contains("a_1").doesNotContain("ab1", "a_22");
  }

  @Test
  void builtinsWorkInScripts() throws IOException {
    Path data = Files.writeString(folder.resolve("my data.csv"), "who,won\na,1\n");
    String inner = write("\\import cup:eu \"" + data + "\" --score won\n\\format csv");
    String script = "\\source \"" + inner + "\"\n\\columns cup:eu\nZCARD cup:eu\n\\quit\nNONSENSE";
    assertThat(cli.stdin(script).run().succeeded().out)
        .contains("Imported 1 member", "score      DOUBLE")
        .endsWith("value\n1\n");
  }

  @Test
  void misusedBuiltinsSayHowToUseThem() throws IOException {
    assertThat(cli.run("-e", "\\format xml").failed()).contains("table|csv|json");
    assertThat(cli.run("-e", "\\nope").failed()).contains("\\help");
    assertThat(cli.run("-e", "ROLLBACK TO here").failed()).contains("Usage: ROLLBACK");
    assertThat(cli.stdin("\\import lb -\nPING").run().failed()).contains("Name a file");
    String loop = write("\\source \"" + folder.resolve("script.sql") + "\"");
    assertThat(cli.run("-f", loop).failed()).contains("deep");
  }

  @Test
  void transactionsCommitOrLeaveNothing() throws SQLException {
    cli.stdin("BEGIN\nZADD lb 1 a\nROLLBACK\nbegin;\nZADD lb 2 b\ncommit;").run().succeeded();
    assertThat(cli.stdin("BEGIN\nZADD lb 3 c").run().failed()).contains("not committed");
    cli.stdin("BEGIN\nZADD lb 4 d\nZADD lb x e\nCOMMIT").run().failed();
    assertThat(cli.scores("lb")).containsOnlyKeys("b");
  }

  @Test
  void aMissingFileIsNamed() {
    assertThat(cli.run("-f", "absent.sql").failed()).contains("absent.sql: no such file");
    assertThat(cli.run("-f", folder.toString()).failed()).contains("directory");
  }

  private String write(String script) throws IOException {
    return Files.writeString(folder.resolve("script.sql"), script).toString();
  }

  @Test
  void everyPlayerOfTheDemoHasAName() {
    String count =
        "SELECT COUNT(*) AS players, COUNT(DISTINCT HGET('player:' || member, 'name')) AS names FROM scoreboard";
    assertThat(cli.runBare("--demo", "--format", "csv", "-e", count).succeeded().out.lines())
        .containsExactly("players,names", "20,20");
  }
}
