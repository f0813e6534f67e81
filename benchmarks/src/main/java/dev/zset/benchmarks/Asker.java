package dev.zset.benchmarks;

import dev.zset.benchmarks.Question.Draw;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** Asks one question again and again, and reads every column of every row. */
final class Asker implements AutoCloseable {
  private final Question question;
  private final String[] textAroundParameters;
  private final Statement statement;

  /** What a mixed load asks after each update. */
  private final @Nullable Asker topTen;

  Asker(Connection connection, Contender contender, Question question, int members)
      throws SQLException {
    String sql = question.sql(contender.product, members);
    this.question = question;
    this.textAroundParameters = sql.split("\\?", -1);
    this.statement =
        question == Question.PLAIN_RANGE
            ? connection.createStatement()
            : connection.prepareStatement(sql);
    this.topTen =
        question == Question.MIXED
            ? new Asker(connection, contender, Question.TOP_TEN, members)
            : null;
  }

  void ask(Draw draw, Sink sink) throws SQLException {
    if (!(statement instanceof PreparedStatement prepared)) {
      String[] text = textAroundParameters;
      read(statement.executeQuery(text[0] + draw.low() + text[1] + draw.high() + text[2]), sink);
      return;
    }
    bind(prepared, draw);
    if (question.takes == Question.Takes.POINTS_AND_MEMBER) {
      sink.number(prepared.executeUpdate());
      if (topTen != null) {
        topTen.ask(draw, sink);
      }
    } else {
      read(prepared.executeQuery(), sink);
    }
  }

  private void bind(PreparedStatement prepared, Draw draw) throws SQLException {
    switch (question.takes) {
      case NOTHING -> {}
      case MEMBER -> prepared.setString(1, Board.member(draw.player()));
      case POINTS_AND_MEMBER -> {
        prepared.setDouble(1, draw.points());
        prepared.setString(2, Board.member(draw.player()));
      }
      case NARROW_RANGE, HALF_RANGE -> {
        prepared.setDouble(1, draw.low());
        prepared.setDouble(2, draw.high());
      }
    }
  }

  private void read(ResultSet rows, Sink sink) throws SQLException {
    try (rows) {
      while (rows.next()) {
        switch (question) {
          case SCORE -> sink.number(rows.getDouble(1));
          case RANK, COUNT_HALF -> sink.number((double) rows.getLong(1));
          case HISTOGRAM, BUCKET_COUNTS -> {
            sink.number(rows.getDouble(1));
            sink.number((double) rows.getLong(2));
          }
          case TIED_TOP_TEN, TIED_RANGE -> {
            sink.text((String) rows.getObject(1));
            sink.number((Double) rows.getObject(2));
          }
          case BUCKET_SUMS -> {
            sink.number(rows.getDouble(1));
            sink.number(rows.getDouble(2));
          }
          default -> {
            sink.text(rows.getString(1));
            sink.number(rows.getDouble(2));
          }
        }
      }
    }
  }

  @Override
  public void close() throws SQLException {
    statement.close();
    if (topTen != null) {
      topTen.close();
    }
  }
}
