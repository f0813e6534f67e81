package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows docs/walk.md: saves its file, runs its commands, and compares the output that it shows.
 */
class WalkTest {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Pattern FILE = Pattern.compile("results\\.csv|views\\.sql|boards");

  @TempDir Path folder;

  @ParameterizedTest(name = "on Redis: {0}")
  @ValueSource(booleans = {false, true})
  void theCommandsPrintWhatIsShown(boolean onRedis) throws IOException {
    try (RedisServer redis = onRedis ? RedisServer.start() : null) {
      String page = Files.readString(Path.of("../docs/walk.md"), UTF_8);
      Matcher block = BLOCK.matcher(onRedis ? page.replace("file:boards", redis.jdbcUrl()) : page);
      String output = "";
      int compared = 0;
      while (block.find()) {
        switch (block.group(1)) {
          case "csv" -> Files.writeString(folder.resolve("results.csv"), block.group(2));
          case "sh" -> {
            for (String command : block.group(2).lines().toList()) {
              output = run(command);
            }
          }
          default -> {
            assertThat(output).isEqualTo(block.group(2));
            compared++;
          }
        }
      }
      assertThat(compared).isPositive();
    }
  }

  /** Does a shell's work: quotes, one redirection, and paths from the working directory. */
  private String run(String command) throws IOException {
    List<String> words =
        WORD.matcher(command)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
            .map(
                word ->
                    FILE.matcher(word)
                        .replaceAll(
                            file ->
                                Matcher.quoteReplacement(folder.resolve(file.group()).toString())))
            .toList();
    assertThat(words).startsWith("./zsql");
    int end = words.contains(">") ? words.indexOf(">") : words.size();
    Cli cli = new Cli();
    cli.environment.put("COLUMNS", "37");
    String output = cli.runBare(words.subList(1, end).toArray(String[]::new)).succeeded().out;
    if (end < words.size()) {
      Files.writeString(Path.of(words.get(end + 1)), output);
    }
    return output;
  }
}
