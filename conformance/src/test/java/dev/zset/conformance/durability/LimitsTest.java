package dev.zset.conformance.durability;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.sql.internal.parse.SqlLimits;
import dev.zset.store.internal.Limits;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Input at a limit works. Past it comes 54xxx, with nothing changed and the connection usable. */
class LimitsTest {
  /** How each constant's row in the manual starts. */
  private static final Map<String, String> ROWS =
      Map.ofEntries(
          Map.entry("MAX_CHARACTERS", "Characters in an SQL statement"),
          Map.entry("MAX_NESTING", "Levels of parentheses"),
          Map.entry("MAX_OPERATORS", "Operators in one SQL expression"),
          Map.entry("MAX_NUMBER_LENGTH", "Characters in a number"),
          Map.entry("MAX_GROUPING_SETS", "Grouping sets"),
          Map.entry("MAX_COLUMNS", "Items in one `SELECT` list"),
          Map.entry("MAX_REPEATED_NODES", "Terms added by planning"),
          Map.entry("REPEATED_SAMPLES", "Members in a random sample"),
          Map.entry("ARGUMENT_BYTES", "Bytes in a key"),
          Map.entry("PATTERN_BYTES", "Bytes in the pattern"),
          Map.entry("WORDS", "Words in a command"));

  @TempDir Path directory;
  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:zset:file:" + directory);
    run(connection, "ZADD k 1 a");
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  void theManualStatesEveryLimit() throws IOException, IllegalAccessException {
    List<String> manual = Files.readAllLines(Path.of("../docs/transactions.md"));
    List<Field> limits =
        Stream.of(Limits.class, SqlLimits.class).flatMap(c -> Stream.of(c.getFields())).toList();
    assertThat(limits).extracting(Field::getName).hasSameElementsAs(ROWS.keySet());
    for (Field limit : limits) {
      assertThat(manual)
          .filteredOn(line -> line.startsWith("| " + ROWS.get(limit.getName())))
          .singleElement()
          .asString()
          .contains(String.format(Locale.ROOT, " | %,d |", limit.getLong(null)));
    }
  }

  @Test
  void statementLength() throws SQLException {
    String query = "SELECT member FROM k";
    String longest = query + " ".repeat(SqlLimits.MAX_CHARACTERS - query.length());
    assertThat(run(connection, longest)).isEqualTo("a");

    assertRefused(longest + " ");
    assertRefused("ZADD k 1 b" + longest + longest);
    assertRefused("ZADD k" + " 1 b".repeat(2_000_000));
  }

  @Test
  void numberLength() throws SQLException {
    String longest = "0".repeat(SqlLimits.MAX_NUMBER_LENGTH - 1) + "7";
    assertThat(run(connection, "SELECT " + longest)).isEqualTo("7");

    assertRefused("SELECT 0" + longest);
    assertRefused("SELECT 0." + "7".repeat(5_000_000));
    assertRefused("SELECT 0x" + "f".repeat(5_000_000));
  }

  @Test
  void aLiteralWithMoreDigitsThanADecimalIsADouble() throws SQLException {
    run(connection, "UPDATE k SET score = 0.5" + "0".repeat(1500));
    assertThat(run(connection, "SELECT score, 0." + "1".repeat(501) + " > 0.1 FROM k"))
        .isEqualTo("0.5 true");
    assertState("22003", () -> run(connection, "SELECT 1" + "0".repeat(1000) + " > 1"));
  }

  @Test
  void groupingSets() throws SQLException {
    String query = "SELECT COUNT(*) FROM (SELECT 1 AS one FROM k GROUP BY %s) t";
    String cube =
        IntStream.range(0, 12)
            .mapToObj(i -> "score + " + i)
            .collect(Collectors.joining(", ", "CUBE(", ")"));
    assertThat(run(connection, query.formatted(cube))).isEqualTo("4096");

    assertRefused(query.formatted(cube + ", ROLLUP(member)"));
    assertRefused(query.formatted("GROUPING SETS (" + cube + ", ())"));
    assertRefused(query.formatted("DISTINCT CUBE(score" + ", score".repeat(99) + ")"));
  }

  @Test
  void nesting() throws SQLException {
    int most = SqlLimits.MAX_NESTING;
    assertThat(run(connection, "SELECT " + nest("(", "score", ")", most) + " FROM k"))
        .isEqualTo("1");
    assertThat(run(connection, nest("SELECT member FROM (", "SELECT * FROM k", ") t", most)))
        .isEqualTo("a");

    for (int depth : List.of(most + 1, 100_000)) {
      assertRefused("SELECT " + nest("(", "score", ")", depth) + " FROM k");
      assertRefused("SELECT " + nest("CASE WHEN rank = 0 THEN ", "1", " END", depth) + " FROM k");
      assertRefused(nest("SELECT * FROM (", "SELECT * FROM k", ") t", depth));
    }
  }

  @Test
  void nestingWithoutParentheses() throws SQLException {
    assertRefused("SELECT member FROM k WHERE " + "NOT ".repeat(10_000) + "rank = 0");
    assertRefused("SELECT " + "- ".repeat(10_000) + "score FROM k");
    assertRefused("SELECT " + nest("ARRAY[", "1", "]", 10_000) + " FROM k");
  }

  @Test
  void width() throws SQLException {
    assertRefused("SELECT score" + " + score".repeat(SqlLimits.MAX_OPERATORS + 1) + " FROM k");
    assertRefused("SELECT score" + ", score".repeat(SqlLimits.MAX_COLUMNS) + " FROM k");
  }

  @Test
  void chainsOfTheLengthThatTheManualPromises() throws SQLException {
    assertThat(run(connection, "SELECT 0" + " + score".repeat(500) + " FROM k")).isEqualTo("500");
    assertThat(run(connection, "SELECT member FROM k" + " EXCEPT SELECT 'b'".repeat(500)))
        .isEqualTo("a");
    assertThat(run(connection, chainOfCtes(500))).isEqualTo("500");
  }

  @Test
  void planningNeedsNoneOfTheCallersStack() throws Exception {
    String plan = "EXPLAIN SELECT 0" + " + score".repeat(SqlLimits.MAX_OPERATORS - 1) + " FROM k";
    FutureTask<String> explain = new FutureTask<>(() -> run(connection, plan));
    new Thread(null, explain, "shallow", 256 << 10).start();

    assertThat(explain.get()).contains("score + score");
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("zset-planner"));
  }

  /** Each adds one to the score of the one before. */
  private static String chainOfCtes(int length) {
    return IntStream.range(1, length)
        .mapToObj(i -> ", t%d AS (SELECT score + 1 AS score FROM t%d)".formatted(i, i - 1))
        .collect(
            Collectors.joining(
                "", "WITH t0 AS (SELECT score FROM k)", " SELECT score FROM t" + (length - 1)));
  }

  @Test
  void repeatsOfAGroup() throws SQLException {
    assertThat(run(connection, "SELECT REPEAT(member, 1000) ~ '^(a|b)*$' FROM k"))
        .isEqualTo("true");
    assertThat(run(connection, "SELECT REPEAT(member, 9000000) ~ '^[ab]*$' FROM k"))
        .isEqualTo("true");

    assertRefused("SELECT REPEAT(member, 9000000) ~ '^(a|b)*$' FROM k");
  }

  @Test
  void memberSize() throws SQLException {
    for (String write : List.of("ZADD k 2 ?", "INSERT INTO k (member, score) VALUES (?, 2)")) {
      try (PreparedStatement statement = connection.prepareStatement(write)) {
        statement.setBytes(1, new byte[Limits.ARGUMENT_BYTES + 1]);
        assertRefused(statement::execute);
      }
    }
    try (PreparedStatement statement = connection.prepareStatement("ZADD k 2 ?")) {
      statement.setBytes(1, new byte[Limits.ARGUMENT_BYTES]);
      statement.execute();
    }
    connection.close();
    connect();
    assertThat(run(connection, "SELECT CHAR_LENGTH(member) FROM k"))
        .isEqualTo("1, " + Limits.ARGUMENT_BYTES);
  }

  @Test
  void replySize() throws SQLException {
    run(connection, "SADD s a");
    assertThat(run(connection, "ZRANDMEMBER k -3")).isEqualTo("a, a, a");

    assertRefused("ZRANDMEMBER k -9999999999");
    assertRefused("ZRANDMEMBER k -" + (Limits.REPEATED_SAMPLES + 1) + " WITHSCORES");
    assertRefused("SRANDMEMBER s -9999999999");
    assertThat(run(connection, "ZRANDMEMBER k 9999999999")).isEqualTo("a");
  }

  @Test
  void aRefusalLeavesTheTransactionOpen() throws SQLException {
    connection.setAutoCommit(false);
    run(connection, "ZADD other 1 mine");

    assertRefused("KEYS " + "*".repeat(Limits.PATTERN_BYTES + 1));

    connection.commit();
    assertThat(run(connection, "ZRANGE other 0 -1")).isEqualTo("mine");
  }

  private static String nest(String open, String core, String close, int depth) {
    return open.repeat(depth) + core + close.repeat(depth);
  }

  private void assertRefused(String statement) throws SQLException {
    assertRefused(() -> run(connection, statement));
  }

  private void assertRefused(Executable call) throws SQLException {
    assertState("54", call);
    assertThat(run(connection, "SELECT member, score FROM k")).isEqualTo("a 1");
  }
}
