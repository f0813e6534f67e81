package dev.zset.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.ThreadParams;

/** One question to one contender, through JDBC, with a connection for each thread. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up methods.
public class SqlBenchmark {
  /** The loaded and checked database. */
  @State(Scope.Benchmark)
  public static class Database {
    @Param("ZSET")
    public Contender contender;

    @Param("TOP_TEN")
    public Question question;

    @Param("1000000")
    public int members;

    private Path directory;
    private Connection first;

    @Setup
    public void load() throws IOException, SQLException {
      // Not the system's temporary directory, which may be in memory and make fsync free.
      directory = Files.createTempDirectory(Path.of("."), "database");
      first = contender.connect(directory);
      contender.load(first, members, question);
      new Answers(members, question).check(first, contender);
      System.gc();
    }

    @TearDown
    public void delete() throws IOException, SQLException {
      first.close();
      try (Stream<Path> files = Files.walk(directory)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** One thread's statement and arguments. */
  @State(Scope.Thread)
  public static class Client {
    private Connection connection;
    private Asker asker;
    private SplittableRandom random;

    @Setup
    public void connect(Database database, ThreadParams thread) throws SQLException {
      int number = thread.getThreadIndex();
      connection = number == 0 ? database.first : database.contender.connect(database.directory);
      asker = new Asker(connection, database.contender, database.question, database.members);
      random = new SplittableRandom(1 + number);
    }

    @TearDown
    public void close() throws SQLException {
      asker.close();
      connection.close();
    }
  }

  @Benchmark
  public void ask(Database database, Client client, Blackhole blackhole) throws SQLException {
    client.asker.ask(
        database.question.draw(client.random, database.members), new Sink.Discarding(blackhole));
  }

  /** Returns the seconds for each answer, over all threads together. */
  static double measure(Contender contender, Question question, int members, int threads) {
    return new Trial(SqlBenchmark.class, "ask")
        .with("contender", contender)
        .with("question", question)
        .members(members)
        .threads(threads)
        .warmUp(contender.product.warmUpSeconds)
        .seconds();
  }
}
