package dev.zset.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One query as plain text, over a board that is drawn anew each time from few or many. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up methods.
public class BoardsBenchmark {
  private static final int ALL_BOARDS = 20_000;
  private static final int MEMBERS = 20;

  @Param("1")
  public int boards;

  private final SplittableRandom random = new SplittableRandom(1);
  private Connection connection;
  private Statement statement;

  /** Both sides have all the boards, and differ only in how many they ask about. */
  @Setup
  public void load() throws SQLException {
    connection = DriverManager.getConnection("jdbc:zset:mem:");
    statement = connection.createStatement();
    for (int board = 0; board < ALL_BOARDS; board++) {
      StringBuilder command = new StringBuilder("ZADD day:" + board);
      for (int member = 0; member < MEMBERS; member++) {
        command.append(' ').append(random.nextInt(1000)).append(' ').append(Board.member(member));
      }
      statement.execute(command.toString());
    }
  }

  @TearDown
  public void close() throws SQLException {
    connection.close();
  }

  @Benchmark
  public void topTen(Blackhole blackhole) throws SQLException {
    try (ResultSet rows =
        statement.executeQuery(
            "SELECT member, score FROM \"day:"
                + random.nextInt(boards)
                + "\" ORDER BY score DESC LIMIT 10")) {
      while (rows.next()) {
        blackhole.consume(rows.getString(1));
        blackhole.consume(rows.getDouble(2));
      }
    }
  }

  static void run(Report report) {
    report.table("boards: a top 10 as plain text", "20,000", "one board", "ratio");
    double[] seconds = Rounds.medians(Rounds.FEW, () -> measure(ALL_BOARDS), () -> measure(1));
    report.line(
        "over many boards",
        Report.time(seconds[0]),
        Report.time(seconds[1]),
        seconds[0] / seconds[1],
        Target.atMost(2));
  }

  private static double measure(int boards) {
    return new Trial(BoardsBenchmark.class, "topTen").with("boards", boards).seconds();
  }
}
