package dev.zset.conformance.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plays the written scripts. Blank lines part a file into scripts, each with a {@code # title} and
 * one command a line, and Redis judges every reply.
 *
 * <p>A title that ends in {@code (since 7.2)} marks behaviour that older servers lack. Such a
 * script also gives the documented replies after {@code =>}, and on an older server they alone
 * judge.
 */
class ScriptsTest {
  private static final List<String> FILES =
      List.of("members", "ranges", "pops", "algebra", "sets", "hashes", "geo", "keys");
  private static final Pattern SINCE = Pattern.compile(".*\\(since (\\d+)\\.(\\d+)\\)");

  record Script(String title, List<String> lines) {
    @Override
    public String toString() {
      return title;
    }
  }

  @AutoClose private static final RedisRunner redis = new RedisRunner();

  static Stream<Script> scripts() {
    return FILES.stream()
        .flatMap(file -> Arrays.stream(read(file + ".txt").split("\n\n")))
        .map(text -> text.lines().toList())
        .map(lines -> new Script(lines.get(0), lines.subList(1, lines.size())));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void throughTheJavaApi(Script script) {
    try (CommandRunner engine = new JavaApiRunner()) {
      play(script, engine);
    }
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void throughRawStatements(Script script) {
    try (CommandRunner engine = new JdbcRunner()) {
      play(script, engine);
    }
  }

  /** A raw statement with an unknown name is SQL, so only the Java API can send one. */
  @Test
  void anUnknownCommandIsRefusedInRedisWords() {
    String error = " => ERR unknown command 'znope', with args beginning with:";
    List<String> lines =
        List.of(
            "znope" + error,
            "znope a " + "x".repeat(200) + " unseen" + error + " 'a' '" + "x".repeat(124) + "'");
    try (CommandRunner engine = new JavaApiRunner()) {
      play(new Script("# Unknown commands (since 7.0)", lines), engine);
    }
  }

  @Test
  void everyCommandHasAScript() {
    try (CommandRunner engine = new JavaApiRunner()) {
      // COMMAND LIST is what this test runs, and its reply is meant to differ from Redis's.
      assertThat(
              scripts().flatMap(s -> s.lines.stream()).map(line -> CommandLine.parse(line).name()))
          .containsAll(commandsOf(engine).stream().filter(c -> !c.equals("COMMAND")).toList());
    }
  }

  static List<String> commandsOf(CommandRunner engine) {
    return ((List<?>) engine.call(CommandLine.of("COMMAND", "LIST")))
        .stream().map(name -> name.toString().toUpperCase(Locale.ROOT)).toList();
  }

  private static void play(Script script, CommandRunner engine) {
    Matcher since = SINCE.matcher(script.title);
    boolean serverHasIt = true;
    if (since.matches()) {
      assertThat(script.lines).as("documented replies").anyMatch(line -> line.contains(" => "));
      serverHasIt =
          redis
              .version()
              .isAtLeast(Integer.parseInt(since.group(1)), Integer.parseInt(since.group(2)));
    }
    RedisComparison comparison = new RedisComparison(engine, redis);
    comparison.reset();
    for (String text : script.lines) {
      String[] parts = text.split(" => ", 2);
      CommandLine line = CommandLine.parse(expandRuns(parts[0]));
      Object reply = serverHasIt ? comparison.compare(line) : engine.call(line);
      if (parts.length == 2) {
        assertThat(Replies.show(reply)).as(text).isEqualTo(parts[1]);
      }
    }
    if (serverHasIt) {
      comparison.audit();
    }
  }

  /** Expands {@code {3:1 m%}} to {@code 1 m0 1 m1 1 m2}, for scripts that cross a threshold. */
  private static String expandRuns(String text) {
    return Pattern.compile("\\{(\\d+):(.*?)}")
        .matcher(text)
        .replaceAll(
            run -> {
              StringBuilder words = new StringBuilder();
              for (int i = 0; i < Integer.parseInt(run.group(1)); i++) {
                words.append(run.group(2).replace("%", Integer.toString(i))).append(' ');
              }
              return words.toString();
            });
  }

  private static String read(String resource) {
    try (InputStream in = ScriptsTest.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
