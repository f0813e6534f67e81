package dev.zset.benchmarks;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** One statement that reads every row, to one contender. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up method.
public class ScanBenchmark {
  @Param("ZSET")
  public Contender contender;

  @Param("GROUPS")
  public Analysis analysis;

  @Param("1000000")
  public int members;

  private Connection connection;
  private PreparedStatement statement;

  @Setup
  public void load() throws SQLException {
    connection = contender.connect(Path.of("scans"));
    analysis.loadAndCheck(connection, contender, members);
    statement = connection.prepareStatement(analysis.sql);
    System.gc();
  }

  @TearDown
  public void close() throws SQLException {
    connection.close();
  }

  @Benchmark
  public void ask(Blackhole blackhole) throws SQLException {
    Analysis.ask(statement, new Sink.Discarding(blackhole));
  }

  static double measure(Contender contender, Analysis analysis, int members) {
    return new Trial(ScanBenchmark.class, "ask")
        .with("contender", contender)
        .with("analysis", analysis)
        .members(members)
        .seconds();
  }
}
