package dev.zset.benchmarks;

import dev.zset.benchmarks.Question.Draw;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import redis.clients.jedis.BuilderFactory;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.Response;
import redis.clients.jedis.resps.Tuple;

/**
 * The driver on Redis, and the same work written by hand with Jedis.
 *
 * <p>A loopback round trip varies by more than the difference sought, with where the scheduler puts
 * the two processes. So both sides take turns inside one benchmark, and each has its own clock.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up methods.
public class RedisBenchmark {
  private static final int PAGES_PER_TURN = 50;

  @Param("1000000")
  public int members;

  @Param("false")
  public boolean withRank;

  private final SplittableRandom random = new SplittableRandom(1);
  private Redis redis;
  private Connection connection;
  private PreparedStatement page;

  /** The time that each side has taken, and for how many pages or rows each. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Clocks {
    public long driverNanos;
    public long jedisNanos;
    public long units;

    @Setup(Level.Iteration)
    public void reset() {
      driverNanos = 0;
      jedisNanos = 0;
      units = 0;
    }
  }

  @Setup
  public void start() throws SQLException {
    redis = new Redis();
    connection = DriverManager.getConnection(redis.server.jdbcUrl());
    Contender.insert(connection, "UPSERT", members);
    String sql = Question.RANGE.sql(Contender.Product.ZSET, members);
    page = connection.prepareStatement(withRank ? sql.replace(" FROM", ", rank FROM") : sql);
    Draw draw = draw();
    Sink.Recording given = new Sink.Recording();
    driverPage(draw, given);
    given.requireSameAs(sink -> jedisPage(draw, sink), "The driver");
  }

  @TearDown
  public void stop() throws SQLException {
    connection.close();
    redis.close();
  }

  @Benchmark
  public void page(Clocks clocks, Blackhole blackhole) throws SQLException {
    Sink sink = new Sink.Discarding(blackhole);
    long start = System.nanoTime();
    for (int i = 0; i < PAGES_PER_TURN; i++) {
      driverPage(draw(), sink);
    }
    long turn = System.nanoTime();
    for (int i = 0; i < PAGES_PER_TURN; i++) {
      jedisPage(draw(), sink);
    }
    clocks.jedisNanos += System.nanoTime() - turn;
    clocks.driverNanos += turn - start;
    clocks.units += PAGES_PER_TURN;
  }

  @Benchmark
  public void load(Clocks clocks) throws SQLException {
    long start = emptyTheBoard();
    Contender.insert(connection, "UPSERT", members);
    clocks.driverNanos += System.nanoTime() - start;
    start = emptyTheBoard();
    jedisLoad();
    clocks.jedisNanos += System.nanoTime() - start;
    clocks.units += members;
  }

  /** Checks the last load, deletes it, and returns the time. */
  private long emptyTheBoard() {
    if (redis.jedis.zcard(Board.KEY) != members) {
      throw new IllegalStateException("The load is incomplete");
    }
    redis.jedis.del(Board.KEY);
    return System.nanoTime();
  }

  private Draw draw() {
    return Question.RANGE.draw(random, members);
  }

  private void driverPage(Draw draw, Sink sink) throws SQLException {
    page.setDouble(1, draw.low());
    page.setDouble(2, draw.high());
    try (ResultSet rows = page.executeQuery()) {
      while (rows.next()) {
        sink.text(rows.getString(1));
        sink.number(rows.getDouble(2));
        if (withRank) {
          sink.number((double) rows.getLong(3));
        }
      }
    }
  }

  @SuppressWarnings("deprecation") // Jedis prefers ZRANGE BYSCORE; the driver sends ZRANGEBYSCORE.
  private void jedisPage(Draw draw, Sink sink) {
    Jedis jedis = redis.jedis;
    double low = draw.low();
    double high = draw.high();
    List<Tuple> rows;
    long rank = 0;
    if (withRank) {
      // The commands that the driver sends, in one round trip.
      try (Pipeline pipeline = jedis.pipelined()) {
        pipeline.sendCommand(Protocol.Command.MULTI, new String[0]);
        pipeline.zcount(Board.KEY, "-inf", "(" + draw.low());
        pipeline.zcard(Board.KEY);
        pipeline.zrangeByScoreWithScores(Board.KEY, low, high, 0, Question.PAGE_ROWS);
        Response<Object> exec = pipeline.sendCommand(Protocol.Command.EXEC, new String[0]);
        pipeline.sync();
        List<?> replies = (List<?>) exec.get();
        rank = (Long) replies.get(0);
        rows = BuilderFactory.TUPLE_LIST.build(replies.get(2));
      }
    } else {
      rows = jedis.zrangeByScoreWithScores(Board.KEY, low, high, 0, Question.PAGE_ROWS);
    }
    for (Tuple row : rows) {
      sink.text(row.getElement());
      sink.number(row.getScore());
      if (withRank) {
        sink.number((double) rank++);
      }
    }
  }

  private void jedisLoad() {
    try (Pipeline pipeline = redis.jedis.pipelined()) {
      for (int player = 0; player < members; player++) {
        pipeline.zadd(Board.KEY, Board.score(player), Board.member(player));
        if (Contender.endsBatch(player, members)) {
          pipeline.sync();
        }
      }
    }
  }
}
