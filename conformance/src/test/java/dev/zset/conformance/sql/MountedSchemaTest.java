package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.zset.sql.ZsetSchemaFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.calcite.jdbc.CalciteConnection;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Our tables inside Calcite's own driver. */
class MountedSchemaTest {
  private static final String URL = "jdbc:zset:mem:mounted";
  private static final String MODEL =
      """
      inline:{version: '1.0', defaultSchema: 'z', schemas: [
        {name: 'z', type: 'custom', factory: 'dev.zset.sql.ZsetSchemaFactory', operand: {url: '$url'}},
        {name: 'top', type: 'custom', factory: 'dev.zset.sql.ZsetSchemaFactory', operand: {url: '$url', schema: 'leaderboards'}}]}
      """
          .replace("$url", URL);

  @AutoClose Connection zset;
  @AutoClose Connection calcite;

  @BeforeEach
  void connect() throws SQLException {
    zset = DriverManager.getConnection(URL);
    run(zset, "ZADD lb 90 ivy 70 gus 70 kai 50 mo 20 pat");
    Properties options = new Properties();
    options.setProperty("model", MODEL);
    options.setProperty("lex", "JAVA");
    calcite = DriverManager.getConnection("jdbc:calcite:", options);
  }

  private static List<String> run(Connection connection, String sql, Object... arguments)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setObject(i + 1, arguments[i]);
      }
      return ResultRows.of(statement.executeQuery()).stream().map(List::toString).toList();
    }
  }

  @Test
  void filterOrderAndLimitArePushedDownByTheHostsPlanner() throws SQLException {
    String query =
        "SELECT `member`, `rank` FROM lb WHERE score BETWEEN 30 AND 80 ORDER BY score DESC LIMIT 2";

    assertThat(run(calcite, query)).containsExactly("[kai, 3]", "[gus, 2]");
    assertThat(run(calcite, "EXPLAIN PLAN FOR " + query).get(0))
        .contains("EnumerableZsetScan", "where=[score >= 30", "order=[score DESC", "LIMIT 2")
        .doesNotContain("EnumerableSort", "EnumerableLimit");
  }

  @Test
  void parametersAndSingleColumnsWork() throws SQLException {
    assertThat(run(calcite, "SELECT score FROM lb WHERE `member` = ?", "mo"))
        .containsExactly("[50.0]");
    assertThat(run(calcite, "SELECT COUNT(*) FROM lb WHERE score > ?", 60.0))
        .containsExactly("[3]");
    assertThat(run(calcite, "SELECT 1 FROM lb WHERE score > 80")).containsExactly("[1]");
  }

  @Test
  void bothDirectionsOfOneTableKeepTheirOrder() throws SQLException {
    String query =
        "(SELECT score FROM lb ORDER BY score DESC LIMIT 1) UNION ALL (SELECT score FROM lb WHERE `member` LIKE '%a%' ORDER BY score LIMIT 1)";

    assertThat(run(calcite, query)).containsExactly("[90.0]", "[20.0]");
  }

  @Test
  void joinsWithTheHostsOwnRows() throws SQLException {
    String query =
        "SELECT t.team, l.place FROM (VALUES ('gus', 'red'), ('pat', 'tan')) t (name, team) JOIN top.lb l ON l.`member` = t.name ORDER BY 2";

    assertThat(run(calcite, query)).containsExactly("[red, 2]", "[tan, 5]");
  }

  @Test
  void aConnectionOfTheUsersOwnCanBeMountedBesideAnother() throws SQLException {
    try (Connection other = DriverManager.getConnection("jdbc:zset:mem:")) {
      run(other, "ZADD lb 1 solo");
      calcite
          .unwrap(CalciteConnection.class)
          .getRootSchema()
          .add("other", ZsetSchemaFactory.schema(other, "zsets"));

      assertThat(run(calcite, "SELECT COUNT(*) FROM lb UNION ALL SELECT COUNT(*) FROM other.lb"))
          .containsExactly("[5]", "[1]");
      try (ResultSet tables = calcite.getMetaData().getTables(null, "other", "%", null)) {
        assertThat(ResultRows.of(tables)).extracting(row -> row.get(2)).containsExactly("lb");
      }
    }
  }

  @Test
  void aBadOperandIsNamed() {
    assertThatThrownBy(() -> new ZsetSchemaFactory().create(null, "z", Map.of()))
        .hasMessageContaining("operand url");
    assertThatThrownBy(() -> ZsetSchemaFactory.schema(zset, "public"))
        .hasMessageContaining("not public");
  }
}
