package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Console;
import org.jline.terminal.spi.SystemStream;

/** Shows how far a step has got, if messages go to a terminal. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;

  private final Console console;
  private final String step;
  private final long total;
  private final boolean visible;
  private int shownPercent = -1;

  ProgressBar(Console console, String step, long total) {
    this.console = console;
    this.step = step;
    this.total = Math.max(1, total);
    this.visible = console.terminals().isTerminal(SystemStream.Error);
  }

  void show(long done) {
    int percent = (int) Math.min(100, done * 100 / total);
    if (visible && percent != shownPercent) {
      shownPercent = percent;
      int filled = percent * WIDTH / 100;
      String bar = "#".repeat(filled) + "-".repeat(WIDTH - filled);
      console.status("%-8s [%s] %3s%%".formatted(step, bar, percent));
    }
  }

  @Override
  public void close() {
    if (shownPercent >= 0) {
      console.status("");
    }
  }
}
