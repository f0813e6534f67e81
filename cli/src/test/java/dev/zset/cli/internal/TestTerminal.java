package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.jline.terminal.spi.SystemStream;

/** Runs zsql on a terminal in memory, types at it and reads what it shows. */
final class TestTerminal {
  private static final long TIMEOUT_SECONDS = 60;

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final LineDisciplineTerminal terminal;
  private final FutureTask<Integer> run;
  private int seen;

  TestTerminal(Cli cli, Path history, String... arguments) throws IOException {
    terminal = new LineDisciplineTerminal("test", "ansi", screen, UTF_8);
    terminal.setSize(Size.of(200, 50));
    cli.terminal = terminal;
    cli.terminalStreams = EnumSet.allOf(SystemStream.class);
    cli.environment.put("ZSQL_HISTORY", history.toString());
    run = new FutureTask<>(() -> Zsql.run(cli.console(screen, screen), arguments));
    Thread thread = new Thread(run, "zsql");
    thread.setDaemon(true);
    thread.start();
  }

  void press(String keys) throws IOException {
    terminal.processInputBytes(keys.getBytes(UTF_8));
  }

  /** Waits for the prompt, types, and waits for each text to appear in turn. */
  void enter(String keys, String... expected) throws IOException {
    await("zsql> ");
    press(keys);
    for (String text : expected) {
      await(text);
    }
  }

  void await(String text) {
    until(() -> shown().indexOf(text, seen) >= 0, text);
    seen = shown().indexOf(text, seen) + text.length();
  }

  void until(BooleanSupplier condition, String what) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("%s in:%n%s", what, shown()).isPositive();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
  }

  /** Returns all output so far, without escape sequences. */
  String shown() {
    return screen.toString(UTF_8).replaceAll("\033\\[[?\\d;]*[a-zA-Z]", "");
  }

  /** Presses Ctrl-D at the prompt, and returns the exit status. */
  int leave() throws Exception {
    enter("\4");
    return status();
  }

  int status() throws Exception {
    return run.get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
  }
}
