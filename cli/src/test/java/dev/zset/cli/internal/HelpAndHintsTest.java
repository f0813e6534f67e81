package dev.zset.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpAndHintsTest {
  private final Cli cli = new Cli();

  @ParameterizedTest
  @CsvSource({
    "HELP ZADD, ZADD key [NX|XX] [GT|LT] [CH] [INCR] score member",
    "\\h zincrby;, Adds to a member's score",
    "help round(), ROUND",
    "help watch, \\watch [SECONDS",
    "HELP commands, ZREVRANGEBYSCORE",
    "HELP functions, MEDIAN"
  })
  void helpExplainsAName(String statement, String expected) {
    assertThat(cli.run("-e", statement).succeeded().out).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT", "INSERT", "UPSERT", "UPDATE", "DELETE", "EXPLAIN"})
  void theExamplesOfSqlRun(String verb) {
    String example =
        cli.run("-e", "HELP " + verb).succeeded().out.lines().findFirst().orElseThrow();
    assertThat(example).startsWith(verb);
    cli.runBare("--demo", "-e", example).succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "HELP zrnage, Did you mean ZRANGE?",
    "HELP xyzzy, HELP COMMANDS",
    "\\tabels, Did you mean \\tables?",
    "zad lb 1 a, Did you mean ZADD?",
    "ZSCORE lb, Usage: ZSCORE key member"
  })
  void aMistakeGetsAHint(String statement, String hint) {
    assertThat(cli.run("-e", statement).failed()).contains(hint);
  }

  @Test
  void aMissingKeyGetsTheNearestOne() {
    cli.run("-e", "ZADD scoreboard 1 a; ZADD scorecard 1 a; SADD scorebords a").succeeded();
    String hint = "Did you mean \"scoreboard\"?";
    assertThat(cli.run("-e", "SELECT * FROM scorebord").succeeded().err).contains("Warning", hint);
    assertThat(cli.run("-e", "SELECT * FROM socrebord").succeeded().err).contains(hint);
    assertThat(cli.run("-e", "SELECT * FROM other").succeeded().err).doesNotContain("Did you");
    assertThat(new Cli(cli.url + "?missingKeys=error").run("-e", "TABLE scorebord").failed())
        .contains("not found", hint);
  }

  @Test
  void aLargeKeyspaceIsNotScannedForAHint() {
    try (RedisServer server = RedisServer.start()) {
      server.call("EVAL", "for i = 1, 6000 do redis.call('ZADD', 'k' .. i, 1, 'a') end", "0");
      server.call("ZADD", "scoreboard", "1", "a");
      server.call("SADD", "scorebords", "a");
      Cli redis = new Cli(server.jdbcUrl() + "?readOnly=true");
      assertThat(redis.run("-e", "SELECT * FROM scorebord").succeeded().err)
          .contains("Did you mean \"scoreboard\"?");
      assertThat(server.call("INFO", "commandstats"))
          .contains("cmdstat_exists")
          .doesNotContain("cmdstat_scan", "cmdstat_keys");
    }
  }
}
