package dev.zset.conformance.durability;

import static dev.zset.conformance.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills a real writer again and again, while this process watches. Set {@code -Dkills=200}. */
class KillTest {
  private static final int KILLS = Integer.getInteger("kills", 4);

  private final Random random = new Random(6);
  private final long[] acknowledged = new long[CountingProcess.THREADS];

  @Test
  void noAcknowledgedCommitIsLostAndNoneIsThereInPart(@TempDir Path directory) throws Exception {
    String url = "jdbc:zset:file:" + directory;
    DriverManager.getConnection(url).close();
    try (Connection watcher = DriverManager.getConnection(url + "?readOnly=true")) {
      for (int kill = 0; kill < KILLS; kill++) {
        runAndKill(url + (kill % 2 == 0 ? "?sync=always" : "?sync=everysec"), watcher);

        long[] found = checkedCounts(watcher);
        for (int thread = 0; thread < found.length; thread++) {
          // A thread can die between its commit and its report.
          assertThat(found[thread]).isBetween(acknowledged[thread], acknowledged[thread] + 1);
          acknowledged[thread] = found[thread];
        }
        // Otherwise the next writer recovers by itself.
        if (kill % 3 == 0 || kill == KILLS - 1) {
          try (Connection reopened = DriverManager.getConnection(url)) {
            assertThat(checkedCounts(reopened)).isEqualTo(found);
          }
        }
      }
    }
    assertThat(directory.resolve("000000000001.zlog")).as("it was compacted").doesNotExist();
  }

  private void runAndKill(String url, Connection watcher) throws IOException, SQLException {
    try (Jvm writer = new Jvm(CountingProcess.class, url)) {
      for (int left = 30 + random.nextInt(300); left > 0; left--) {
        note(writer.readLine());
        if (left % 25 == 0) {
          checkedCounts(watcher);
        }
      }
      writer.kill();
      for (String line = writer.readLine(); line != null; line = writer.readLine()) {
        note(line);
      }
    }
  }

  private void note(String report) {
    assertThat(report).matches("[0-9] [0-9]+");
    int thread = report.charAt(0) - '0';
    assertThat(Long.parseLong(report.substring(2))).isEqualTo(++acknowledged[thread]);
  }

  /** Reads one snapshot, and checks that it has whole commits and all that were reported. */
  private long[] checkedCounts(Connection connection) throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    connection.setAutoCommit(false);
    long[] counts = new long[acknowledged.length];
    for (int thread = 0; thread < counts.length; thread++) {
      long count = count(connection, Integer.toString(thread));
      assertThat(count).isGreaterThanOrEqualTo(acknowledged[thread]);
      assertThat(run(connection, "ZRANGE recent:" + thread + " 0 -1"))
          .isEqualTo(
              LongStream.rangeClosed(Math.max(1, count - CountingProcess.RECENT + 1), count)
                  .mapToObj(Long::toString)
                  .collect(Collectors.joining(", ")));
      counts[thread] = count;
    }
    assertThat(count(connection, "total")).isEqualTo(LongStream.of(counts).sum());
    connection.setAutoCommit(true);
    return counts;
  }

  private static long count(Connection connection, String member) throws SQLException {
    return Long.parseLong(run(connection, "ZSCORE counts " + member).replace("null", "0"));
  }
}
