package dev.zset.benchmarks;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Statements that nothing can be pushed down for, so that they read every row. */
public enum Analysis {
  GROUPS(
      "COUNT and SUM by MOD(score, 97)",
      "SELECT MOD(score, 97) AS g, COUNT(*), SUM(score) FROM board GROUP BY g ORDER BY g"),
  LIKE("COUNT of LIKE '%777%'", "SELECT COUNT(*) FROM board WHERE member LIKE '%777%'"),
  LAST_MEMBERS("top 10 by member", "SELECT member, score FROM board ORDER BY member DESC LIMIT 10"),
  CLIMBERS(
      "ten biggest climbers",
      "SELECT member, b.score - o.score AS gain FROM board b JOIN old_board o USING (member) ORDER BY gain DESC, member LIMIT 10"),
  TOTALS(
      "top 10 of two boards summed",
      "SELECT member, SUM(score) AS total FROM (SELECT member, score FROM board UNION ALL SELECT member, score FROM old_board) t GROUP BY member ORDER BY total DESC, member LIMIT 10");

  private static final int DIVISOR = 97;

  final String label;
  final String sql;

  Analysis(String label, String sql) {
    this.label = label;
    this.sql = sql;
  }

  /** Loads the tables, and throws unless the contender then answers rightly. */
  void loadAndCheck(Connection connection, Contender contender, int members) throws SQLException {
    contender.fill(connection, Board.KEY, members, Board::score);
    if (this == CLIMBERS || this == TOTALS) {
      contender.fill(connection, "old_board", members, Analysis::oldScore);
    }
    Sink.Recording given = new Sink.Recording();
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      ask(statement, given);
    }
    given.requireSameAs(sink -> answer(members, sink), contender + " " + this);
  }

  static void ask(PreparedStatement statement, Sink sink) throws SQLException {
    try (ResultSet rows = statement.executeQuery()) {
      int columns = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        for (int column = 1; column <= columns; column++) {
          if (rows.getObject(column) instanceof String text) {
            sink.text(text);
          } else {
            sink.number(rows.getDouble(column));
          }
        }
      }
    }
  }

  /** The same players, in an unrelated order. */
  private static int oldScore(int player) {
    return Board.score(~player);
  }

  private void answer(int members, Sink sink) {
    IntStream players = IntStream.range(0, members);
    switch (this) {
      case GROUPS ->
          players
              .map(Board::score)
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      score -> score % DIVISOR,
                      TreeMap::new,
                      Collectors.summarizingLong(score -> score)))
              .forEach(
                  (group, scores) -> {
                    sink.number(group);
                    sink.number((double) scores.getCount());
                    sink.number((double) scores.getSum());
                  });
      case LIKE ->
          sink.number(
              (double) players.filter(player -> Board.member(player).contains("777")).count());
      case LAST_MEMBERS -> topTen(players, player -> player, Board::score, sink);
      case CLIMBERS, TOTALS -> {
        IntUnaryOperator value =
            player -> Board.score(player) + (this == TOTALS ? 1 : -1) * oldScore(player);
        topTen(players, value, value, sink);
      }
    }
  }

  private static void topTen(
      IntStream players, IntUnaryOperator key, IntUnaryOperator shown, Sink sink) {
    players
        .boxed()
        .sorted(Comparator.<Integer>comparingInt(key::applyAsInt).reversed())
        .limit(Question.PAGE_ROWS)
        .forEach(
            player -> {
              sink.text(Board.member(player));
              sink.number(shown.applyAsInt(player));
            });
  }
}
