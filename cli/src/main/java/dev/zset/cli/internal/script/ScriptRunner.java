package dev.zset.cli.internal.script;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.DecodingReader;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Spelling;
import dev.zset.cli.internal.io.UserFiles;
import dev.zset.cli.internal.output.ResultPrinter;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs statements from any source, and prints their results and errors. */
public final class ScriptRunner {
  private static final Pattern PROSE = Pattern.compile("(?i)(explain|info)\\b");
  private static final int MAX_INCLUDE_DEPTH = 16;

  /** A call of {@code execute}, which tells whether there are rows. */
  interface Execution {
    boolean start() throws SQLException;
  }

  private final Console console;
  private final UserConnection connection;
  private final ResultPrinter printer;
  private final @Nullable Charset encoding;
  private final boolean keepGoing;
  private final Hints hints;
  private @Nullable String lastStatement;
  private int includeDepth;
  private boolean failed;
  private boolean quit;

  /** Creates a runner, which stops at the first error unless {@code keepGoing} is set. */
  public ScriptRunner(
      Console console,
      UserConnection connection,
      ResultPrinter printer,
      @Nullable Charset encoding,
      boolean keepGoing) {
    this.console = console;
    this.connection = connection;
    this.printer = printer;
    this.encoding = encoding;
    this.keepGoing = keepGoing;
    this.hints = new Hints(connection);
  }

  public boolean hasFailed() {
    return failed;
  }

  public boolean hasQuit() {
    return quit;
  }

  /** Runs what the user typed at the prompt, whatever became of the last input. */
  public void runTyped(String text) {
    failed = false;
    hints.reset();
    try {
      connection.resume();
      runText(text);
    } catch (SQLException | CliException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  public void runText(String text) {
    try {
      run(new StringReader(text), null);
    } catch (IOException e) {
      throw new AssertionError("A string cannot fail to be read", e);
    }
  }

  /** Runs a script. A file is decoded once beforehand, so that a bad byte stops all of it. */
  public void runFile(String file) {
    if (isStopped()) {
      return;
    }
    String name = UserFiles.describe(file);
    try {
      if (UserFiles.isRegular(file)) {
        try (Reader text = open(file, note -> {})) {
          text.transferTo(Writer.nullWriter());
        }
      }
      try (Reader text = open(file, console::note)) {
        run(text, name);
      }
    } catch (IOException e) {
      throw CliException.reading(name, e);
    }
  }

  private Reader open(String file, Consumer<String> notes) throws IOException {
    return new DecodingReader(
        UserFiles.open(file, console), UserFiles.describe(file), encoding, notes);
  }

  void include(String file) {
    if (includeDepth == MAX_INCLUDE_DEPTH) {
      throw new CliException("Scripts run one another more than " + MAX_INCLUDE_DEPTH + " deep.");
    }
    includeDepth++;
    try {
      runFile(file);
    } finally {
      includeDepth--;
    }
  }

  void quit() {
    quit = true;
  }

  private boolean isStopped() {
    return quit || connection.isCancelled() || (failed && !keepGoing);
  }

  private void run(Reader text, @Nullable String source) throws IOException {
    BufferedReader lines = new BufferedReader(text);
    StatementSplitter splitter = new StatementSplitter();
    while (!isStopped()) {
      String line = lines.readLine();
      if (line == null) {
        splitter.finish().ifPresent(statement -> run(statement, source));
        return;
      }
      splitter.accept(line).forEach(statement -> run(statement, source));
    }
  }

  private void run(ScriptStatement statement, @Nullable String source) {
    if (isStopped()) {
      return;
    }
    try {
      execute(statement.text());
    } catch (SQLException | CliException e) {
      if (e instanceof SQLException error) {
        connection.failed(error);
      }
      String message = String.valueOf(e.getMessage());
      fail(ErrorReport.of(message, statement, source) + hints.after(message, statement.text()));
    }
  }

  private void fail(String report) {
    failed = true;
    console.flush();
    console.error(report);
  }

  private void execute(String text) throws SQLException {
    Optional<Builtin.Call> call = Builtin.parse(text);
    if (call.isPresent()) {
      new BuiltinExecutor(console, connection, printer, this).run(call.get());
    } else if (text.startsWith("\\") || text.startsWith(".")) {
      String typed = text.split("\\s", 2)[0];
      List<String> known = Stream.of(Builtin.values()).map(Builtin::spelling).toList();
      throw new CliException(
          "There is no command "
              + typed
              + ". "
              + Spelling.nearest(typed, known).map(name -> "Did you mean " + name + "? ").orElse("")
              + "\\help lists them.");
    } else {
      lastStatement = text;
      runOnServer(text);
    }
  }

  /** Returns the last statement that was not one of zsql's own. */
  @Nullable String lastStatement() {
    return lastStatement;
  }

  void runOnServer(String text) throws SQLException {
    try (Statement statement = connection.jdbc().createStatement()) {
      show(statement, () -> statement.execute(text), PROSE.matcher(text).lookingAt());
    }
  }

  void show(Statement statement, Execution execution, boolean prose) throws SQLException {
    long start = System.nanoTime();
    connection.track(statement);
    String outcome;
    if (execution.start()) {
      ResultSet rows = statement.getResultSet();
      outcome = Display.count(printer.print(rows, prose, connection::checkCancelled), "row");
    } else {
      outcome = Display.count(statement.getLargeUpdateCount(), "row") + " affected";
    }
    SQLWarning warnings = statement.getWarnings();
    printer.summarize(outcome, Duration.ofNanos(System.nanoTime() - start));
    for (String warning : connection.takeWarnings(warnings)) {
      console.warning(warning + hints.after(warning, ""));
    }
  }
}
