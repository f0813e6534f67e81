package dev.zset.conformance.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import dev.zset.conformance.Jdbc;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The executor's results must not depend on its budget, and it must leave nothing behind. */
class SpillTest {
  private static final long SEED = Long.getLong("sql.seed", 1);
  private static final int STATEMENTS = Integer.getInteger("spill.statements", 80);
  private static final String TINY = "jdbc:zset:mem:?memoryLimit=1KB&tempDirectory=";

  @TempDir Path directory;

  @Test
  void generatedStatementsAgreeWithH2WhenEverythingSpills() throws SQLException {
    try (Connection connection = DriverManager.getConnection(TINY + directory);
        ThreeWays comparison = new ThreeWays(connection, SEED)) {
      comparison.run(STATEMENTS);
      assertThat(comparison.differences()).isEmpty();
    }
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void analyticsAgreeWithH2() throws SQLException {
    try (H2Model h2 = new H2Model()) {
      compare(h2.connection(), 40, STATEMENTS, new AnalyticsGenerator(SEED)::next);
    }
  }

  @Test
  void whatH2LacksAgreesWithPostgres() throws SQLException {
    try (Connection postgres = Postgres.connect()) {
      Jdbc.update(
          postgres, "CREATE TABLE a (member VARCHAR, score FLOAT8); CREATE TABLE b (LIKE a)");
      compare(postgres, 40, STATEMENTS / 4, new AnalyticsGenerator(SEED)::nextForPostgres);
    }
  }

  @Test
  void windowsOverSeveralBatchesAgreeWithH2() throws SQLException {
    try (H2Model h2 = new H2Model()) {
      compare(h2.connection(), 1500, STATEMENTS / 20, new AnalyticsGenerator(SEED)::window);
    }
  }

  private void compare(Connection judge, int rows, int statements, Supplier<String> queries)
      throws SQLException {
    List<String> differences = new ArrayList<>();
    try (Connection roomy = DriverManager.getConnection("jdbc:zset:mem:");
        Connection tiny = DriverManager.getConnection(TINY + directory)) {
      for (Connection connection : List.of(judge, roomy, tiny)) {
        AnalyticsGenerator.load(connection, rows);
      }
      for (int i = 0; i < statements; i++) {
        String sql = queries.get();
        List<String> expected = outcome(judge, sql);
        for (Connection ours : List.of(roomy, tiny)) {
          List<String> actual = outcome(ours, sql);
          if (!actual.equals(expected)) {
            differences.add(
                "%n%s%n  expected %.200s%n  but got  %.200s"
                    .formatted(
                        sql,
                        Sets.difference(Set.copyOf(expected), Set.copyOf(actual)),
                        Sets.difference(Set.copyOf(actual), Set.copyOf(expected))));
            break;
          }
        }
      }
    }
    assertThat(differences).isEmpty();
    assertThat(directory).isEmptyDirectory();
  }

  private static List<String> outcome(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      List<String> rows =
          ResultRows.of(statement.executeQuery(sql)).stream()
              .map(row -> row.stream().map(SpillTest::toText).collect(Collectors.joining("|")))
              .toList();
      return sql.contains(" LIMIT ") ? rows : rows.stream().sorted().toList();
    } catch (SQLException e) {
      return List.of("! " + e.getSQLState() + " " + e.getMessage());
    }
  }

  /** Keeps 24 bits of a number, since statistics depend on the order in which rows are added. */
  private static String toText(Object value) {
    return String.valueOf(
        value instanceof Number number
            ? (Object) (Math.abs(number.doubleValue()) < 1e-7 ? 0 : number.floatValue())
            : value);
  }

  /** The shell's limit on the size of files stands in for a full disk. */
  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs sh and ulimit")
  void aFullDiskGivesACleanError() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -f 2 && exec \"$@\"",
                "sh",
                java,
                "-Xmx256m",
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SpillTest.class.getName(),
                directory.toString())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(child.inputReader(UTF_8).lines().distinct())
          .containsExactlyInAnyOrder(
              "right",
              "! 58030 The statement needs more than memoryLimit, and cannot use a temporary file in "
                  + directory
                  + ": File too large. Set tempDirectory to a directory with room, or raise memoryLimit");
      assertThat(child.waitFor()).isZero();
    } finally {
      child.destroyForcibly();
    }
    assertThat(directory).isEmptyDirectory();
  }

  /** Runs on the full disk, and prints for each statement its error, or whether it is right. */
  public static void main(String[] arguments) throws SQLException {
    try (Connection roomy = DriverManager.getConnection("jdbc:zset:mem:full");
        Connection tiny = DriverManager.getConnection(TINY.replace("?", "full?") + arguments[0])) {
      AnalyticsGenerator.load(roomy, 40);
      AnalyticsGenerator generator = new AnalyticsGenerator(SEED);
      for (int i = 0; i < 30; i++) {
        String sql = generator.next();
        List<String> actual = outcome(tiny, sql);
        boolean failed = !actual.isEmpty() && actual.get(0).startsWith("!");
        System.out.println(
            failed
                ? actual.get(0)
                : actual.equals(outcome(roomy, sql)) ? "right" : "wrong: " + sql);
      }
    }
  }
}
