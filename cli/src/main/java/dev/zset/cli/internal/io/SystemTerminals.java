package dev.zset.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;

/** The real terminal. JLine's native code is loaded only when a question needs it. */
final class SystemTerminals implements Terminals {
  private static final String READ_WITHOUT_ECHO =
      """
      trap 'stty echo; echo >/dev/tty' EXIT
      trap exit HUP INT TERM
      stty -echo && printf %s "$1" >/dev/tty && IFS= read -r answer && printf %s "$answer"
      """;

  @Override
  public boolean isTerminal(SystemStream stream) {
    return builder().getProviders(null, new IllegalStateException()).stream()
        .limit(1)
        .anyMatch(provider -> provider.isSystemStream(stream));
  }

  @Override
  public Terminal open() throws IOException {
    return builder().dumb(true).build();
  }

  /** Neither Java nor JLine reads from a terminal other than standard input, so sh does. */
  @Override
  public String askBesideInput(String prompt) throws IOException {
    Process reader =
        new ProcessBuilder("sh", "-c", READ_WITHOUT_ECHO, "zsql", prompt)
            .redirectInput(new File("/dev/tty"))
            .start();
    try (InputStream answer = reader.getInputStream()) {
      return Utf8.decode(answer.readAllBytes());
    }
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
