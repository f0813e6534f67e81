package dev.zset.benchmarks;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Ranking questions as people and BI tools write them, in the same SQL for us and for DuckDB. */
public enum Ranking {
  SUM_OF_HALF(
      "SUM and AVG of half the range",
      50,
      "SELECT SUM(score), AVG(score) FROM board WHERE score BETWEEN ? AND ?"),
  MEDIAN("MEDIAN", 100, "SELECT MEDIAN(score) FROM board"),
  RANK_OF_ONE(
      "RANK() OVER, one member",
      100,
      "SELECT r FROM (SELECT member, RANK() OVER (ORDER BY score DESC) r FROM board) t WHERE member = ?"),
  RANKS_OF_TEN(
      "RANK() OVER, top ten",
      100,
      "SELECT score, RANK() OVER (ORDER BY score DESC) FROM board ORDER BY score DESC LIMIT 10"),
  PERCENT_RANK(
      "PERCENT_RANK() OVER, one member",
      100,
      "SELECT p FROM (SELECT member, PERCENT_RANK() OVER (ORDER BY score) p FROM board) t WHERE member = ?"),
  COUNT_OF_BUCKET(
      "COUNT where FLOOR(score / c) = ?",
      50,
      "SELECT COUNT(*) FROM board WHERE FLOOR(score / " + Ranking.THOUSANDTH + ") = ?"),
  MEANS(
      "histogram of means, 100 buckets",
      5,
      "SELECT FLOOR(score / "
          + Ranking.HUNDREDTH
          + ") AS bucket, AVG(score) FROM board GROUP BY bucket ORDER BY bucket");

  private static final int THOUSANDTH = Board.SCORE_LIMIT / 1000 + 1;
  private static final int HUNDREDTH = Board.SCORE_LIMIT / 100 + 1;

  final String label;
  final int timesFaster;
  final String sql;

  Ranking(String label, int timesFaster, String sql) {
    this.label = label;
    this.timesFaster = timesFaster;
    this.sql = sql;
  }

  /** Asks about a player, or about a range that follows from that player's score. */
  void ask(PreparedStatement statement, int player, Sink sink) throws SQLException {
    int score = Board.score(player);
    switch (this) {
      case SUM_OF_HALF -> {
        statement.setDouble(1, score >> 1);
        statement.setDouble(2, (score + Board.SCORE_LIMIT) >> 1);
      }
      case RANK_OF_ONE, PERCENT_RANK -> statement.setString(1, Board.member(player));
      case COUNT_OF_BUCKET -> statement.setInt(1, score / THOUSANDTH);
      default -> {}
    }
    int columns = this == SUM_OF_HALF || this == RANKS_OF_TEN || this == MEANS ? 2 : 1;
    try (ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        for (int column = 1; column <= columns; column++) {
          sink.number(rows.getDouble(column));
        }
      }
    }
  }

  /** Throws unless a statement gives the answer that follows from a sorted array. */
  void check(PreparedStatement statement, int members) throws SQLException {
    int player = members / 3;
    Sink.Recording given = new Sink.Recording();
    ask(statement, player, given);
    int[] scores = Arrays.stream(Board.ranking(members, Board::score)).map(Board::score).toArray();
    given.requireSameAs(sink -> answer(scores, Board.score(player)).forEach(sink::number), name());
  }

  private DoubleStream answer(int[] scores, int own) {
    int size = scores.length;
    return switch (this) {
      case SUM_OF_HALF -> {
        IntSummaryStatistics half =
            Arrays.stream(scores)
                .filter(score -> score >= own >> 1 && score <= (own + Board.SCORE_LIMIT) >> 1)
                .summaryStatistics();
        yield DoubleStream.of((double) half.getSum(), half.getAverage());
      }
      case MEDIAN -> DoubleStream.of((scores[(size - 1) / 2] + (double) scores[size / 2]) / 2);
      case RANK_OF_ONE -> DoubleStream.of(size - Arrays.binarySearch(scores, own));
      case RANKS_OF_TEN ->
          IntStream.rangeClosed(1, Question.PAGE_ROWS)
              .flatMap(rank -> IntStream.of(scores[size - rank], rank))
              .asDoubleStream();
      case PERCENT_RANK -> DoubleStream.of(Arrays.binarySearch(scores, own) / (size - 1.0));
      case COUNT_OF_BUCKET ->
          DoubleStream.of(
              (double)
                  Arrays.stream(scores)
                      .filter(score -> score / THOUSANDTH == own / THOUSANDTH)
                      .count());
      case MEANS ->
          Arrays.stream(scores)
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      score -> score / HUNDREDTH,
                      TreeMap::new,
                      Collectors.averagingLong(score -> score)))
              .entrySet()
              .stream()
              .flatMapToDouble(bucket -> DoubleStream.of(bucket.getKey(), bucket.getValue()));
    };
  }
}
