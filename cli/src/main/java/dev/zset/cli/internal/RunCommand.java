package dev.zset.cli.internal;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.UserFiles;
import dev.zset.cli.internal.output.OutputFormat;
import dev.zset.cli.internal.output.ResultPrinter;
import dev.zset.cli.internal.script.ScriptRunner;
import dev.zset.cli.internal.shell.Shell;
import java.io.IOException;
import java.nio.charset.Charset;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** {@code zsql} itself: the shell, or statements from arguments, files or standard input. */
@Command(
    name = "zsql",
    customSynopsis = {
      "zsql [--url URL | --demo] [-e STATEMENT | -f FILE]... [OPTION...]",
      "       zsql import --url URL [OPTION...] KEY FILE"
    },
    sortOptions = false,
    description = {
      "SQL and Redis commands on sorted sets. Each is a table (member, score, rank).",
      "",
      "With no -e or -f, zsql runs standard input, or opens a shell on a terminal. SQL ends with a"
          + " semicolon, and a Redis command with its line.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  zsql --demo",
      "  zsql --demo -e \"SELECT * FROM leaderboards.scoreboard LIMIT 3\"",
      "  zsql --demo --format csv -e \"SELECT * FROM scoreboard\" > scores.csv",
      "  zsql --url jdbc:zset:file:boards -e \"ZADD season1 90 quasar\"",
      "",
      "Exit status: 0 on success, 1 after an error, 2 for wrong arguments."
    })
final class RunCommand {
  private final Console console;

  @Mixin final ConnectionOptions target = new ConnectionOptions();

  @Option(names = "--demo", description = "Start in memory, with a few invented leaderboards.")
  boolean demo;

  @Option(
      names = {"-e", "--execute"},
      paramLabel = "STATEMENT",
      description = "Run statements. May be repeated, and mixed with -f.")
  List<String> statements = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Run a script; - is standard input.")
  List<String> files = new ArrayList<>();

  @Option(names = "--keep-going", description = "Go on after an error. The exit status is still 1.")
  boolean keepGoing;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of scripts. Detected by default.")
  @Nullable Charset encoding;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (default), csv, json or chart.")
  OutputFormat format = OutputFormat.TABLE;

  @Option(
      names = "--exact",
      description =
          "In CSV, write text exactly. By default =1+1 is written '=1+1, so that a spreadsheet does"
              + " not run it.")
  boolean exact;

  @Option(
      names = "--timing",
      description = "Show how long each statement takes, as the shell does.")
  boolean timing;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  RunCommand(Console console) {
    this.console = console;
  }

  /** Returns the exit status. The options are in the order in which they were given. */
  int call(List<OptionSpec> given) throws IOException, SQLException {
    boolean unscripted = statements.isEmpty() && files.isEmpty();
    boolean interactive = unscripted && console.terminals().isTerminal(SystemStream.Input);
    try (UserConnection connection = target.open(console);
        ResultPrinter printer = new ResultPrinter(console, format, exact, timing || interactive)) {
      if (demo) {
        Demo.load(connection.jdbc());
      }
      ScriptRunner runner = new ScriptRunner(console, connection, printer, encoding, keepGoing);
      if (interactive) {
        new Shell(console, connection, runner).run();
      } else if (unscripted) {
        runner.runFile(UserFiles.STANDARD_INPUT);
      } else {
        runInOrder(runner, given);
      }
      boolean failed = runner.hasFailed() && !interactive;
      if (connection.inTransaction()) {
        throw new CliException("The transaction was not committed, so its writes are discarded.");
      }
      return failed ? ExitCode.SOFTWARE : ExitCode.OK;
    }
  }

  private void runInOrder(ScriptRunner runner, List<OptionSpec> given) {
    Deque<String> nextStatements = new ArrayDeque<>(statements);
    Deque<String> nextFiles = new ArrayDeque<>(files);
    for (OptionSpec option : given) {
      if (option.shortestName().equals("-e")) {
        runner.runText(nextStatements.remove());
      } else if (option.shortestName().equals("-f")) {
        runner.runFile(nextFiles.remove());
      }
    }
  }
}
