package dev.zset.cli.internal.script;

import dev.zset.cli.internal.connection.ConnectionFactory;
import dev.zset.cli.internal.connection.NameLookup;
import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.UserFiles;
import dev.zset.cli.internal.load.ImportOptions;
import dev.zset.cli.internal.load.Importer;
import dev.zset.cli.internal.output.OutputFormat;
import dev.zset.cli.internal.output.ResultPrinter;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.impl.DefaultParser;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Carries out each {@link Builtin}. */
final class BuiltinExecutor {
  private final Console console;
  private final UserConnection connection;
  private final ResultPrinter printer;
  private final ScriptRunner runner;

  BuiltinExecutor(
      Console console, UserConnection connection, ResultPrinter printer, ScriptRunner runner) {
    this.console = console;
    this.connection = connection;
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
      case FORMAT ->
          printer.setFormat(OutputFormat.valueOf(call.argument().toUpperCase(Locale.ROOT)));
      case TIMING -> printer.setTiming(call.argument().equalsIgnoreCase("on"));
      case SOURCE -> include(onlyWord(call));
      case IMPORT -> load(words(call));
      case BEGIN -> connection.begin();
      case COMMIT -> connection.end(true);
      case ROLLBACK -> connection.end(false);
      case OUTPUT ->
          printer.redirect(call.argument().isEmpty() ? null : outputFile(onlyWord(call)));
      case WATCH -> new WatchCommand(console, connection, printer, runner).run(call.argument());
      case CONNECT -> connect(call);
      case CLEAR -> console.clearScreen();
      case HELP -> new Help(console).show(call.argument());
      case QUIT -> runner.quit();
    }
    console.flush();
  }

  private void listTables(String glob) throws SQLException {
    String query = "SELECT * FROM sys.keys WHERE key LIKE ? ESCAPE '!' ORDER BY key";
    try (PreparedStatement statement = connection.jdbc().prepareStatement(query)) {
      statement.setString(1, NameLookup.likeLiteral(glob).replace('*', '%').replace('?', '_'));
      runner.show(statement, statement::execute, false);
    }
  }

  private void listColumns(String table) throws SQLException {
    boolean qualified =
        new NameLookup(connection)
            .schemas().stream().anyMatch(schema -> table.startsWith(schema + "."));
    String name = qualified || table.contains("\"") ? table : '"' + table + '"';
    try (PreparedStatement query = connection.jdbc().prepareStatement("SELECT * FROM " + name)) {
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
      CommandLine parser =
          new CommandLine(options)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true);
      parser.parseArgs(arguments.toArray(String[]::new));
      options.validate(parser);
    } catch (CommandLine.ParameterException e) {
      throw new CliException(e.getMessage() + "\nThe options are those of zsql import --help.");
    }
    requireFile(options.file());
    long start = System.nanoTime();
    Importer.Report report = new Importer(console, connection, options).run();
    printer.summarize(report.summary(), Duration.ofNanos(System.nanoTime() - start));
    report.view().ifPresent(view -> console.note("-- This view shows the details:\n" + view));
  }

  private void connect(Builtin.Call call) throws SQLException {
    List<String> words = call.argument().isEmpty() ? List.of() : words(call);
    if (words.size() > 2) {
      throw misuse(call);
    }
    if (!words.isEmpty()) {
      connection.switchTo(
          new ConnectionFactory(console, words.get(0), words.size() > 1 ? words.get(1) : null));
    }
    console.note("Connected to " + connection.factory().describe());
  }

  /** Returns null for the names that other shells have for standard output. */
  private static @Nullable String outputFile(String name) {
    return name.equals("-") || name.equals("stdout") ? null : name;
  }

  private void include(String file) {
    requireFile(file);
    runner.include(file);
  }

  private static void requireFile(String name) {
    if (name.equals(UserFiles.STANDARD_INPUT)) {
      throw new CliException("Name a file here, as standard input may hold the statements.");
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

  private static CliException misuse(Builtin.Call call) {
    return new CliException("Usage: " + call.builtin().usage());
  }
}
