package dev.zset.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results are read a few rows at a time between writes, and each shows the moment of its start. */
class OpenResultsTest {
  /** Enough for a tree, which writes change in place. */
  private static final int MEMBERS = 150;

  private record Open(ResultSet rows, Iterator<Integer> expected) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT score FROM lb ORDER BY score",
        "SELECT (SELECT b.score FROM lb b WHERE b.member = a.member) FROM lb a ORDER BY a.score",
        "SELECT score FROM lb WHERE rank < 70 UNION ALL SELECT score FROM lb WHERE rank >= 70"
      })
  void writesInBetweenDoNotShow(String query) throws SQLException {
    SplittableRandom random = new SplittableRandom(1);
    int[] scores = new int[MEMBERS];
    List<Open> open = new ArrayList<>();
    int finished = 0;
    try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:");
        Statement writer = connection.createStatement()) {
      for (int member = 0; member < MEMBERS; member++) {
        writer.execute("ZADD lb 0 m" + member);
      }
      for (int step = 0; step < 3000; step++) {
        int choice = random.nextInt(10);
        if (choice < 3) {
          int member = random.nextInt(MEMBERS);
          scores[member] = random.nextInt(1000);
          writer.execute("ZADD lb " + scores[member] + " m" + member);
        } else if (choice < 5 || open.isEmpty()) {
          ResultSet rows = connection.createStatement().executeQuery(query);
          open.add(new Open(rows, Arrays.stream(scores).sorted().boxed().toList().iterator()));
        } else {
          int at = random.nextInt(open.size());
          if (readsToEnd(open.get(at), random.nextInt(2 * MEMBERS))) {
            open.remove(at).rows.getStatement().close();
            finished++;
          }
        }
      }
    }
    assertThat(finished).isGreaterThan(500);
  }

  private static boolean readsToEnd(Open result, int most) throws SQLException {
    for (int i = 0; i < most; i++) {
      assertThat(result.rows.next()).isEqualTo(result.expected.hasNext());
      if (!result.expected.hasNext()) {
        return true;
      }
      assertThat(result.rows.getInt(1)).isEqualTo(result.expected.next());
    }
    return false;
  }
}
