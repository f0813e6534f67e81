package dev.zset.cli.internal.script;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Failure;
import dev.zset.cli.internal.io.UserFiles;
import dev.zset.cli.internal.load.ImportOptions;
import dev.zset.cli.internal.load.Importer;
import dev.zset.cli.internal.output.Format;
import dev.zset.cli.internal.output.Printer;
import dev.zset.cli.internal.session.Catalog;
import dev.zset.cli.internal.session.Session;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.impl.DefaultParser;
import picocli.CommandLine;

/** Carries out each {@link Builtin}. */
final class Builtins {
  private static final String HELP_INTRODUCTION =
      """
      SQL ends with a semicolon, and may take several lines:
        SELECT place, member, score FROM leaderboards.scoreboard LIMIT 3;
      A Redis command ends with its line:
        ZADD scoreboard 95 quasar
      """;
  private static final String HELP_KEYS =
      "\nTab completes, Up and Ctrl-R recall, Ctrl-C cancels, Ctrl-D leaves.";

  private final Console console;
  private final Session session;
  private final Printer printer;
  private final Runner runner;

  Builtins(Console console, Session session, Printer printer, Runner runner) {
    this.console = console;
    this.session = session;
    this.printer = printer;
    this.runner = runner;
  }

  void run(Builtin.Call call) throws SQLException {
    if (!call.builtin().accepts(call.argument())) {
      throw misuse(call);
    }
    switch (call.builtin()) {
      case TABLES -> listTables(call.argument().isEmpty() ? "*" : onlyWord(call));
      case COLUMNS -> listColumns(call.argument());
      case FORMAT -> printer.setFormat(Format.valueOf(call.argument().toUpperCase(Locale.ROOT)));
      case TIMING -> printer.setTiming(call.argument().equalsIgnoreCase("on"));
      case SOURCE -> include(onlyWord(call));
      case IMPORT -> load(words(call));
      case BEGIN -> session.begin();
      case COMMIT -> session.end(true);
      case ROLLBACK -> session.end(false);
      case HELP -> help();
      case QUIT -> runner.quit();
    }
    console.flush();
  }

  private void listTables(String glob) throws SQLException {
    String query = "SELECT * FROM sys.keys WHERE key LIKE ? ESCAPE '!' ORDER BY key";
    try (PreparedStatement statement = session.connection().prepareStatement(query)) {
      statement.setString(1, Catalog.likeLiteral(glob).replace('*', '%').replace('?', '_'));
      runner.show(statement, statement::execute, false);
    }
  }

  private void listColumns(String table) throws SQLException {
    boolean qualified =
        new Catalog(session).schemas().stream().anyMatch(schema -> table.startsWith(schema + "."));
    String name = qualified || table.contains("\"") ? table : '"' + table + '"';
    try (PreparedStatement query = session.connection().prepareStatement("SELECT * FROM " + name)) {
      ResultSetMetaData columns = query.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        console.println(
            "%-10s %s".formatted(columns.getColumnLabel(i), columns.getColumnTypeName(i)));
      }
    }
  }

  private void load(List<String> arguments) {
    ImportOptions options = new ImportOptions();
    try {
      new CommandLine(options)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw new Failure(e.getMessage() + "\nThe options are those of zsql import --help.");
    }
    requireFile(options.file());
    long start = System.nanoTime();
    String outcome = new Importer(console, session, options).run();
    printer.summarize(outcome, Duration.ofNanos(System.nanoTime() - start));
  }

  private void help() {
    console.println(HELP_INTRODUCTION);
    for (Builtin builtin : Builtin.values()) {
      console.println("  %-30s %s".formatted(builtin.usage(), builtin.purpose()));
    }
    console.println(HELP_KEYS);
  }

  private void include(String file) {
    requireFile(file);
    runner.include(file);
  }

  private static void requireFile(String name) {
    if (name.equals(UserFiles.STANDARD_INPUT)) {
      throw new Failure("Name a file here, as standard input may hold the statements.");
    }
  }

  private static String onlyWord(Builtin.Call call) {
    List<String> words = words(call);
    if (words.size() != 1) {
      throw misuse(call);
    }
    return words.get(0);
  }

  /** Splits at spaces outside quotes. A backslash is no escape, as it is part of Windows paths. */
  private static List<String> words(Builtin.Call call) {
    return new DefaultParser()
        .escapeChars(new char[0])
        .parse(call.argument(), 0, ParseContext.ACCEPT_LINE)
        .words();
  }

  private static Failure misuse(Builtin.Call call) {
    return new Failure("Usage: " + call.builtin().usage());
  }
}
