package dev.zset.benchmarks;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RankingTest {
  private static final int MEMBERS = 1000;

  @ParameterizedTest
  @EnumSource
  void theRightBoardPassesTheCheckAndASmallerOneFails(Ranking ranking) throws SQLException {
    try (Connection connection = Contender.ZSET.connect(Path.of("ranking", ranking.name()));
        PreparedStatement statement = connection.prepareStatement(ranking.sql)) {
      Contender.ZSET.load(connection, MEMBERS / 10, Question.TOP_TEN);
      assertThatIllegalStateException().isThrownBy(() -> ranking.check(statement, MEMBERS));
      Contender.ZSET.load(connection, MEMBERS, Question.TOP_TEN);
      ranking.check(statement, MEMBERS);
    }
  }
}
