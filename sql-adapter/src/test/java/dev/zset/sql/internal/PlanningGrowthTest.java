package dev.zset.sql.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.sql.internal.api.SqlStatement;
import dev.zset.store.internal.StoreException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Planning must grow in proportion to the statement. The measure is bytes allocated, which no load
 * on the machine changes.
 */
class PlanningGrowthTest {
  @AutoClose final SqlFixture sql = new SqlFixture();

  @BeforeEach
  void load() {
    sql.raw("ZADD lb 1 m1 2 m2 13 m13");
  }

  private static String repeat(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(separator));
  }

  private static String nest(int depth, String innermost, String around) {
    return Stream.iterate(innermost, around::formatted).skip(depth).findFirst().orElseThrow();
  }

  private static Arguments kind(
      String name, int size, String answer, IntFunction<String> statement) {
    return Arguments.of(name, size, answer, statement);
  }

  static Stream<Arguments> kinds() {
    return Stream.of(
        kind(
            "ANDs",
            1300,
            "3",
            n ->
                "SELECT COUNT(*) FROM lb WHERE "
                    + repeat(n, " AND ", i -> "member <> 'x" + i + "'")),
        kind(
            "BETWEENs",
            1300,
            "3",
            n ->
                "SELECT COUNT(*) FROM lb WHERE "
                    + repeat(
                        n, " OR ", i -> "score BETWEEN %d AND %d".formatted(i * 10, i * 10 + 5))),
        kind(
            "VALUES",
            20_000,
            "16",
            n ->
                "SELECT SUM(s) FROM lb JOIN (VALUES "
                    + repeat(n, ", ", i -> "('m%d', %d)".formatted(i, i))
                    + ") v (m, s) ON m = member"),
        kind(
            "computed VALUES",
            1000,
            "19",
            n ->
                "SELECT SUM(s) FROM lb JOIN (VALUES "
                    + repeat(n, ", ", i -> "('m' || %d, %d + 1)".formatted(i, i))
                    + ") v (m, s) ON m = member"),
        kind(
            "nested sums",
            40,
            "" + (1L << 40),
            n ->
                nest(
                    n,
                    "SELECT score FROM lb WHERE rank = 0",
                    "SELECT score + score AS score FROM (%s)")),
        kind(
            "UNION ALLs",
            1000,
            "3000",
            n ->
                "SELECT COUNT(*) FROM ("
                    + repeat(n, " UNION ALL ", i -> "SELECT member FROM lb WHERE score > -" + i)
                    + ")"),
        kind(
            "UNIONs",
            400,
            "3",
            n ->
                "SELECT COUNT(*) FROM ("
                    + repeat(n, " UNION ", i -> "SELECT member FROM lb WHERE score = " + i)
                    + ")"),
        kind(
            "nested INs",
            40,
            "m1",
            n -> nest(n, "SELECT 'm1'", "SELECT member FROM lb WHERE member IN (%s)")));
  }

  @ParameterizedTest(name = "{1} {0}")
  @MethodSource("kinds")
  @Timeout(120)
  void fourTimesTheStatementIsAboutFourTimesTheWork(
      String name, int size, String answer, IntFunction<String> statement) {
    sql.query(statement.apply(2));
    long start = allocated();
    sql.query(statement.apply(size / 4));
    long middle = allocated();

    assertThat(sql.query(statement.apply(size))).containsExactly(answer);

    // Quadratic growth would give 16.
    assertThat((double) (allocated() - middle) / (middle - start)).as(name).isLessThan(9);
  }

  private static long allocated() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }

  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "CASE %s WHEN 1 THEN 2 WHEN 2 THEN 3 END",
        "NULLIF(%s, 0)",
        "CASE WHEN %s BETWEEN 1 AND 2 THEN 1 END",
        "(WITH c AS (SELECT %s AS x FROM lb) SELECT MAX(a.x) FROM c a, c b)"
      })
  void aShortStatementThatStandsForAVastOneIsRefused(String around) {
    assertThat(sql.query("SELECT " + nest(3, "1", around))).hasSize(1);
    assertThat(
            catchThrowableOfType(
                    SqlFailure.class, () -> sql.query("SELECT " + nest(30, "1", around)))
                .state())
        .isEqualTo(SqlState.TOO_COMPLEX);
  }

  @Test
  void aCancelStopsPlanning() {
    SqlStatement statement =
        sql.prepare(repeat(500, " UNION ALL ", i -> "SELECT member || 'cancelled' FROM k" + i));
    sql.cancellation.cancel();
    assertThat(
            catchThrowableOfType(
                    StoreException.class, () -> statement.query(List.of(), sql.execution()))
                .kind())
        .isEqualTo(StoreException.Kind.CANCELLED);
    assertThat(sql.store.calls).isZero();
    assertThat(
            catchThrowableOfType(StoreException.class, () -> statement.columns(sql.cancellation))
                .kind())
        .isEqualTo(StoreException.Kind.CANCELLED);
  }
}
