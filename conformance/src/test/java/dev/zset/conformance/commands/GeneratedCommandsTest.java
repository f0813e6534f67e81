package dev.zset.conformance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Set {@code commands.count} and {@code commands.seed} for a longer or another run. */
class GeneratedCommandsTest {
  private static final long COUNT = Long.getLong("commands.count", 20_000);
  private static final long SEED = Long.getLong("commands.seed", 1);
  private static final int SCRIPT_LENGTH = 400;

  private record Failure(List<CommandLine> script, String difference) {
    @Override
    public String toString() {
      return script.stream().map(line -> line + "\n").collect(Collectors.joining())
          + "differs at "
          + difference;
    }
  }

  @AutoClose private static final RedisRunner redis = new RedisRunner();

  @Test
  void theJavaApiAgreesWithRedis() {
    try (CommandRunner engine = new JavaApiRunner()) {
      assertThat(search(engine, SEED, COUNT, line -> true)).isEmpty();
    }
  }

  @Test
  void rawStatementsAgreeWithRedis() {
    try (CommandRunner engine = new JdbcRunner()) {
      assertThat(search(engine, ~SEED, COUNT, line -> true)).isEmpty();
    }
  }

  static Stream<Named<UnaryOperator<CommandLine>>> faults() {
    return Stream.of(
        fault("ZADD ignores GT", "ZADD", line -> replace(line, "GT", "CH")),
        fault("ZCOUNT closes an open end", "ZCOUNT", line -> unopened(line, 2)),

        // Only the comparison of the data itself can see this one.
        fault("COPY moves", "COPY", line -> line.size() == 3 ? line.with(0, "RENAMENX") : line));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aBrokenCommandIsCaughtAndShrunk(UnaryOperator<CommandLine> fault) {
    try (CommandRunner engine = new JavaApiRunner()) {
      CommandRunner broken = line -> engine.call(fault.apply(line));
      // Without SPOP nothing depends on chance, so the script always shrinks the same way.
      Optional<Failure> failure = search(broken, 1, 200_000, line -> !line.name().equals("SPOP"));
      assertThat(failure.orElseThrow().script).hasSizeBetween(1, 6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a a", "a stranger"})
  void aSampleThatIsShortRepeatedOrForeignIsCaught(String sample) {
    try (CommandRunner engine = new JavaApiRunner()) {
      CommandRunner broken =
          line ->
              line.name().equals("SRANDMEMBER")
                  ? CommandLine.parse(sample).words()
                  : engine.call(line);
      List<CommandLine> script =
          List.of(CommandLine.parse("SADD s a b c"), CommandLine.parse("SRANDMEMBER s 2"));
      assertThat(play(new RedisComparison(broken, redis), script)).isPresent();
    }
  }

  @Test
  void theGeneratorReachesEveryCommandAndEveryRepresentation() {
    Set<Object> names = new HashSet<>(Set.of("OBJECT", "COMMAND"));
    Set<Object> encodings = new HashSet<>();
    try (CommandRunner engine = new JavaApiRunner()) {
      for (CommandLine line : new CommandGenerator(1).script(10_000)) {
        names.add(line.name());
        if (line.name().matches("[ZS]ADD|HSET|Z.*STORE|DEL")) {
          engine.call(line);
          encodings.add(
              engine.call(CommandLine.of("TYPE", line.word(1)))
                  + " "
                  + engine.call(CommandLine.of("OBJECT", "ENCODING", line.word(1))));
        }
      }
      assertThat(names).containsExactlyInAnyOrderElementsOf(ScriptsTest.commandsOf(engine));
    }
    assertThat(encodings)
        .contains("zset listpack", "zset skiplist", "set intset", "set listpack", "set hashtable")
        .contains("hash listpack", "hash hashtable");
  }

  private static Optional<Failure> search(
      CommandRunner engine, long seed, long count, Predicate<CommandLine> wanted) {
    RedisComparison comparison = new RedisComparison(engine, redis);
    Random seeds = new Random(seed);
    while (comparison.compared() < count) {
      List<CommandLine> script =
          new CommandGenerator(seeds.nextLong())
              .script(SCRIPT_LENGTH).stream().filter(wanted).toList();
      Optional<String> difference = play(comparison, script);
      if (difference.isPresent()) {
        List<CommandLine> shrunk =
            Shrinker.shrink(script, lines -> play(comparison, lines).isPresent());
        return Optional.of(new Failure(shrunk, play(comparison, shrunk).orElse(difference.get())));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> play(RedisComparison comparison, List<CommandLine> script) {
    try {
      comparison.play(script);
      return Optional.empty();
    } catch (RedisComparison.Difference difference) {
      return Optional.of(difference.getMessage());
    }
  }

  private static Named<UnaryOperator<CommandLine>> fault(
      String title, String command, UnaryOperator<CommandLine> change) {
    return Named.of(title, line -> line.name().equals(command) ? change.apply(line) : line);
  }

  private static CommandLine replace(CommandLine line, String word, String by) {
    return new CommandLine(line.words().stream().map(w -> w.equals(word) ? by : w).toList());
  }

  private static CommandLine unopened(CommandLine line, int at) {
    return line.word(at).startsWith("(") ? line.with(at, line.word(at).substring(1)) : line;
  }
}
