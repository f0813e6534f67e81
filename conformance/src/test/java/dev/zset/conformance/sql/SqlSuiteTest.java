package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The case files and the generated statements, on each store. */
@ParameterizedClass
@EnumSource(Backend.class)
class SqlSuiteTest {
  private static final long SEED = Long.getLong("sql.seed", 1);
  private static final int STATEMENTS = Integer.getInteger("sql.statements", 600);

  @TempDir static Path directory;
  private static Backend.Running running;

  @Parameter Backend backend;

  @BeforeParameterizedClassInvocation
  static void start(Backend backend) {
    running = backend.start(directory);
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    running.close();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dev.zset.conformance.sql.CaseFile#all")
  void caseHolds(CaseFile script) throws SQLException {
    try (Connection connection = running.connect()) {
      script.run(connection);
    }
  }

  @Test
  void generatedStatementsAgreeWithH2() throws SQLException {
    try (Connection connection = running.connect();
        ThreeWays comparison = new ThreeWays(connection, SEED + backend.name().hashCode())) {
      comparison.run(STATEMENTS);

      assertThat(comparison.differences()).isEmpty();
      assertThat(comparison.queriesWithRows()).isGreaterThan(STATEMENTS / 3);
    }
  }
}
