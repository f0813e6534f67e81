package dev.zset.conformance.sql;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Runs generated statements pushed down, with push-down off, and on H2, and notes each difference.
 *
 * <p>A third of the statements repeat an earlier shape with new values, so they run on cached
 * plans. Meanwhile sets are dropped, refilled and replaced by keys of another type.
 */
final class ThreeWays implements AutoCloseable {
  private static final int MAX_DIFFERENCES = 5;
  private static final int RANKING_PERCENT = Integer.getInteger("sql.ranking", 35);
  private static final List<String> WRONG_TYPE = List.of("! 42809");

  private final Connection pushed;
  private final Connection unpushed = DriverManager.getConnection("jdbc:zset:mem:?pushDown=false");
  private final H2Model h2 = new H2Model();
  private final Vocabulary words;
  private final List<Template> earlier = new ArrayList<>();
  private final List<String> differences = new ArrayList<>();
  private String retypedKey = "none";
  private int queriesWithRows;

  ThreeWays(Connection pushed, long seed) throws SQLException {
    this.pushed = pushed;
    this.words = new Vocabulary(seed);
    for (String key : Vocabulary.KEYS) {
      replace(key, words.contentsOf(key));
    }
  }

  List<String> differences() {
    return differences;
  }

  int queriesWithRows() {
    return queriesWithRows;
  }

  void run(int statements) throws SQLException {
    for (int i = 0; i < statements && differences.size() < MAX_DIFFERENCES; i++) {
      if (words.chance(6)) {
        changeAKey();
      }
      if (earlier.isEmpty() || !words.chance(33)) {
        earlier.add(
            words.chance(15)
                ? new WriteGenerator(words).next()
                : words.chance(RANKING_PERCENT)
                    ? new RankingGenerator(words, true).next()
                    : new QueryGenerator(words).next());
        compare(earlier.get(earlier.size() - 1));
      } else {
        compare(words.oneOf(earlier.subList(Math.max(0, earlier.size() - 50), earlier.size())));
      }
    }
  }

  private void changeAKey() throws SQLException {
    boolean restore = Vocabulary.KEYS.contains(retypedKey);
    String key = restore ? retypedKey : words.oneOf(Vocabulary.KEYS);
    boolean empty = !restore && words.chance(20);
    replace(key, empty ? Map.of() : words.contentsOf(key));
    retypedKey = empty && words.chance(50) ? key : "none";
    if (retypedKey.equals(key)) {
      onOurs("SADD ? x", List.of(key));
    }
  }

  private void replace(String key, Map<String, Double> contents) throws SQLException {
    onOurs("DEL ?", List.of(key));
    h2.execute("DELETE FROM " + key);
    List<Object> pairs = new ArrayList<>();
    contents.forEach((member, score) -> Collections.addAll(pairs, score, member));
    if (!pairs.isEmpty()) {
      onOurs("ZADD " + key + " ? ?".repeat(contents.size()), pairs);
      String rows = String.join(", ", Collections.nCopies(contents.size(), "(?, ?)"));
      execute(
          h2.connection(), "INSERT INTO " + key + " (score, member) VALUES " + rows, pairs, true);
    }
    h2.refresh(key);
  }

  private void onOurs(String command, List<Object> arguments) throws SQLException {
    execute(pushed, command, arguments, true);
    execute(unpushed, command, arguments, true);
  }

  private void compare(Template template) throws SQLException {
    Template.Filled filled = template.fill(words);
    boolean wrongType = template.namesTable(retypedKey);
    List<String> expected =
        wrongType
            ? WRONG_TYPE
            : outcome(h2.connection(), filled.h2(), List.of(), template.ordered());
    if (template.target() == null && !expected.isEmpty() && !expected.get(0).startsWith("!")) {
      queriesWithRows++;
    }
    for (Connection ours : List.of(pushed, unpushed)) {
      List<String> actual = outcome(ours, filled.ours(), filled.arguments(), template.ordered());
      // A write can be wrong in two ways at once, and which is found first is open.
      boolean bothRefuse = template.target() != null && isRefusal(expected) && isRefusal(actual);
      if (!bothRefuse
          && !(wrongType
              ? actual.toString().startsWith("[! 42809")
              : ResultRows.agree(filled.h2(), actual, expected))) {
        differences.add(
            String.format(
                "%n%s, %s: %s %s%n  expected %s%n  but got  %s",
                ours == pushed ? "pushed" : "unpushed",
                template.ordered() ? "in order" : "any order",
                filled.ours(),
                filled.arguments(),
                expected,
                actual));
      }
    }
    if (template.target() != null && !wrongType) {
      h2.refresh(template.target());
      compare(Template.query("SELECT * FROM " + template.target() + " ORDER BY rank", true));
    }
  }

  private static boolean isRefusal(List<String> outcome) {
    return outcome.get(0).matches("(?s)! (22|23|42809).*");
  }

  private List<String> outcome(
      Connection connection, String sql, List<Object> arguments, boolean ordered) {
    try {
      return execute(connection, sql, arguments, ordered);
    } catch (SQLException e) {
      return List.of("! " + e.getSQLState() + " " + e.getMessage());
    }
  }

  private List<String> execute(
      Connection connection, String sql, List<Object> arguments, boolean ordered)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      // Tiny pages make these small sets behave as large ones.
      statement.setFetchSize(words.oneOf(List.of(0, 0, 1, 3)));
      for (int i = 0; i < arguments.size(); i++) {
        statement.setObject(i + 1, arguments.get(i));
      }
      if (!statement.execute()) {
        return List.of("= " + statement.getUpdateCount());
      }
      List<String> rows = ResultRows.comparable(statement.getResultSet());
      return ordered ? rows : rows.stream().sorted().toList();
    }
  }

  @Override
  public void close() throws SQLException {
    unpushed.close();
    h2.close();
  }
}
