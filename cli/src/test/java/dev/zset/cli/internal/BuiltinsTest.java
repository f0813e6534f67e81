package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuiltinsTest {
  private final Cli cli = new Cli();

  @TempDir Path folder;

  @Test
  void outputSendsResultsToAFileAndBack() throws IOException {
    Path file = Files.writeString(folder.resolve("my results.csv"), "old text that must go");
    String script = "\\output \"" + file + "\"\nPING a\nPING b\n\\o\nPING c";
    assertThat(cli.run("--format", "csv", "-e", script).succeeded().out).isEqualTo("value\nc\n");
    assertThat(Files.readString(file)).isEqualTo("value\na\nvalue\nb\n");
    assertThat(cli.run("-e", "\\output " + folder.resolve("no/file")).failed())
        .contains("Cannot write", "no such folder");
  }

  @Test
  void connectMovesToAnotherStoreOrStays() throws SQLException {
    Cli other = new Cli();
    String script =
        String.join(
            "\n",
            "\\connect mem:?nonsense=1",
            "BEGIN",
            "\\connect " + other.url,
            "ZADD lb 1 here",
            "COMMIT",
            "\\c " + other.url,
            "ZADD lb 2 there");
    assertThat(cli.run("--keep-going", "-e", script).failed())
        .contains("nonsense", "A transaction is open", "Connected to " + other.url);
    assertThat(cli.scores("lb")).containsOnlyKeys("here");
    assertThat(other.scores("lb")).containsOnlyKeys("there");
  }

  @Test
  void watchAppendsWhereThereIsNoScreenAndRepeatsNoWrite() throws SQLException {
    assertThat(cli.run("--format", "csv", "-e", "PING; \\watch 0.01 2; clear").succeeded().out)
        .isEqualTo("value\nPONG\n".repeat(3));
    String script = "ZINCRBY lb 1 a; \\watch 0.01 2; ZINCRBY lb 10 a";
    assertThat(cli.run("--keep-going", "-e", script).failed()).contains("write nothing");
    assertThat(cli.scores("lb")).containsEntry("a", 11.0);
    assertThat(cli.run("-e", "\\watch").failed()).contains("Run a query first");
    assertThat(cli.run("-e", "\\watch -1").failed()).contains("Usage");
  }

  @Test
  void watchShowsAnotherClientsWritesUntilCtrlC() throws Exception {
    TestTerminal user = new TestTerminal(cli, folder.resolve("history"), "--url", cli.url);
    user.enter("\\watch 0.05 SELECT member FROM lb;\r", "every 0.05 s");
    new Cli(cli.url).run("-e", "ZADD lb 1 newcomer").succeeded();
    user.await("| newcomer |");
    user.press("\3");
    user.enter("ZADD lb 2 b\r", "1 row (");
    assertThat(user.leave()).isZero();
    assertThat(user.shown()).doesNotContain("Error");
  }
}
