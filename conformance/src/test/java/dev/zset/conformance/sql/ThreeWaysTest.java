package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The comparison itself must be able to fail. */
class ThreeWaysTest {
  @Test
  void noticesADriverThatClosesAnOpenBound() throws SQLException {
    try (Connection real = DriverManager.getConnection("jdbc:zset:mem:");
        ThreeWays comparison = new ThreeWays(withWrongBounds(real), 1)) {
      comparison.run(300);

      assertThat(comparison.differences()).isNotEmpty();
    }
  }

  private static Connection withWrongBounds(Connection real) {
    return (Connection)
        Proxy.newProxyInstance(
            ThreeWaysTest.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) ->
                method.getName().equals("prepareStatement")
                    ? real.prepareStatement(((String) arguments[0]).replace(" > ", " >= "))
                    : method.invoke(real, arguments));
  }

  @Test
  void doublesAreComparedExactlyUnlessTheyAreSummed() {
    List<String> sum = List.of("0.30000000000000004");
    assertThat(ResultRows.agree("SELECT 0.1e0 + score FROM a", sum, List.of("0.3"))).isFalse();
    assertThat(ResultRows.agree("SELECT SUM(score) FROM a", sum, List.of("0.3"))).isTrue();
    assertThat(ResultRows.agree("SELECT SUM(score) FROM a", sum, List.of("0.3000001"))).isFalse();
  }
}
