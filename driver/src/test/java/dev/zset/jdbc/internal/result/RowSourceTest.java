package dev.zset.jdbc.internal.result;

import static dev.zset.jdbc.Jdbc.assertState;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.jdbc.internal.session.Session;
import dev.zset.jdbc.internal.session.StatementRun;
import dev.zset.sql.internal.api.Column;
import dev.zset.sql.internal.api.ColumnType;
import dev.zset.sql.internal.api.Rows;
import dev.zset.sql.internal.api.SqlOptions;
import dev.zset.sql.internal.memory.MemoryOptions;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How rows are pulled from beneath the driver, shown on a result that the test controls. */
class RowSourceTest {
  private final Session session =
      new Session(
          Database.inMemory().connect(Duration.ZERO), SqlOptions.DEFAULT, MemoryOptions.DEFAULT);
  private int pulled;

  @AfterEach
  void close() throws SQLException {
    session.close(Runnable::run);
  }

  private ResultSet endless(int type, int timeout, int maxFieldSize, Supplier<Object> value) {
    Iterator<Object[]> rows =
        Stream.generate(
                () -> {
                  pulled++;
                  return new Object[] {value.get()};
                })
            .iterator();
    Rows listed = new ListedRows(List.of(Column.of("c", ColumnType.VARCHAR, true)), rows);
    return new ZsetResultSet(
        new RowSource(new StatementRun(session, timeout), listed, 0, maxFieldSize),
        new ResultOptions(type, ResultSet.HOLD_CURSORS_OVER_COMMIT),
        0,
        null);
  }

  @Test
  void readsNoFurtherThanTheUserMoves() throws SQLException {
    ResultSet result = endless(ResultSet.TYPE_SCROLL_INSENSITIVE, 0, 0, () -> "a");
    assertThat(pulled).isZero();
    result.absolute(5);
    result.first();
    result.next();
    assertThat(pulled).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "java.lang.StackOverflowError, 54001",
    "java.lang.OutOfMemoryError, 54000",
    "java.lang.NoClassDefFoundError, HY000",
    "java.lang.IllegalStateException, HY000"
  })
  void whateverIsThrownBecomesAnSqlExceptionThatRepeats(Class<?> type, String state)
      throws Exception {
    Object thrown = type.getConstructor().newInstance();
    Supplier<Object> failing =
        () -> {
          if (thrown instanceof Error error) {
            throw error;
          }
          throw (RuntimeException) thrown;
        };
    ResultSet result = endless(ResultSet.TYPE_FORWARD_ONLY, 0, 0, failing);
    assertThat(assertState(state, result::next).getCause()).isSameAs(thrown);
    assertState(state, result::next);
    assertThat(pulled).isEqualTo(1);
    assertThat(session.call(() -> session.store().isAlive(Duration.ZERO))).isTrue();
  }

  @Test
  @Timeout(120)
  void theTimeoutCoversAllRowsTogether() {
    ResultSet result = endless(ResultSet.TYPE_FORWARD_ONLY, 1, 0, () -> "a");
    assertState(
        "HYT00",
        () -> {
          while (result.next()) {
            result.getString(1);
          }
        });
  }

  @Test
  void theMaximumFieldSizeCountsBytesAndSplitsNoCharacter() throws SQLException {
    Iterator<Object> values = List.<Object>of("abcdef", "雪雪", new byte[9], 123456L).iterator();
    ResultSet result = endless(ResultSet.TYPE_FORWARD_ONLY, 0, 4, values::next);
    for (Object expected : List.of("abcd", "雪", new byte[4], 123456L)) {
      result.next();
      assertThat(result.getObject(1)).isEqualTo(expected);
    }
  }
}
