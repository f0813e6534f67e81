package dev.zset.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;

/** The real terminal. JLine's native code is loaded only when a question needs it. */
final class SystemTerminals implements Terminals {
  @Override
  public boolean isTerminal(SystemStream stream) {
    return builder().getProviders(null, new IllegalStateException()).stream()
        .limit(1)
        .anyMatch(provider -> provider.isSystemStream(stream));
  }

  @Override
  public Terminal open() throws IOException {
    return builder().devTty(true).dumb(true).build();
  }

  private static TerminalBuilder builder() {
    return TerminalBuilder.builder()
        .system(true)
        .ffm(false)
        .encoding(UTF_8)
        .stdinEncoding(UTF_8)
        .stdoutEncoding(UTF_8)
        .stderrEncoding(UTF_8);
  }
}
