package dev.zset.conformance.durability;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.run;
import static dev.zset.conformance.durability.StatementProcess.CONNECTED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.Await;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users of {@code jdbc:zset:file:} see of recovery and of other processes. */
class FileStoreTest {
  private static final String FIRST_LOG = "000000000001.zlog";

  @TempDir Path directory;

  @Test
  void sqlAndRawWritesOutliveTheirConnectionAndAnOpenTransactionDoesNot() throws SQLException {
    try (Connection connection = connect("?sync=everysec")) {
      run(connection, "INSERT INTO k (member, score) VALUES ('a', 1), ('b', 2), ('c', 3)");
      run(connection, "UPDATE k SET score = score + 10 WHERE member = 'a'");
      run(connection, "ZPOPMIN k");
      connection.setAutoCommit(false);
      run(connection, "DELETE FROM k");
    }
    try (Connection connection = connect("")) {
      assertThat((Object) connection.getWarnings()).isNull();
      assertThat(run(connection, "SELECT member, score FROM k")).isEqualTo("c 3, a 11");
    }
  }

  @Test
  void aBackupTakenInTheMiddleOfACommitOpensWithAWarning(@TempDir Path restored) throws Exception {
    try (Connection connection = connect("")) {
      run(connection, "ZADD k 1 whole");
      run(connection, "ZADD k 2 torn");
      byte[] log = Files.readAllBytes(directory.resolve(FIRST_LOG));
      Files.write(restored.resolve(FIRST_LOG), Arrays.copyOf(log, log.length - 3));
    }
    try (Connection connection = DriverManager.getConnection("jdbc:zset:file:" + restored)) {
      assertThat(connection.getWarnings().getMessage()).contains("torn tail", FIRST_LOG, "offset");
      assertThat(run(connection, "ZRANGE k 0 -1")).isEqualTo("whole");
    }
  }

  @Test
  void damageIsRefusedByFileAndOffsetAndCuttingThereSavesWhatCameBefore() throws Exception {
    Path file = directory.resolve(FIRST_LOG);
    int offset;
    try (Connection connection = connect("")) {
      run(connection, "ZADD k 1 before");
      offset = (int) Files.size(file);
      run(connection, "ZADD k 2 damaged");
      run(connection, "ZADD k 3 after");
    }
    byte[] log = Files.readAllBytes(file);
    log[offset + 25] ^= 1;
    Files.write(file, log);

    for (String options : List.of("", "?readOnly=true")) {
      assertThat(assertState("08001", () -> connect(options)).getMessage())
          .contains(FIRST_LOG + ", offset " + offset + ":");
    }
    assertThat(file).hasBinaryContent(log);

    Files.write(file, Arrays.copyOf(log, offset));
    try (Connection connection = connect("")) {
      assertThat(run(connection, "ZRANGE k 0 -1")).isEqualTo("before");
    }
  }

  @Test
  void aSecondWriterIsRefusedUntilTheFirstIsGoneEvenByAKill() throws Exception {
    try (Jvm first = new Jvm(StatementProcess.class, url(""))) {
      assertThat(first.readLine()).isEqualTo(CONNECTED);
      assertThat(first.ask("ZADD k 1 a")).isEqualTo("1");

      assertThat(assertState("08001", () -> connect("")).getMessage())
          .contains(directory.getFileName().toString(), "another process", "readOnly=true");
    }
    try (Connection second = connect("")) {
      assertThat(run(second, "ZRANGE k 0 -1")).isEqualTo("a");
    }
  }

  @Test
  void aDriverInAnotherClassLoaderMayOnlyWatchAndLeavesTheLockInPlace() throws Exception {
    try (Connection writer = connect("");
        URLClassLoader loader = copyOfClassPath()) {
      Driver copy =
          (Driver) loader.loadClass("dev.zset.jdbc.ZsetDriver").getConstructor().newInstance();
      assertThat(assertState("08001", () -> copy.connect(url(""), new Properties())).getMessage())
          .contains("another copy of the driver");
      try (Connection watcher = copy.connect(url("?readOnly=true"), new Properties())) {
        run(writer, "ZADD k 1 a");
        assertThat(run(watcher, "ZRANGE k 0 -1")).isEqualTo("a");
      }

      try (Jvm other = new Jvm(StatementProcess.class, url(""))) {
        assertThat(other.readLine()).startsWith("08001").contains("another process");
      }
    }
  }

  @Test
  void aWatchingProcessSeesEachCommitAtOnceAlsoAcrossCompactionAndRestart() throws Exception {
    connect("").close();
    try (Jvm watcher = new Jvm(StatementProcess.class, url("?readOnly=true"))) {
      assertThat(watcher.readLine()).isEqualTo(CONNECTED);
      try (Connection writer = connect("")) {
        writer.setAutoCommit(false);
        run(writer, "ZADD k 1 a");
        assertThat(watcher.ask("ZCARD k")).isEqualTo("0");
        writer.setAutoCommit(true);
        assertThat(watcher.ask("SELECT member, score FROM k")).isEqualTo("a 1");

        for (int i = 2; i <= 20; i++) {
          run(writer, "ZINCRBY garbage 1 " + "x".repeat(200_000));
          run(writer, "ZINCRBY k 1 a");
          assertThat(watcher.ask("ZSCORE k a")).isEqualTo(Integer.toString(i));
        }
        Await.until("the log is compacted", () -> !Files.exists(directory.resolve(FIRST_LOG)));
      }
      try (Connection restarted = connect("")) {
        run(restarted, "ZADD k 0 b");
        assertThat(watcher.ask("SELECT member, score FROM k")).isEqualTo("b 0, a 20");
      }
      assertThat(watcher.ask("DELETE FROM k")).startsWith("25006");
      assertThat(watcher.ask("ZREM k a")).startsWith("25006");
    }
  }

  @Test
  void aTransactionThatWritesMoreThanTheHeapHoldsCommits() throws Exception {
    String increment = "ZINCRBY k 1 " + "x".repeat(1 << 20);
    try (Jvm writer = new Jvm(StatementProcess.class, url(""))) {
      assertThat(writer.readLine()).isEqualTo(CONNECTED);
      assertThat(writer.ask("begin")).isEqualTo("ok");
      for (int i = 1; i <= 110; i++) {
        assertThat(writer.ask(increment)).isEqualTo(Integer.toString(i));
      }
      assertThat(writer.ask("commit")).isEqualTo("ok");
    }
    try (Connection connection = connect("")) {
      assertThat(run(connection, increment)).isEqualTo("111");
    }
  }

  private String url(String options) {
    return "jdbc:zset:file:" + directory + options;
  }

  private Connection connect(String options) throws SQLException {
    return DriverManager.getConnection(url(options));
  }

  private static URLClassLoader copyOfClassPath() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }
}
