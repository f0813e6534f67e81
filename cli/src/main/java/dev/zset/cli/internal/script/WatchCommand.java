package dev.zset.cli.internal.script;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.output.ResultPrinter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code \watch}: runs a query again and again. On a terminal, each result replaces the last. */
final class WatchCommand {
  private static final Pattern ARGUMENTS =
      Pattern.compile(
          "(?s)(?:(?<seconds>\\d{0,6}\\.?\\d{1,3})s?(?:\\s+(?<count>[1-9]\\d{0,8}))?(?:\\s+|\\z))?"
              + "(?<query>[\\p{L}(].*)?");
  private static final String DEFAULT_SECONDS = "2";
  private static final double MIN_SECONDS = 0.01;
  private static final String READ_ONLY = "25006";
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss");

  private final Console console;
  private final UserConnection connection;
  private final ResultPrinter printer;
  private final ScriptRunner runner;

  WatchCommand(
      Console console, UserConnection connection, ResultPrinter printer, ScriptRunner runner) {
    this.console = console;
    this.connection = connection;
    this.printer = printer;
    this.runner = runner;
  }

  void run(String arguments) throws SQLException {
    Matcher given = ARGUMENTS.matcher(arguments);
    if (!given.matches()) {
      throw new CliException("Usage: " + Builtin.WATCH.usage());
    }
    String seconds = Objects.requireNonNullElse(given.group("seconds"), DEFAULT_SECONDS);
    String query = given.group("query") == null ? runner.lastStatement() : given.group("query");
    if (Double.parseDouble(seconds) < MIN_SECONDS) {
      throw new CliException("\\watch waits at least " + MIN_SECONDS + " seconds.");
    }
    if (query == null) {
      throw new CliException("Run a query first, or give one: \\watch 2 ZREVRANGE scoreboard 0 9");
    }
    if (connection.inTransaction()) {
      throw new CliException("\\watch cannot run in a transaction. COMMIT or ROLLBACK first.");
    }
    long count =
        given.group("count") == null ? Long.MAX_VALUE : Long.parseLong(given.group("count"));
    // The last statement may have been a ZINCRBY, which nobody wants every two seconds.
    boolean wasReadOnly = connection.jdbc().isReadOnly();
    connection.jdbc().setReadOnly(true);
    try {
      repeat(query, seconds, count);
    } catch (SQLException | CliException e) {
      if (e instanceof SQLException error && READ_ONLY.equals(error.getSQLState())) {
        throw new CliException("\\watch repeats only statements that write nothing.");
      }
      if (!connection.isCancelled()) {
        throw e;
      }
    } finally {
      if (!connection.jdbc().isClosed()) {
        connection.jdbc().setReadOnly(wasReadOnly);
      }
    }
  }

  private void repeat(String query, String seconds, long count) throws SQLException {
    Duration pause = Duration.ofMillis(Math.round(Double.parseDouble(seconds) * 1000));
    boolean redraw = console.isScreen() && !printer.isRedirected();
    for (long run = 0; run < count && (run == 0 || connection.sleep(pause)); run++) {
      if (redraw) {
        List<String> frame = frame(query, seconds);
        if (run == 0) {
          console.clearScreen();
        }
        console.redraw(frame);
      } else {
        runner.runOnServer(query);
      }
    }
  }

  private List<String> frame(String query, String seconds) throws SQLException {
    String time = CLOCK.format(LocalTime.now(ZoneId.systemDefault()));
    List<String> lines = new ArrayList<>();
    lines.add(console.faint("%s, every %s s. Ctrl-C stops.".formatted(time, seconds)));
    int height = Math.max(3, console.height() - 1);
    try (Statement statement = connection.track(connection.jdbc().createStatement())) {
      statement.setMaxRows(height);
      ResultSet rows = statement.executeQuery(query);
      for (String warning : connection.takeWarnings(statement.getWarnings())) {
        lines.add("Warning: " + Display.line(warning));
      }
      lines.addAll(printer.render(rows, connection::checkCancelled));
    }
    if (lines.size() > height) {
      lines.subList(height - 1, lines.size()).clear();
      lines.add(console.faint("The rest does not fit."));
    }
    return lines;
  }
}
