package dev.zset.benchmarks;
import java.nio.file.Path;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.ParameterizedTest;
import java.sql.SQLException;
import java.sql.PreparedStatement;
import java.sql.Connection;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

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
