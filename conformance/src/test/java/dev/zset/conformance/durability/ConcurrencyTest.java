package dev.zset.conformance.durability;

import static dev.zset.conformance.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Many connections at once on the embedded stores. */
@ParameterizedClass
@EnumSource(Embedded.class)
class ConcurrencyTest {
  private static final int MOVERS = 8;
  private static final int MOVES = 60;
  private static final int PLAYERS = 150;

  private interface Work {
    void run(Connection connection) throws SQLException;
  }

  @Parameter Embedded store;
  @TempDir Path directory;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicIntegerArray gains = new AtomicIntegerArray(PLAYERS);
  private String url;

  @BeforeEach
  void chooseStore() {
    url = store.newUrl(directory) + "?lockTimeout=120s";
  }

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void eightThreadsMovingPointsKeepTheTotalConstantForEveryReader() throws Exception {
    try (Connection connection = DriverManager.getConnection(url)) {
      fill(connection, "p", PLAYERS, 100);
    }
    List<Future<?>> movers = new ArrayList<>();
    for (int i = 0; i < MOVERS; i++) {
      int mover = i;
      movers.add(start(connection -> move(connection, mover)));
    }
    List<Future<?>> readers = new ArrayList<>();
    for (String query : List.of("SELECT SUM(score) FROM k", "ZRANGE k 0 -1 WITHSCORES")) {
      readers.add(
          start(
              connection -> {
                do {
                  assertThat(sumOfLastColumn(connection, query)).isEqualTo(100 * PLAYERS);
                } while (!movers.stream().allMatch(Future::isDone));
              }));
    }
    await(movers);
    await(readers);

    try (Connection reopened = DriverManager.getConnection(url)) {
      for (int player = 0; player < PLAYERS; player++) {
        assertThat(run(reopened, "ZSCORE k p" + player))
            .isEqualTo(Integer.toString(100 + gains.get(player)));
      }
    }
  }

  /** Half the movers use one statement, and the others a transaction that they may roll back. */
  private void move(Connection connection, int mover) throws SQLException {
    Random random = new Random(mover);
    boolean oneStatement = mover % 2 == 0;
    connection.setAutoCommit(oneStatement);
    for (int i = 0; i < MOVES; i++) {
      int from = random.nextInt(PLAYERS);
      int to = (from + 1 + random.nextInt(PLAYERS - 1)) % PLAYERS;
      if (oneStatement) {
        update(
            connection,
            "UPDATE k SET score = score + CASE WHEN member = ? THEN 1 ELSE -1 END"
                + " WHERE member IN (?, ?)",
            to,
            to,
            from);
      } else {
        update(connection, "UPDATE k SET score = score - 1 WHERE member = ?", from);
        run(connection, "ZINCRBY k 1 p" + to);
        if (i % 5 == 0) {
          connection.rollback();
          continue;
        }
        connection.commit();
      }
      gains.decrementAndGet(from);
      gains.incrementAndGet(to);
    }
  }

  @Test
  void aScanUnderWritesReturnsEachUntouchedMemberExactlyOnce() throws Exception {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      fill(connection, "still", 3000, 5);
      statement.setFetchSize(10);
      ResultSet rows = statement.executeQuery("SELECT member FROM k");
      List<String> seen = new ArrayList<>();
      while (rows.next()) {
        seen.add(rows.getString(1));
        if (seen.size() % 500 == 1) {
          String prefix = "new" + seen.size();
          await(
              List.of(
                  start(writer -> fill(writer, prefix, 300, 5)),
                  start(writer -> run(writer, "DELETE FROM k WHERE member LIKE 'new%7'"))));
        }
      }

      assertThat(seen.stream().filter(member -> member.startsWith("still")).toList())
          .isEqualTo(names("still", 3000).sorted().toList());
    }
  }

  private static Stream<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i);
  }

  private static void fill(Connection connection, String prefix, int count, int score)
      throws SQLException {
    String glue = " " + score + " ";
    run(connection, "ZADD k" + glue + String.join(glue, names(prefix, count).toList()));
  }

  private static void update(Connection connection, String sql, int... players)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < players.length; i++) {
        statement.setString(i + 1, "p" + players[i]);
      }
      statement.executeUpdate();
    }
  }

  private static long sumOfLastColumn(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      long sum = 0;
      while (rows.next()) {
        sum += rows.getLong(rows.getMetaData().getColumnCount());
      }
      return sum;
    }
  }

  private Future<?> start(Work work) {
    return threads.submit(
        () -> {
          try (Connection connection = DriverManager.getConnection(url)) {
            work.run(connection);
          }
          return null;
        });
  }

  private static void await(List<Future<?>> futures) throws Exception {
    for (Future<?> future : futures) {
      future.get(3, TimeUnit.MINUTES);
    }
  }
}
