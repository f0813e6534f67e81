package dev.zset.benchmarks;

import dev.zset.benchmarks.Question.Draw;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The right answers, from a sorted array. A contender that differs from them is not measured. */
final class Answers {
  private static final int CHECKS = 2;

  private final int[] ranking;

  Answers(int members) {
    ranking = Board.ranking(members);
  }

  /** Throws unless a freshly loaded contender answers the question rightly. */
  void check(Connection connection, Contender contender, Question question) throws SQLException {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < CHECKS; i++) {
      Draw draw = question.draw(random, ranking.length);
      Sink.Recording given = new Sink.Recording();
      try (Asker asker = new Asker(connection, contender, question, ranking.length);
          Asker score = new Asker(connection, contender, Question.SCORE, ranking.length)) {
        asker.ask(draw, given);
        if (question == Question.ADD_POINTS) {
          score.ask(draw, given);
        }
      }
      given.requireSameAs(sink -> answer(question, draw, sink), contender + " " + question);
    }
  }

  private void answer(Question question, Draw draw, Sink sink) {
    int score = Board.score(draw.player());
    switch (question) {
      case TOP_TEN -> page(descending(), sink);
      case DEEP_PAGE -> page(descending().skip(ranking.length / 2), sink);
      case RANGE, PLAIN_RANGE -> page(between(draw.low(), draw.high()), sink);
      case SCORE -> sink.number(score);
      case ADD_POINTS -> {
        sink.number(1);
        sink.number(score + draw.points());
      }
      case RANK -> sink.number((double) between(0, score - 1).count());
      case COUNT_HALF -> sink.number((double) between(draw.low(), draw.high()).count());
      case HISTOGRAM, BUCKET_COUNTS, BUCKET_SUMS -> histogram(question, sink);
    }
  }

  private IntStream descending() {
    return IntStream.range(0, ranking.length).map(i -> ranking[ranking.length - 1 - i]);
  }

  private IntStream between(int low, int high) {
    return Arrays.stream(ranking).filter(i -> Board.score(i) >= low && Board.score(i) <= high);
  }

  private static void page(IntStream players, Sink sink) {
    for (int player : players.limit(Question.PAGE_ROWS).toArray()) {
      sink.text(Board.member(player));
      sink.number(Board.score(player));
    }
  }

  private void histogram(Question question, Sink sink) {
    double[] totals = new double[Question.BUCKETS];
    for (int player : ranking) {
      int score = Board.score(player);
      totals[score / Question.BUCKET_WIDTH] += question == Question.BUCKET_SUMS ? score : 1;
    }
    for (int bucket = 0; bucket < totals.length; bucket++) {
      if (question == Question.BUCKET_COUNTS || totals[bucket] > 0) {
        sink.number(bucket);
        sink.number(totals[bucket]);
      }
    }
  }
}
