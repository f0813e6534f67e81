package dev.zset.cli.internal.connection;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Secrets;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/** Opens connections to one URL, with a password from the environment or a prompt. */
public final class ConnectionFactory {
  /** A store that is private to its connection. */
  public static final String SCRATCH_URL = "jdbc:zset:mem:";

  private static final String URL_PREFIX = "jdbc:zset:";
  private static final String PASSWORD = "password";
  private static final String PROMPT = "Password: ";
  private static final String WRONG_CREDENTIALS = "28000";

  private final Console console;
  private final String url;
  private final Properties properties = new Properties();

  public ConnectionFactory(Console console, String url, @Nullable String user) {
    this.console = console;
    this.url = url.matches("(redis[\\w-]*://|mem:|file:).*") ? URL_PREFIX + url : url;
    if (!this.url.startsWith(URL_PREFIX)) {
      throw new CliException(
          "The URL must start with jdbc:zset:, as in jdbc:zset:redis://HOST or jdbc:zset:file:DIR.");
    }
    if (user != null) {
      properties.setProperty("user", user);
    }
    String password = console.variable("ZSQL_PASSWORD");
    if (password != null) {
      properties.setProperty(PASSWORD, password);
    }
  }

  /** Opens an empty store of its own, for questions that need not trouble the user's server. */
  public static Connection scratch() throws SQLException {
    return DriverManager.getConnection(SCRATCH_URL);
  }

  /** Tells whether the data is gone when zsql ends. */
  public boolean isInMemory() {
    return url.startsWith(SCRATCH_URL);
  }

  /** Returns the URL without credentials. */
  public String describe() {
    return Secrets.redact(url);
  }

  public void askForPassword() {
    try {
      properties.setProperty(
          PASSWORD, isAttended() ? readMasked() : console.terminals().askBesideInput(PROMPT));
    } catch (IOException e) {
      throw new CliException("There is no terminal to ask for the password. Set ZSQL_PASSWORD.");
    } catch (UserInterruptException | EndOfFileException e) {
      throw new CliException("No password was given.");
    }
  }

  private String readMasked() throws IOException {
    try (Terminal terminal = console.terminals().open()) {
      LineReader reader = LineReaderBuilder.builder().terminal(terminal).build();
      reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
      return reader.readLine(PROMPT, '\0');
    }
  }

  /** Connects, and asks for a password if the server wants one and somebody is there to type it. */
  Connection connect() throws SQLException {
    try {
      return DriverManager.getConnection(url, properties);
    } catch (SQLException e) {
      boolean passwordGiven = properties.containsKey(PASSWORD) || !describe().equals(url);
      if (!WRONG_CREDENTIALS.equals(e.getSQLState()) || passwordGiven) {
        throw e;
      }
      if (!isAttended()) {
        throw new CliException(
            e.getMessage() + "\nGive the password in ZSQL_PASSWORD, or use --password.");
      }
      askForPassword();
      return connect();
    }
  }

  private boolean isAttended() {
    return console.terminals().isTerminal(SystemStream.Input);
  }
}
