package dev.zset.jdbc;

import static dev.zset.jdbc.Jdbc.assertState;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls every method of every JDBC interface, as SQLLine and SchemaCrawler do, and worse. */
class JdbcSurfaceTest {
  private static final Set<String> WORK_WHEN_CLOSED =
      Set.of(
          "close",
          "isClosed",
          "abort",
          "isValid",
          "unwrap",
          "isWrapperFor",
          "beginRequest",
          "endRequest",
          "enquoteLiteral",
          "enquoteNCharLiteral",
          "enquoteIdentifier",
          "isSimpleIdentifier");

  /** JDBC itself specifies NullPointerException for these. */
  private static final Set<String> REFUSE_NULL =
      Set.of("enquoteLiteral", "enquoteNCharLiteral", "isSimpleIdentifier");

  @AutoClose private Connection connection;

  /** Gives each text parameter the text, each number 1, and every other object null. */
  static Object[] argumentsFor(Method method, String text) {
    Map<Class<?>, Object> samples = new HashMap<>();
    samples.putAll(
        Map.of(int.class, 1, long.class, 1L, short.class, (short) 1, byte.class, (byte) 1));
    samples.putAll(Map.of(boolean.class, true, float.class, 1f, double.class, 1.0));
    samples.put(String.class, text);
    return Arrays.stream(method.getParameterTypes()).map(samples::get).toArray();
  }

  private Object create(Class<?> type) throws SQLException {
    if (connection != null) {
      connection.close();
    }
    connection = Jdbc.withBoard();
    PreparedStatement statement = connection.prepareStatement("ZRANGE ? 0 -1");
    statement.setString(1, "lb");
    ResultSet result = statement.executeQuery();
    result.next();
    return Stream.of(
            connection,
            connection.createStatement(),
            statement,
            result,
            connection.getMetaData(),
            result.getMetaData(),
            statement.getParameterMetaData(),
            new ZsetDriver(),
            new ZsetDataSource())
        .filter(type::isInstance)
        .findFirst()
        .orElseThrow();
  }

  private static Throwable failureOf(Method method, Object target, String text) throws Exception {
    // Tools look methods up on the object's class, which must therefore be accessible.
    Method own = target.getClass().getMethod(method.getName(), method.getParameterTypes());
    try {
      Object value = own.invoke(target, argumentsFor(method, text));
      if (target instanceof DatabaseMetaData) {
        assertThat(value).as(method.getName()).isNotNull();
      }
      return null;
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Connection.class, Statement.class, PreparedStatement.class, ResultSet.class,
        DatabaseMetaData.class, ResultSetMetaData.class, ParameterMetaData.class, Driver.class,
        DataSource.class
      })
  void onlySqlExceptionsComeOutAndEachHasAStateAndAMessage(Class<?> type) throws Exception {
    for (Method method : type.getMethods()) {
      for (String text :
          Arrays.asList("member", REFUSE_NULL.contains(method.getName()) ? "" : null)) {
        Throwable thrown = failureOf(method, create(type), text);
        if (thrown != null) {
          assertThat(thrown).as(method.toString()).isInstanceOf(SQLException.class);
          assertThat(((SQLException) thrown).getSQLState())
              .as(method.toString())
              .hasSize(5)
              .isNotEqualTo("HY000");
          assertThat(thrown.getMessage()).as(method.toString()).isNotBlank();
        }
      }
    }
  }

  @Test
  void noMetaDataGetterFails() throws Exception {
    Object meta = create(DatabaseMetaData.class);
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      assertThat(failureOf(method, meta, null)).as(method.getName()).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {Connection.class, Statement.class, PreparedStatement.class, ResultSet.class})
  void aClosedObjectRefusesEverything(Class<?> type) throws Exception {
    AutoCloseable closed = (AutoCloseable) create(type);
    closed.close();
    for (Method method : type.getMethods()) {
      if (!WORK_WHEN_CLOSED.contains(method.getName())) {
        assertThat(failureOf(method, closed, "member"))
            .as(method.toString())
            .isInstanceOf(SQLException.class);
      }
    }
  }

  @Test
  void whatIsUnsupportedNamesItself() throws SQLException {
    ResultSet result = (ResultSet) create(ResultSet.class);
    assertThat(assertState("0A", () -> result.updateInt(1, 1)))
        .isInstanceOf(SQLFeatureNotSupportedException.class)
        .hasMessageContaining("ResultSet.updateInt");
    assertThat(assertState("0A", connection::setSavepoint)).hasMessageContaining("setSavepoint");
  }
}
