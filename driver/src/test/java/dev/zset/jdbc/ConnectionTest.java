package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.jdbc.internal.DriverVersion;
import dev.zset.jdbc.internal.raw.RawParser;
import dev.zset.jdbc.internal.url.Option;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionTest {
  @Test
  void aPrivateStoreBelongsToOneConnectionAndANamedOneOutlivesIt() throws SQLException {
    String shared = Jdbc.freshSharedUrl();
    Jdbc.withBoard(shared).close();
    try (Connection first = Jdbc.withBoard();
        Connection second = DriverManager.getConnection("jdbc:zset:mem:");
        Connection named = DriverManager.getConnection(shared + "?readOnly=true")) {
      assertThat(rowsOf(first, "ZCARD lb")).containsExactly("6");
      assertThat(rowsOf(second, "ZCARD lb")).containsExactly("0");
      assertThat(rowsOf(named, "ZCARD lb")).containsExactly("6");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"always", "everysec"})
  void aFileStoreKeepsItsData(String sync, @TempDir Path directory) throws SQLException {
    String url = "jdbc:zset:file:" + directory.resolve("new folder");
    Jdbc.withBoard(url + "?sync=" + sync).close();
    try (Connection connection = DriverManager.getConnection(url + "?readOnly=true")) {
      assertThat(rowsOf(connection, "ZCARD lb")).containsExactly("6");
      assertThat(connection.getMetaData().usesLocalFiles()).isTrue();
      assertState("25006", () -> rowsOf(connection, "DEL lb"));
    }
  }

  @Test
  void aDroppedTornTailIsAWarning(@TempDir Path directory) throws Exception {
    String url = "jdbc:zset:file:" + directory;
    Jdbc.withBoard(url).close();
    try (Stream<Path> files = Files.list(directory)) {
      Path log = files.max(Comparator.comparingLong(file -> file.toFile().length())).orElseThrow();
      Files.write(log, new byte[] {1, 2, 3}, StandardOpenOption.APPEND);
    }
    try (Connection connection = DriverManager.getConnection(url)) {
      assertThat(connection.getWarnings().getMessage()).contains("3 bytes");
      assertThat(rowsOf(connection, "ZCARD lb")).containsExactly("6");
    }
  }

  @Test
  void theDriverLeavesOtherUrlsAlone() throws SQLException {
    Driver driver = DriverManager.getDriver("jdbc:zset:mem:");
    assertThat(driver).isInstanceOf(ZsetDriver.class);
    assertThat(driver.connect("jdbc:h2:mem:", new Properties())).isNull();
  }

  @Test
  void theVersionIsTheBuilds() {
    assertThat(DriverVersion.TEXT).isEqualTo(System.getProperty("project.version"));
  }

  @Test
  void propertyInfoSuitsTheUrlAndHidesPasswords() throws SQLException {
    Map<String, DriverPropertyInfo> infos = new HashMap<>();
    for (DriverPropertyInfo info :
        new ZsetDriver().getPropertyInfo("jdbc:zset:file:d?sync=everysec&password=x", null)) {
      infos.put(info.name, info);
    }
    assertThat(infos).doesNotContainKey("trustStore");
    assertThat(infos.get("sync").value).isEqualTo("everysec");
    assertThat(infos.get("sync").choices).containsExactly("always", "everysec");
    assertThat(infos.get("readOnly").value).isEqualTo("false");
    assertThat(infos.get("password").value).isNull();
    assertThat(new ZsetDriver().getPropertyInfo("jdbc:zset:", null)).hasSameSizeAs(Option.values());
  }

  @Test
  void theReadOnlyOptionCannotBeLifted() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:?readOnly=true")) {
      connection.setReadOnly(false);
      assertThat(connection.isReadOnly()).isTrue();
      assertThat(connection.getMetaData().isReadOnly()).isTrue();
      assertThat(connection.getWarnings().getMessage()).contains("readOnly");
      assertState("25006", () -> rowsOf(connection, Jdbc.BOARD));
    }
  }

  @Test
  void closingItClosesEverythingMadeFromIt() throws SQLException {
    Connection connection = Jdbc.withBoard();
    Statement statement = connection.createStatement();
    ResultSet result = statement.executeQuery("ZRANGE lb 0 -1");
    connection.close();
    connection.close();
    assertThat(statement.isClosed()).isTrue();
    assertThat(result.isClosed()).isTrue();
    assertThat(connection.isValid(0)).isFalse();
    assertState("08003", result::next);
    assertState("08003", connection::createStatement);
  }

  @Test
  void anUpdatableSensitiveResultIsDowngradedWithWarnings() throws SQLException {
    try (Connection connection = Jdbc.withBoard()) {
      for (int i = 0; i < 2; i++) {
        ResultSet result =
            connection
                .createStatement(ResultSet.TYPE_SCROLL_SENSITIVE, ResultSet.CONCUR_UPDATABLE)
                .executeQuery("ZRANGE lb 0 -1");
        assertThat(result.getType()).isEqualTo(ResultSet.TYPE_SCROLL_INSENSITIVE);
        assertThat(result.getConcurrency()).isEqualTo(ResultSet.CONCUR_READ_ONLY);
      }
      assertThat((Iterable<Throwable>) connection.getWarnings()).hasSize(2);
      connection.clearWarnings();
      assertThat((Throwable) connection.getWarnings()).isNull();
    }
  }

  @Test
  void refusesStatementsPastTheLimits() throws SQLException {
    try (Connection connection = Jdbc.withBoard()) {
      int longest = connection.getMetaData().getMaxStatementLength();
      assertState("54000", () -> rowsOf(connection, "ZSCORE lb " + "x".repeat(longest)));
      assertState("54000", () -> rowsOf(connection, "EXISTS" + " k".repeat(RawParser.MAX_WORDS)));
      assertThat(rowsOf(connection, "ZCARD lb")).containsExactly("6");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ;", "-- only a comment", "/* open", "ZCARD \"lb", "DELTE FROM lb"})
  void malformedStatementsAreSyntaxErrorsWithAPlace(String text) throws SQLException {
    try (Connection connection = Jdbc.withBoard()) {
      assertThat(assertState("42000", () -> connection.prepareStatement(text)))
          .isInstanceOf(SQLSyntaxErrorException.class)
          .hasMessageContaining("at line 1, column ");
    }
  }
}
