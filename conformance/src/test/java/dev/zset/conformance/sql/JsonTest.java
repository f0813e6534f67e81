package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The JSON operators and paths against PostgreSQL. */
class JsonTest {
  private static final List<String> DOCUMENTS =
      List.of(
          "{\"a\": 1.10, \"b\": [1e3, -0, 12345678901234567890123, {\"a\": \"x\\\"\\u00e9\\n\"}], \"0\": true}",
          " [ null , {\"a\" : null}, [ 2.50 ] ,\"雪\"] ",
          "{\"a\": 1, \"a\": {\"b\": false}, \"b\": {}}",
          "\"a\"",
          "7",
          "null",
          "[]",
          "",
          "{\"a\": 1} x",
          "{a: 1}",
          "[1,]");

  @Test
  void theArrowsAgreeWithPostgres() throws SQLException {
    try (Connection ours = DriverManager.getConnection("jdbc:zset:mem:");
        Connection postgres = Postgres.connect()) {
      for (String steps :
          List.of(
              "-> 'a'",
              "->> 'a'",
              "-> 'b'",
              "->> '0'",
              "->> 0",
              "-> 0",
              "-> -1",
              "->> -1",
              "-> 9",
              "-> 'b' ->> 0",
              "-> 'b' ->> 1",
              "-> 'b' -> 2",
              "-> 'b' -> 3 ->> 'a'",
              "-> 'a' ->> 'b'",
              "-> 2 ->> 0",
              "-> 1 -> 'a'")) {
        for (String document : DOCUMENTS) {
          assertThat(answer(ours, "SELECT ? " + steps, document))
              .as("%s %s", document, steps)
              .isEqualTo(answer(postgres, "SELECT ?::json " + steps, document));
        }
      }
    }
  }

  /**
   * PostgreSQL's paths work on jsonb, which respells numbers, so these lead to none that it would.
   */
  @Test
  void pathsAgreeWithPostgres() throws SQLException {
    String oneScalar =
        "SELECT CASE WHEN jsonb_array_length(r) = 1 AND jsonb_typeof(r -> 0) NOT IN ('object', 'array') THEN r ->> 0 END"
            + " FROM jsonb_path_query_array(?::jsonb, '%s', '{}', true) r";
    try (Connection ours = DriverManager.getConnection("jdbc:zset:mem:");
        Connection postgres = Postgres.connect()) {
      for (String path :
          List.of(
              "$",
              "$.a",
              "strict $.a",
              "$.b.a",
              "strict $.b.a",
              "$.b[last].a",
              "$.\"0\"",
              "$[0]",
              "strict $[0]",
              "$[2][0]",
              "$.a.*",
              "$.b.size()",
              "$[*].a",
              "$.a[0]")) {
        for (String document : DOCUMENTS.subList(0, 7)) {
          assertThat(answer(ours, "SELECT JSON_VALUE(?, '" + path + "')", document))
              .as("%s %s", document, path)
              .isEqualTo(answer(postgres, oneScalar.formatted(path), document));
        }
      }
    }
  }

  /** Returns the value, or the class of the error's SQLState. */
  private static String answer(Connection connection, String sql, String document) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setString(1, document);
      ResultSet result = statement.executeQuery();
      result.next();
      String value = result.getString(1);
      return value == null ? "NULL" : "'" + value + "'";
    } catch (SQLException e) {
      return e.getSQLState().substring(0, 2);
    }
  }
}
