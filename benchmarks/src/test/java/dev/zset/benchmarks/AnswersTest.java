package dev.zset.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AnswersTest {
  private static final int MEMBERS = 1000;

  @ParameterizedTest
  @EnumSource
  void theDriverAndH2GiveTheExpectedAnswers(Question question) throws SQLException {
    for (Contender contender : new Contender[] {Contender.ZSET, Contender.H2}) {
      try (Connection connection = contender.connect(Path.of(question.name()))) {
        contender.load(connection, MEMBERS, question);
        new Answers(MEMBERS, question).check(connection, contender);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void theDriverGivesTheExpectedAnswersToScans(Analysis analysis) throws SQLException {
    try (Connection connection = Contender.ZSET.connect(Path.of(analysis.name()))) {
      analysis.loadAndCheck(connection, Contender.ZSET, MEMBERS);
    }
  }

  @Test
  void aContenderThatLacksARowIsRefused() throws SQLException {
    try (Connection connection = Contender.ZSET.connect(Path.of("short"))) {
      Contender.ZSET.load(connection, MEMBERS - 1, Question.HISTOGRAM);
      assertThatIllegalStateException()
          .isThrownBy(
              () -> new Answers(MEMBERS, Question.HISTOGRAM).check(connection, Contender.ZSET))
          .withMessageStartingWith("ZSET HISTOGRAM gave");
    }
  }

  @Test
  void membersHaveFourteenBytesAndScoresDoNotTie() {
    assertThat(Board.member(42)).isEqualTo("player:0000042");
    assertThat(Board.member(9_999_999)).isEqualTo("player:9999999");
    assertThat(IntStream.range(0, 100_000).map(Board::score).distinct().count()).isEqualTo(100_000);
  }
}
