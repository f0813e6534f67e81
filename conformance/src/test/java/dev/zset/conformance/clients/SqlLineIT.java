package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.jar.OneJar;
import dev.zset.testservers.RedisServer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SQLLine in a JVM of its own, with nothing of ours but the jar. */
class SqlLineIT {
  private static final String SCRIPT =
      """
      ZADD lb 90 ivy 70 gus 70 kai 0.5 mo;
      !dbinfo
      !tables
      !columns lb
      !primarykeys lb
      !indexes lb
      !typeinfo
      !procedures
      SELECT member, score, rank FROM lb WHERE score BETWEEN 60 AND 100 LIMIT 5;
      !autocommit off
      DELETE FROM lb;
      !rollback
      ZCARD lb;
      !outputformat table
      SELECT member, place FROM leaderboards.lb;
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void browsesQueriesAndEdits(boolean onRedis) throws Exception {
    Files.writeString(directory.resolve("script.sql"), SCRIPT);
    OneJar.Exit exit;
    try (RedisServer redis = onRedis ? RedisServer.start() : null) {
      exit =
          OneJar.java(
              directory,
              OneJar.testJars(name -> name.matches("(sqlline|jline)-.*")),
              "-Duser.home=" + directory,
              "-Dorg.jline.terminal.dumb=true",
              "sqlline.SqlLine",
              "--outputformat=csv",
              "--maxWidth=200",
              "--isolation=TRANSACTION_READ_COMMITTED",
              "--connectInteractionMode=notAskCredentials",
              "-u",
              onRedis ? redis.jdbcUrl() : "jdbc:zset:mem:",
              "-f",
              "script.sql");
    }
    assertThat(exit.err()).doesNotContain("Error", "Exception").contains("4 rows affected");
    assertThat(exit.code()).isZero();
    assertThat(exit.out())
        .containsPattern("getDatabaseProductName +zset")
        .contains("'zsets','lb','TABLE'", "'zsets','lb','score','8','DOUBLE'")
        .contains("'zsets','lb','member','1','primary'", "'by_score'")
        .containsSubsequence("'gus','70", "'kai','70", "'ivy','90", "'value'", "'4'")
        .containsPattern("\\| mo +\\| 4 +\\|");
  }
}
