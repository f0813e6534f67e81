package dev.zset.conformance.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Param;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.RowBounds;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MyBatisIT extends ClientTest {
  record Player(String member, double score, long rank) {}

  interface Board {
    @Select("SELECT member, score, rank FROM lb ORDER BY score DESC LIMIT #{size}")
    List<Player> top(long size);

    @Select("SELECT member FROM lb")
    List<String> members(RowBounds bounds);

    @Select("ZREVRANK lb #{member}")
    Long position(String member);

    @Insert("INSERT INTO lb (member, score) VALUES (#{member}, #{score})")
    int add(@Param("member") String member, @Param("score") int score);

    @Update("UPDATE lb SET score = score + #{points} WHERE member = #{member}")
    int award(@Param("member") String member, @Param("points") int points);
  }

  private SqlSessionFactory sessions;

  @BeforeEach
  void configure() {
    Configuration configuration =
        new Configuration(new Environment("test", new JdbcTransactionFactory(), dataSource));
    configuration.addMapper(Board.class);
    sessions = new SqlSessionFactoryBuilder().build(configuration);
  }

  @Test
  void mapsRowsOfSqlAndOfCommands() {
    try (SqlSession session = sessions.openSession()) {
      Board board = session.getMapper(Board.class);
      assertThat(board.top(2)).containsExactly(new Player("ivy", 90, 5), new Player("kai", 70, 4));
      assertThat(board.members(new RowBounds(1, 2))).containsExactly("pat", "mo");
      assertThat(board.position("ivy")).isZero();
      assertThat(board.position("nobody")).isNull();
    }
  }

  @Test
  void writesOnlyWhatIsCommitted() throws SQLException {
    try (SqlSession session = sessions.openSession()) {
      Board board = session.getMapper(Board.class);
      assertThat(board.award("mo", 5)).isEqualTo(1);
      assertThat(board.award("nobody", 5)).isZero();
      session.commit();
      board.add("al", 1);
    }
    assertThat(observe("ZMSCORE lb mo al")).containsExactly("55", null);
  }

  @Test
  void writesInBatches() throws SQLException {
    try (SqlSession session = sessions.openSession(ExecutorType.BATCH)) {
      for (int i = 0; i < 100; i++) {
        session.getMapper(Board.class).add("player" + i, i);
      }
      assertThat(session.flushStatements().get(0).getUpdateCounts()).hasSize(100).containsOnly(1);
      session.commit();
    }
    assertThat(observe("ZCARD lb")).containsExactly("106");
  }
}
