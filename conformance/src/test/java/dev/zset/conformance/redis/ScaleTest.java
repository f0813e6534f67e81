package dev.zset.conformance.redis;

import static dev.zset.conformance.redis.Boards.load;
import static dev.zset.conformance.redis.Boards.tables;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.RedisServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Data far larger than the client's heap. */
@Tag("large")
class ScaleTest {
  @AutoClose private final RedisServer server = RedisServer.start();

  @Test
  void fiveMillionMembersStreamThrough128Megabytes(@TempDir Path directory) throws Exception {
    load(server, "lb", 5_000_000);
    assertThat(
            inSmallHeap(
                directory,
                "SELECT member, score, rank FROM lb",
                "ZRANGE lb 0 999999",
                "DELETE FROM lb WHERE score > 0",
                "SELECT COUNT(*) FROM lb"))
        .containsExactly("5000000 [m4999999, 19999.0, 4999999]", "54000", "54000", "1 [5000000]");
  }

  @Test
  void operatorsSpillWithin128Megabytes(@TempDir Path directory) throws Exception {
    load(server, "lb", 2_000_000);
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/spilling.tsv"));
    List<String[]> cases = lines.stream().map(line -> line.split("\t", -1)).toList();

    assertThat(inSmallHeap(directory, cases.stream().map(parts -> parts[1]).toArray(String[]::new)))
        .containsExactlyElementsOf(cases.stream().map(parts -> parts[0]).toList());
  }

  @Test
  void millionKeysAreListedOnceEach() throws SQLException {
    server.call("EVAL", "for i = 1, 1000000 do redis.call('ZADD', 'day:' .. i, 1, 'a') end", "0");
    try (Connection all = DriverManager.getConnection(server.jdbcUrl());
        Connection few = DriverManager.getConnection(server.jdbcUrl() + "?keyPattern=day:77777*")) {
      List<String> names = tables(all);
      assertThat(names.size()).isEqualTo(1_000_000);
      assertThat(new HashSet<>(names).size()).isEqualTo(1_000_000);
      assertThat(tables(few)).hasSize(11).allMatch(name -> name.startsWith("day:77777"));
    }
    assertThat(server.call("INFO", "commandstats")).doesNotContain("cmdstat_keys");
  }

  private List<String> inSmallHeap(Path directory, String... statements) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(SmallHeapClient.class.getName(), server.jdbcUrl()));
    command.addAll(List.of(statements));
    Path output = directory.resolve("output.txt");
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(15, TimeUnit.MINUTES)).isTrue();
    } finally {
      child.destroyForcibly();
    }
    return Files.readAllLines(output);
  }
}
