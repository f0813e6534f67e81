package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static dev.zset.jdbc.Jdbc.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cursor movement, against H2's on the same rows. */
class ScrollingTest {
  private interface Move {
    Object apply(ResultSet result, int amount) throws SQLException;
  }

  private static final List<Move> MOVES =
      List.of(
          (result, amount) -> result.next(),
          (result, amount) -> result.previous(),
          (result, amount) -> result.first(),
          (result, amount) -> result.last(),
          ResultSet::absolute,
          ResultSet::relative,
          (result, amount) -> {
            result.beforeFirst();
            return "before";
          },
          (result, amount) -> {
            result.afterLast();
            return "after";
          });

  @AutoClose private Connection ours;
  @AutoClose private Connection h2;

  @BeforeEach
  void connect() throws SQLException {
    ours = DriverManager.getConnection("jdbc:zset:mem:");
    h2 = DriverManager.getConnection("jdbc:h2:mem:");
    rowsOf(ours, "ZADD k 1 1 2 2 3 3 4 4");
  }

  private static ResultSet open(Connection connection, int type, String text) throws SQLException {
    return connection.createStatement(type, ResultSet.CONCUR_READ_ONLY).executeQuery(text);
  }

  private static List<Object> stateOf(ResultSet result) throws SQLException {
    return List.of(
        result.isBeforeFirst(),
        result.isFirst(),
        result.isLast(),
        result.isAfterLast(),
        result.getRow(),
        result.getRow() == 0 ? "no row" : result.getString(1));
  }

  private void compare(int type, int rows, List<Move> moves, Random random) throws SQLException {
    ResultSet actual = open(ours, type, "ZRANGEBYSCORE k 1 " + rows);
    ResultSet expected = open(h2, type, "SELECT X FROM SYSTEM_RANGE(1, " + rows + ")");
    for (int step = 0; step < 8; step++) {
      // Asking reads ahead, so it must sometimes be left out.
      if (random.nextBoolean()) {
        assertThat(stateOf(actual)).isEqualTo(stateOf(expected));
      }
      Move move = moves.get(random.nextInt(moves.size()));
      int amount = random.nextInt(-6, 7);
      assertThat(move.apply(actual, amount)).isEqualTo(move.apply(expected, amount));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4})
  void movesAsH2Does(int rows) throws SQLException {
    Random random = new Random(rows);
    for (int round = 0; round < 200; round++) {
      compare(ResultSet.TYPE_SCROLL_INSENSITIVE, rows, MOVES, random);
      compare(ResultSet.TYPE_FORWARD_ONLY, rows, MOVES.subList(0, 1), random);
    }
  }

  @Test
  void aForwardOnlyResultDoesNotScroll() throws SQLException {
    ResultSet result = open(ours, ResultSet.TYPE_FORWARD_ONLY, "ZRANGE k 0 -1");
    assertState("24000", () -> result.getString(1));
    for (Move move : MOVES.subList(1, MOVES.size())) {
      assertState("24000", () -> move.apply(result, 1));
    }
    assertState("24000", () -> result.setFetchDirection(ResultSet.FETCH_REVERSE));
  }
}
