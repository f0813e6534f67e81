package dev.zset.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/** What zsql has of its process. Results go to one stream, messages to the other, both as UTF-8. */
public final class Console {
  private static final int DEFAULT_WIDTH = 80;
  private static final int DEFAULT_HEIGHT = 24;

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Map<String, String> environment;
  private final Terminals terminals;
  private boolean colored;
  private @Nullable Terminal screen;

  public Console(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      Terminals terminals) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    this.environment = environment;
    this.terminals = terminals;
  }

  public static Console system() {
    // System.out would hide a closed pipe or a full disk.
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        new SystemTerminals());
  }

  /** Returns a console whose results go elsewhere, with or without this one's colours and size. */
  public Console writingTo(OutputStream results, boolean forScreen) {
    Console copy = new Console(in, results, err, environment, terminals);
    copy.colored = forScreen && colored;
    copy.screen = forScreen ? screen : null;
    return copy;
  }

  public InputStream in() {
    return in;
  }

  public Terminals terminals() {
    return terminals;
  }

  /** Returns an environment variable; an empty one counts as unset. */
  public @Nullable String variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? null : value;
  }

  /** Takes the size of the screen from the shell's terminal. */
  public void useSizeOf(Terminal terminal) {
    screen = terminal;
  }

  public int width() {
    return size(screen == null ? 0 : screen.getSize().getColumns(), "COLUMNS", DEFAULT_WIDTH);
  }

  public int height() {
    return size(screen == null ? 0 : screen.getSize().getRows(), "LINES", DEFAULT_HEIGHT);
  }

  private int size(int measured, String variable, int fallback) {
    String given = String.valueOf(variable(variable));
    return measured > 0
        ? measured
        : given.matches("[1-9]\\d{0,3}") ? Integer.parseInt(given) : fallback;
  }

  /** Tells whether results go to a terminal that can move its cursor. */
  public boolean isScreen() {
    return terminals.isTerminal(SystemStream.Output) && !"dumb".equals(variable("TERM"));
  }

  public void clearScreen() {
    if (isScreen()) {
      print("\033[H\033[2J");
    }
  }

  /** Overwrites the screen from its top, which does not flicker as clearing it would. */
  public void redraw(List<String> lines) {
    // Wrapping is off meanwhile, so that long lines cannot scroll the top away.
    print("\033[H\033[?7l");
    lines.forEach(line -> println(line + "\033[K"));
    print("\033[?7h\033[J");
    flush();
  }

  public void useColors() {
    colored = true;
  }

  public String bold(String text) {
    return styled("1", text);
  }

  public String faint(String text) {
    return styled("2", text);
  }

  private String styled(String code, String text) {
    return colored ? "\033[" + code + "m" + text + "\033[0m" : text;
  }

  /** Writes a line of results. */
  public void println(String line) {
    print(line);
    print("\n");
  }

  private void print(String text) {
    try {
      out.write(Utf8.encode(text));
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  public void note(String message) {
    message("", message);
  }

  public void warning(String message) {
    message(styled("33", "Warning:") + " ", message);
  }

  public void error(String message) {
    message(styled("1;31", "Error:") + " ", message);
  }

  private void message(String label, String message) {
    err.print(label + Display.lines(message) + "\n");
  }

  /** Overwrites the terminal's last line, where progress shows. Empty text clears it. */
  public void status(String text) {
    err.print("\r" + text + "\033[K");
  }
}
