package dev.zset.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.zset.benchmarks.Contender.Product;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What a leaderboard is asked, in the SQL that each product answers fastest. */
public enum Question {
  TOP_TEN("top 10", Takes.NOTHING),
  RANGE("score range, prepared", Takes.NARROW_RANGE),
  PLAIN_RANGE("score range, new literals", Takes.NARROW_RANGE),
  SCORE("score of a member", Takes.MEMBER),
  ADD_POINTS("add points to a member", Takes.POINTS_AND_MEMBER),
  MIXED("add points, then top 10", Takes.POINTS_AND_MEMBER),
  TIED_TOP_TEN("top 10, tied scores, getObject", Takes.NOTHING),
  TIED_RANGE("score range, tied scores, getObject", Takes.NARROW_RANGE),
  TIED_ADD_POINTS("add points, tied scores", Takes.POINTS_AND_MEMBER),
  RANK("rank of a member", Takes.MEMBER),
  COUNT_HALF("count of half the range", Takes.HALF_RANGE),
  DEEP_PAGE("page at half depth", Takes.NOTHING),
  HISTOGRAM("histogram by GROUP BY", Takes.NOTHING),
  BUCKET_COUNTS("histogram by a count for each bucket", Takes.NOTHING),
  BUCKET_SUMS("histogram of sums", Takes.NOTHING);

  static final int PAGE_ROWS = 10;
  static final int BUCKET_WIDTH = 10_000_000;
  static final int BUCKETS = Board.SCORE_LIMIT / BUCKET_WIDTH + 1;

  /** Tied scores are multiples of this, which leaves 128 of them. */
  private static final int TIED_STEP = Board.SCORE_LIMIT / 128;

  /** The parameters of a statement. */
  enum Takes {
    NOTHING,
    MEMBER,
    POINTS_AND_MEMBER,
    NARROW_RANGE,
    HALF_RANGE
  }

  /** Fresh arguments for one execution. A question uses those that it {@link Takes}. */
  record Draw(int player, int points, int low, int high) {}

  final String label;
  final Takes takes;

  Question(String label, Takes takes) {
    this.label = label;
    this.takes = takes;
  }

  Draw draw(SplittableRandom random, int members) {
    int width = Board.SCORE_LIMIT / (takes == Takes.HALF_RANGE ? 2 : 100);
    int low = random.nextInt(Board.SCORE_LIMIT - width);
    int points = isTied() ? TIED_STEP : 1 + random.nextInt(1_000_000);
    return new Draw(random.nextInt(members), points, low, low + width);
  }

  boolean isTied() {
    return this == TIED_TOP_TEN || this == TIED_RANGE || this == TIED_ADD_POINTS;
  }

  /** Returns a player's score in the board that this question is asked of. */
  int score(int player) {
    return Board.score(player) & (isTied() ? -TIED_STEP : -1);
  }

  String sql(Product product, int members) {
    return switch (this) {
      case TOP_TEN -> "SELECT member, score FROM board ORDER BY score DESC LIMIT 10";
      case RANGE, PLAIN_RANGE ->
          "SELECT member, score FROM board WHERE score BETWEEN ? AND ? ORDER BY score LIMIT 10";
      case SCORE -> "SELECT score FROM board WHERE member = ?";
      case TIED_TOP_TEN ->
          "SELECT member, score FROM board ORDER BY score DESC, member DESC LIMIT 10";
      case TIED_RANGE ->
          "SELECT member, score FROM board WHERE score BETWEEN ? AND ? ORDER BY score, member LIMIT 10";
      case ADD_POINTS, TIED_ADD_POINTS, MIXED ->
          "UPDATE board SET score = score + ? WHERE member = ?";
      case RANK ->
          product == Product.ZSET
              ? "SELECT rank FROM board WHERE member = ?"
              : "SELECT COUNT(*) FROM board"
                  + " WHERE score < (SELECT score FROM board WHERE member = ?)";
      case COUNT_HALF -> "SELECT COUNT(*) FROM board WHERE score BETWEEN ? AND ?";
      case DEEP_PAGE -> TOP_TEN.sql(product, members) + " OFFSET " + members / 2;
      case HISTOGRAM, BUCKET_SUMS ->
          "SELECT "
              + switch (product) {
                case SQLITE -> "CAST(score / " + BUCKET_WIDTH + " AS INTEGER)";
                case H2 -> "FLOOR(score / CAST(" + BUCKET_WIDTH + " AS DOUBLE))";
                default -> "FLOOR(score / " + BUCKET_WIDTH + ")";
              }
              + " AS bucket, "
              + (this == HISTOGRAM ? "COUNT(*)" : "SUM(score)")
              + " FROM board GROUP BY bucket ORDER BY bucket";
      case BUCKET_COUNTS ->
          IntStream.range(0, BUCKETS)
                  .mapToObj(bucket -> "(" + bucket + ")")
                  .collect(joining(", ", "WITH buckets (bucket) AS (VALUES ", ")"))
              + " SELECT bucket, (SELECT COUNT(*) FROM board WHERE score >= bucket * "
              + BUCKET_WIDTH
              + " AND score < (bucket + 1) * "
              + BUCKET_WIDTH
              + ") FROM buckets ORDER BY bucket";
    };
  }
}
