package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Push-down never changes an answer where H2 cannot judge: on infinities, overflow, rounding and
 * cancellation. Rows must be equal to the bit. Only a statement that fails on some row without
 * push-down may answer with it, since it reads fewer rows.
 */
class EdgesOfADoubleTest {
  private static final long SEED = Long.getLong("sql.seed", 1);
  private static final int STATEMENTS = Integer.getInteger("sql.statements", 400);

  private final Vocabulary words = new Vocabulary(SEED);

  @Test
  void pushDownChangesNoAnswer() throws SQLException {
    try (Connection pushed = DriverManager.getConnection("jdbc:zset:mem:edges");
        Connection unpushed = DriverManager.getConnection("jdbc:zset:mem:edges?pushDown=false")) {
      List<String> differences = new ArrayList<>();
      int answered = 0;
      for (int i = 0; i < STATEMENTS && differences.size() < 5; i++) {
        if (i % 25 == 0) {
          refill(pushed);
        }
        Template template = new RankingGenerator(words, false).next();
        Template.Filled query = template.fill(words);
        List<String> expected = outcome(unpushed, query, template.ordered());
        List<String> actual = outcome(pushed, query, template.ordered());
        boolean failed = !expected.isEmpty() && expected.get(0).startsWith("! 22");
        answered += failed || expected.isEmpty() ? 0 : 1;
        boolean broken = actual.toString().matches("(?s)\\[! (?!22).*");
        if (broken || (!failed && !actual.equals(expected))) {
          differences.add(
              String.format(
                  "%n%s %s%n  expected %s%n  but got  %s",
                  query.ours(), query.arguments(), expected, actual));
        }
      }
      assertThat(differences).isEmpty();
      assertThat(answered).isGreaterThan(STATEMENTS / 2);
    }
  }

  private void refill(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        PreparedStatement add = connection.prepareStatement("ZADD ? ? ?")) {
      statement.execute("FLUSHDB");
      for (String key : Vocabulary.KEYS) {
        // Without its infinities, the set's huge scores must cancel exactly.
        boolean finite = words.chance(50);
        for (Map.Entry<String, Double> entry : words.contentsOf(key).entrySet()) {
          add.setString(1, key);
          add.setDouble(2, finite && entry.getValue().isInfinite() ? 0.1 : entry.getValue());
          add.setString(3, entry.getKey());
          add.addBatch();
        }
      }
      add.executeBatch();
    }
  }

  private List<String> outcome(Connection connection, Template.Filled query, boolean ordered) {
    try (PreparedStatement statement = connection.prepareStatement(query.ours())) {
      statement.setFetchSize(words.oneOf(List.of(0, 1, 3)));
      for (int i = 0; i < query.arguments().size(); i++) {
        statement.setObject(i + 1, query.arguments().get(i));
      }
      Stream<String> rows =
          ResultRows.of(statement.executeQuery()).stream()
              .map(
                  row ->
                      Lists.transform(
                              row,
                              value ->
                                  value instanceof Double number
                                      ? (Object) (number + 0.0)
                                      : value instanceof Float number
                                          ? (Object) (number + 0f)
                                          : value)
                          .toString());
      return (ordered ? rows : rows.sorted()).toList();
    } catch (SQLException e) {
      return List.of("! " + e.getSQLState() + " " + e.getMessage());
    }
  }
}
