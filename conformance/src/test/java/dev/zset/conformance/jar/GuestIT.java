package dev.zset.conformance.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar as a guest in a JVM of its own. */
class GuestIT {
  private static final String DRIVER = "dev.zset.jdbc.ZsetDriver";
  private static final String LOAD = "ZADD lb 90 ivy 70 gus 50 mo";
  private static final String PUSHED_DOWN =
      "SELECT member, score, rank FROM lb WHERE score BETWEEN 60 AND 100 LIMIT 5";
  private static final String COMPILED = "SELECT UPPER(MIN(member)) || (1 + 2) FROM lb";

  @TempDir Path directory;

  private List<String> run(List<Path> neighbours, List<String> flags, String... arguments)
      throws Exception {
    List<Path> before = new ArrayList<>(neighbours);
    before.add(Path.of(GuestIT.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    List<String> all = new ArrayList<>(flags);
    all.add(HostProgram.class.getName());
    all.addAll(List.of(arguments));
    OneJar.Exit exit = OneJar.java(directory, before, all.toArray(new String[0]));
    assertThat(exit.err()).isEmpty();
    assertThat(exit.code()).isZero();
    return exit.out().lines().toList();
  }

  @Test
  void aRawStatementLoadsNoLibrary() throws Exception {
    List<String> flags = List.of("-Xlog:class+load:file=classes.log");
    assertThat(run(List.of(), flags, "jdbc:zset:mem:", LOAD)).containsExactly("3", DRIVER);
    assertThat(Files.readString(directory.resolve("classes.log")))
        .contains("dev.zset.jdbc.internal.raw.RawParser")
        .doesNotContain("dev.zset.shaded", "dev.zset.sql.internal.SqlSessions");
  }

  @Test
  void aFirstQueryLinksNoRecordMethod() throws Exception {
    List<String> flags = List.of("-Xlog:class+load:file=classes.log");
    assertThat(run(List.of(), flags, "jdbc:zset:mem:", LOAD, PUSHED_DOWN))
        .containsExactly("3", "gus", "ivy", DRIVER);
    assertThat(Files.readString(directory.resolve("classes.log")))
        .contains("dev.zset.sql.internal.Planner")
        .as("linking equals or hashCode of the first record takes some 20 ms")
        .doesNotContain("java.lang.runtime.ObjectMethods");
  }

  @Test
  void itIsSilentAndLeavesNothingBehindWhateverTheHostSetForItsOwnLibraries() throws Exception {
    Files.writeString(directory.resolve("saffron.properties"), "calcite.debug=true");
    List<String> flags =
        List.of(
            "-Dcalcite.debug=true", "-Dslf4j.provider=a.b.C", "-Dslf4j.internal.verbosity=DEBUG");
    try (RedisServer redis = RedisServer.start()) {
      assertThat(
              run(
                  List.of(directory),
                  flags,
                  "jdbc:zset:mem:",
                  LOAD,
                  "EXPIRE lb 1000",
                  COMPILED,
                  redis.jdbcUrl(),
                  LOAD,
                  PUSHED_DOWN))
          .containsExactly("3", "1", "GUS3", "3", "gus", "ivy", DRIVER);
    }
  }

  @Test
  void itWorksBesideOtherVersionsOfCalciteGuavaAndJedis() throws Exception {
    List<Path> neighbours = new ArrayList<>();
    try (Stream<Path> older = Files.list(Path.of(System.getProperty("zset.neighbours")))) {
      older.forEach(neighbours::add);
    }
    assertThat(neighbours).hasSize(5);
    neighbours.addAll(
        OneJar.testJars(name -> !name.matches("(zset|calcite|avatica-core|guava|jedis|h2)-.*")));
    // The host's own Calcite uses Unsafe, about which later JDKs print a warning.
    List<String> flags =
        Runtime.version().feature() < 24
            ? List.of()
            : List.of("--sun-misc-unsafe-memory-access=allow");
    try (RedisServer redis = RedisServer.start()) {
      assertThat(
              run(
                  neighbours,
                  flags,
                  "jdbc:calcite:",
                  "SELECT UPPER(x) FROM (VALUES 'theirs') t(x)",
                  redis.jdbcUrl(),
                  LOAD,
                  PUSHED_DOWN,
                  COMPILED))
          .startsWith("THEIRS", "3", "gus", "ivy", "GUS3");
    }
  }
}
