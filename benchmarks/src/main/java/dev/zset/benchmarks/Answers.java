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

  private final Question question;
  private final int[] scores;
  private int[] ranking;

  Answers(int members, Question question) {
    this.question = question;
    this.scores = IntStream.range(0, members).map(question::score).toArray();
    this.ranking = Board.ranking(members, question::score);
  }

  /** Throws unless a freshly loaded contender answers the question rightly. */
  void check(Connection connection, Contender contender) throws SQLException {
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < CHECKS; i++) {
      Draw draw = question.draw(random, ranking.length);
      Sink.Recording given = new Sink.Recording();
      try (Asker asker = new Asker(connection, contender, question, ranking.length);
          Asker score = new Asker(connection, contender, Question.SCORE, ranking.length)) {
        asker.ask(draw, given);
        if (question.takes == Question.Takes.POINTS_AND_MEMBER) {
          score.ask(draw, given);
        }
      }
      given.requireSameAs(sink -> answer(draw, sink), contender + " " + question);
    }
  }

  private void answer(Draw draw, Sink sink) {
    int score = scores[draw.player()];
    switch (question) {
      case TOP_TEN, TIED_TOP_TEN -> page(descending(), sink);
      case DEEP_PAGE -> page(descending().skip(ranking.length / 2), sink);
      case RANGE, PLAIN_RANGE, TIED_RANGE -> page(between(draw.low(), draw.high()), sink);
      case SCORE -> sink.number(score);
      case ADD_POINTS, TIED_ADD_POINTS, MIXED -> {
        scores[draw.player()] += draw.points();
        ranking = Board.ranking(scores.length, player -> scores[player]);
        sink.number(1);
        if (question == Question.MIXED) {
          page(descending(), sink);
        }
        sink.number(score + draw.points());
      }
      case RANK -> sink.number((double) between(0, score - 1).count());
      case COUNT_HALF -> sink.number((double) between(draw.low(), draw.high()).count());
      case HISTOGRAM, BUCKET_COUNTS, BUCKET_SUMS -> histogram(sink);
    }
  }

  private IntStream descending() {
    return IntStream.range(0, ranking.length).map(i -> ranking[ranking.length - 1 - i]);
  }

  private IntStream between(int low, int high) {
    return Arrays.stream(ranking).filter(i -> scores[i] >= low && scores[i] <= high);
  }

  private void page(IntStream players, Sink sink) {
    for (int player : players.limit(Question.PAGE_ROWS).toArray()) {
      sink.text(Board.member(player));
      sink.number(scores[player]);
    }
  }

  private void histogram(Sink sink) {
    double[] totals = new double[Question.BUCKETS];
    for (int player : ranking) {
      int score = scores[player];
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
