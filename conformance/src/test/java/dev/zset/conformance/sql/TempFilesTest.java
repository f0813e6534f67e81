package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spilled files have no name, so they are found among the process's descriptors. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "It finds the open files in /proc")
class TempFilesTest {
  private static final int ROWS = 5000;
  private static final String SORT = "SELECT member, 1 / (rank - ?) FROM t ORDER BY member DESC";

  @TempDir Path directory;
  @AutoClose private Connection connection;
  private PreparedStatement sort;

  @BeforeEach
  void load() throws SQLException {
    connection =
        DriverManager.getConnection("jdbc:zset:mem:?memoryLimit=64KB&tempDirectory=" + directory);
    Jdbc.run(
        connection,
        IntStream.range(0, ROWS)
            .mapToObj(i -> i + " m" + i)
            .collect(Collectors.joining(" ", "ZADD t ", "")));
    sort = connection.prepareStatement(SORT);
    sort.setInt(1, -1);
  }

  @Test
  void onlyTheOwnerCanReadThem() throws IOException, SQLException {
    sort.executeQuery();

    assertThat(openFiles()).isNotEmpty();
    for (Path file : openFiles()) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"last row", "result", "statement", "connection", "cancel"})
  void theyGoAtEachEnd(String end) throws IOException, SQLException {
    ResultSet rows = sort.executeQuery();
    assertThat(openFiles()).isNotEmpty();

    switch (end) {
      case "last row" -> Jdbc.rest(rows);
      case "result" -> rows.close();
      case "statement" -> sort.close();
      case "connection" -> connection.close();
      default -> sort.cancel();
    }

    assertThat(openFiles()).isEmpty();
  }

  @Test
  void theyGoOnAnError() throws IOException, SQLException {
    try (Statement statement = connection.createStatement()) {
      Jdbc.assertState(
          "22012",
          () -> statement.executeQuery("SELECT member FROM t ORDER BY 1 / (rank - 4999), member"));
      assertThat(openFiles()).isEmpty();

      sort.setInt(1, 1);
      ResultSet rows = sort.executeQuery();
      Jdbc.assertState("22012", () -> Jdbc.rest(rows));
      assertThat(openFiles()).isEmpty();
    }
  }

  @Test
  void aScrollableResultSpillsAndGoesBack() throws IOException, SQLException {
    try (Statement statement =
        connection.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)) {
      ResultSet rows = statement.executeQuery("SELECT member FROM t");
      rows.afterLast();
      assertThat(openFiles()).isNotEmpty();
      for (int i = ROWS - 1; rows.previous(); i--) {
        assertThat(rows.getString(1)).isEqualTo("m" + i);
      }
    }
    assertThat(openFiles()).isEmpty();
  }

  @Test
  void aResultInUseSurvivesACollection() throws SQLException {
    ResultSet rows = sort.executeQuery();
    System.gc();
    Jdbc.query(connection, "SELECT member FROM t ORDER BY member");

    assertThat(Jdbc.take(rows, Integer.MAX_VALUE)).hasSize(ROWS);
  }

  @Test
  void aMissingDirectoryIsNamed() throws IOException, SQLException {
    Files.delete(directory);

    assertThat(Jdbc.assertState("58030", sort::executeQuery).getMessage())
        .contains(directory.toString(), "tempDirectory");
    assertThat(Jdbc.run(connection, "SELECT COUNT(*) FROM t")).isEqualTo("5000");
  }

  private List<Path> openFiles() throws IOException {
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
      return descriptors.filter(this::isSpill).toList();
    }
  }

  private boolean isSpill(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).startsWith(directory);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
