package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jline.terminal.spi.SystemStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RedisTest {
  private static final String PASSWORD = "open!se\\same";

  @TempDir Path folder;

  @Test
  void thePasswordComesFromTheEnvironmentOrAPrompt() throws Exception {
    try (RedisServer server = RedisServer.start("--requirepass", PASSWORD)) {
      Cli cli = new Cli(server.jdbcUrl());
      assertThat(cli.run("-e", "PING").failed()).contains("ZSQL_PASSWORD");
      assertThat(cli.stdin("PING").run("-W").failed()).contains("no terminal");
      cli.typedPassword = PASSWORD;
      assertThat(cli.stdin("PING").run("-W").succeeded().out).contains("PONG");
      cli.environment.put("ZSQL_PASSWORD", "not-" + PASSWORD);
      assertThat(cli.run("-e", "PING").failed()).doesNotContain(PASSWORD);
      cli.environment.put("ZSQL_PASSWORD", PASSWORD);
      assertThat(cli.run("-e", "PING").succeeded().out).contains("PONG");

      Path history = folder.resolve("history");
      TestTerminal user =
          new TestTerminal(new Cli(), history, "--url", server.jdbcUrl(), "-e", "PING");
      user.await("Password: ");
      user.press(PASSWORD + "\r");
      assertThat(user.status()).isZero();
      assertThat(user.shown()).contains("PONG").doesNotContain("same");
    }
  }

  @Test
  void theShellCompletesWithoutTheServersHelpAndOutlivesARestart() throws Exception {
    try (RedisServer server = RedisServer.start()) {
      server.call("ACL", "SETUSER", "default", "-command");
      server.call("ZADD", "board", "7", "a");
      Path history = folder.resolve("history");
      TestTerminal user = new TestTerminal(new Cli(), history, "--url", server.jdbcUrl());
      user.enter("zsco\tbo\ta\r", " 7 |");
      server.kill();
      user.enter("PING\r", "Error:");
      server.restart();
      user.enter("PING\r", "PONG");
      user.leave();
      assertThat(Files.readString(history)).contains("zscore board a");
    }
  }

  @Test
  void anImportThatLosesItsServerSaysHowFarItGotAndCanBeRepeated() {
    String file =
        IntStream.range(0, 10_000).mapToObj(i -> "m" + i + ",1\n").collect(Collectors.joining());
    try (RedisServer server = RedisServer.start()) {
      Cli cli = new Cli(server.jdbcUrl()).stdin(file);
      cli.terminalStreams = Set.of(SystemStream.Error);
      ByteArrayOutputStream messages =
          new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
              super.write(bytes, offset, length);
              if (toString(StandardCharsets.UTF_8).matches("(?s).*Writing[^%]* 30%\033\\[K")) {
                server.call("SAVE");
                server.kill();
              }
            }
          };
      String[] arguments = {"import", "--url", cli.url, "lb", "-"};
      assertThat(Zsql.run(cli.console(OutputStream.nullOutputStream(), messages), arguments))
          .isOne();
      assertThat(messages.toString(StandardCharsets.UTF_8))
          .contains("3,000 of 10,000 members were written, and perhaps 1,000 more");

      server.restart();
      assertThat(cli.stdin(file).load().succeeded().out).contains("7,000 new, 3,000 already there");
    }
  }
}
