package dev.zset.cli.internal.shell;

import dev.zset.cli.internal.connection.ConnectionFactory;
import dev.zset.cli.internal.connection.NameLookup;
import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.script.ScriptRunner;
import dev.zset.cli.internal.script.StatementSplitter;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReader.Option;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;

/** Reads statements from a person, until they leave. */
public final class Shell {
  private static final int HISTORY_SIZE = 5000;

  private final Console console;
  private final UserConnection connection;
  private final ScriptRunner runner;
  private final NameLookup lookup;

  public Shell(Console console, UserConnection connection, ScriptRunner runner) {
    this.console = console;
    this.connection = connection;
    this.runner = runner;
    this.lookup = new NameLookup(connection);
  }

  public void run() throws IOException {
    warmUp();
    try (Terminal terminal = console.terminals().open()) {
      // While a line is being edited, JLine takes the signal instead and drops the line.
      terminal.handle(Terminal.Signal.INT, signal -> cancel());
      console.useSizeOf(terminal);
      LineReader reader = reader(terminal);
      greet();
      while (!runner.hasQuit()) {
        try {
          runner.runTyped(reader.readLine(connection.inTransaction() ? "zsql*> " : "zsql> "));
        } catch (UserInterruptException e) {
          if (e.getPartialLine().isEmpty()) {
            console.note("Ctrl-D or \\quit leaves.");
          }
        } catch (EndOfFileException e) {
          return;
        }
      }
    }
  }

  private void cancel() {
    // Ends the line on which the terminal has echoed ^C.
    console.note("");
    connection.cancel();
  }

  private void greet() {
    ConnectionFactory factory = connection.factory();
    console.note(
        factory.isInMemory()
            ? "The data is in memory, and ends with this shell. Start with --url to keep it."
            : "Connected to " + factory.describe());
    console.note(
        "SQL ends with a semicolon, a Redis command with its line. Try \\tables or \\help.");
  }

  private LineReader reader(Terminal terminal) {
    boolean colors =
        console.variable("NO_COLOR") == null
            && !terminal.getType().equals(Terminal.TYPE_DUMB)
            && console.terminals().isTerminal(SystemStream.Output);
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .appName("zsql")
            .terminal(terminal)
            .parser(new StatementParser())
            .completer(new NameCompleter(lookup))
            .history(new PrivateHistory())
            .variable(LineReader.HISTORY_SIZE, HISTORY_SIZE)
            .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_SIZE)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
            .option(Option.DISABLE_EVENT_EXPANSION, true)
            .option(Option.HISTORY_REDUCE_BLANKS, false)
            .option(Option.COMPLETE_MATCHER_TYPO, false)
            .option(Option.INSERT_TAB, false);
    PrivateHistory.file(console).ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
    if (colors) {
      console.useColors();
      builder.highlighter(new SyntaxColors());
    }
    return builder.build();
  }

  /**
   * Loads the SQL planner while the user types, so that the first query is as quick as the rest.
   */
  private static void warmUp() {
    Thread thread = new Thread(Shell::planSomething, "zsql-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void planSomething() {
    try (Connection scratch = ConnectionFactory.scratch();
        Statement statement = scratch.createStatement()) {
      statement
          .executeQuery("SELECT key, members + 1 FROM sys.keys WHERE key LIKE 'a%' ORDER BY key")
          .next();
    } catch (SQLException e) {
      // The user's first query will meet the same fault, and report it.
    }
  }

  private final class StatementParser implements Parser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.COMPLETE) {
        return CompletionWord.at(line, cursor, lookup::isPlainName);
      }
      StatementSplitter splitter = new StatementSplitter();
      line.lines().forEach(splitter::accept);
      if (splitter.isOpen()) {
        throw new EOFError(-1, -1, "The statement goes on", "");
      }
      return new CompletionWord(line, cursor, "", "", name -> true);
    }

    @Override
    public boolean isEscapeChar(char character) {
      return false;
    }
  }
}
