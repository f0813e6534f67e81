package dev.zset.benchmarks;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One ranking question to one contender, about a new player each time. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up method.
public class RankingBenchmark {
  @Param("MEDIAN")
  public Ranking ranking;

  @Param("ZSET")
  public Contender contender;

  @Param("1000000")
  public int members;

  private final SplittableRandom random = new SplittableRandom(1);
  private Connection connection;
  private PreparedStatement statement;

  @Setup
  public void load() throws SQLException {
    connection = contender.connect(Path.of("ranking"));
    contender.load(connection, members, Question.TOP_TEN);
    statement = connection.prepareStatement(ranking.sql);
    ranking.check(statement, members);
    System.gc();
  }

  @Benchmark
  public void ask(Blackhole blackhole) throws SQLException {
    ranking.ask(statement, random.nextInt(members), new Sink.Discarding(blackhole));
  }

  @TearDown
  public void close() throws SQLException {
    connection.close();
  }

  static void againstDuckDb(Report report, int members) {
    report.table("ranking: as people write it", "ours", "DuckDB", "faster");
    for (Ranking ranking : Ranking.values()) {
      double ours = measure(Contender.ZSET, ranking, members);
      double duck = measure(Contender.DUCKDB, ranking, members);
      report.line(
          ranking.label,
          Report.time(ours),
          Report.time(duck),
          duck / ours,
          Target.atLeast(ranking.timesFaster));
    }
  }

  private static double measure(Contender contender, Ranking ranking, int members) {
    return new Trial(RankingBenchmark.class, "ask")
        .with("ranking", ranking)
        .with("contender", contender)
        .members(members)
        .warmUp(contender.product.warmUpSeconds)
        .seconds();
  }
}
