package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Terminals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jline.terminal.Terminal;
import org.jline.terminal.spi.SystemStream;

/** Runs zsql in this JVM, on a store that the test can look into. */
final class Cli {
  final String url;
  final Map<String, String> environment = new HashMap<>();
  Set<SystemStream> terminalStreams = Set.of();
  Terminal terminal;
  String typedPassword;
  InputStream in = InputStream.nullInputStream();

  static final class Result {
    int status;
    byte[] bytes;
    String out;
    String err;

    @CanIgnoreReturnValue
    Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    /** Returns the messages. */
    String failed() {
      assertThat(status).as(out + err).isEqualTo(1);
      assertThat(err).doesNotContain("Exception", "\tat ");
      return err;
    }
  }

  Cli() {
    this("jdbc:zset:mem:" + UUID.randomUUID());
  }

  Cli(String url) {
    this.url = url;
  }

  @CanIgnoreReturnValue
  Cli stdin(byte[] bytes) {
    in = new ByteArrayInputStream(bytes);
    return this;
  }

  @CanIgnoreReturnValue
  Cli stdin(String text) {
    return stdin(text.getBytes(UTF_8));
  }

  /** Runs with {@code --url}. */
  Result run(String... arguments) {
    return runBare(join(new String[] {"--url", url}, arguments));
  }

  /** Imports standard input into the key {@code lb}. */
  Result load(String... flags) {
    return runBare(join(new String[] {"import", "--url", url, "lb", "-"}, flags));
  }

  Result runBare(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Result result = new Result();
    result.status = Zsql.run(console(out, err), arguments);
    result.bytes = out.toByteArray();
    result.out = out.toString(UTF_8);
    result.err = err.toString(UTF_8);
    return result;
  }

  Console console(OutputStream out, OutputStream err) {
    Terminals terminals =
        new Terminals() {
          @Override
          public boolean isTerminal(SystemStream stream) {
            return terminalStreams.contains(stream);
          }

          @Override
          public Terminal open() throws IOException {
            if (terminal == null) {
              throw new IOException("This test has no terminal");
            }
            return terminal;
          }

          @Override
          public String askBesideInput(String prompt) throws IOException {
            if (typedPassword == null) {
              throw new IOException("This test has no terminal");
            }
            return typedPassword;
          }
        };
    return new Console(in, out, err, environment, terminals);
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(url);
  }

  Map<String, Double> scores(String key) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("ZRANGE " + key + " 0 -1 WITHSCORES")) {
      Map<String, Double> scores = new LinkedHashMap<>();
      while (rows.next()) {
        scores.put(rows.getString("member"), rows.getDouble("score"));
      }
      return scores;
    }
  }

  private static String[] join(String[] first, String[] second) {
    return Stream.concat(Stream.of(first), Stream.of(second)).toArray(String[]::new);
  }
}
