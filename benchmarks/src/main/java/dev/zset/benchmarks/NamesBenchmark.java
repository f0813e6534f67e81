package dev.zset.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.Response;
import redis.clients.jedis.resps.Tuple;

/** A top ten with three fields of each player's hash: through a view, and by hand with Jedis. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and then calls the set-up methods.
public class NamesBenchmark {
  private static final int TOP = 10;
  private static final int QUERIES_PER_TURN = 50;
  private static final String[] FIELDS = {"name", "country", "avatar"};

  @Param("1000000")
  public int members;

  private Redis redis;
  private Connection connection;
  private PreparedStatement top;

  @Setup
  @SuppressWarnings("deprecation") // As in byJedis.
  public void start() throws SQLException {
    redis = new Redis();
    connection = DriverManager.getConnection(redis.server.jdbcUrl());
    Contender.insert(connection, "UPSERT", members);
    for (String member : redis.jedis.zrevrange(Board.KEY, 0, TOP - 1)) {
      for (String field : FIELDS) {
        redis.jedis.hset("h:" + member, field, field + " of " + member);
      }
    }
    String fields =
        Stream.of(FIELDS)
            .map(field -> ", HGET('h:' || member, '" + field + "')")
            .collect(Collectors.joining());
    try (PreparedStatement view =
        connection.prepareStatement(
            "CREATE VIEW named AS SELECT score" + fields + " FROM leaderboards." + Board.KEY)) {
      view.execute();
    }
    top = connection.prepareStatement("SELECT * FROM named LIMIT " + TOP);
    Sink.Recording given = new Sink.Recording();
    byDriver(given);
    given.requireSameAs(this::byJedis, "The driver");
  }

  @TearDown
  public void stop() throws SQLException {
    connection.close();
    redis.close();
  }

  @Benchmark
  public void topTen(RedisBenchmark.Clocks clocks, Blackhole blackhole) throws SQLException {
    Sink sink = new Sink.Discarding(blackhole);
    for (int i = 0; i < QUERIES_PER_TURN; i++) {
      long start = System.nanoTime();
      byDriver(sink);
      long turn = System.nanoTime();
      byJedis(sink);
      clocks.jedisNanos += System.nanoTime() - turn;
      clocks.driverNanos += turn - start;
      clocks.units++;
    }
  }

  private void byDriver(Sink sink) throws SQLException {
    try (ResultSet rows = top.executeQuery()) {
      while (rows.next()) {
        sink.number(rows.getDouble(1));
        for (int field = 0; field < FIELDS.length; field++) {
          sink.text(rows.getString(field + 2));
        }
      }
    }
  }

  @SuppressWarnings("deprecation") // Jedis prefers ZRANGE REV; the driver sends ZREVRANGE.
  private void byJedis(Sink sink) {
    List<Tuple> entries = redis.jedis.zrevrangeWithScores(Board.KEY, 0, TOP - 1);
    List<Response<List<String>>> hashes;
    try (Pipeline pipeline = redis.jedis.pipelined()) {
      hashes =
          entries.stream().map(entry -> pipeline.hmget("h:" + entry.getElement(), FIELDS)).toList();
    }
    for (int i = 0; i < entries.size(); i++) {
      sink.number(entries.get(i).getScore());
      hashes.get(i).get().forEach(sink::text);
    }
  }
}
