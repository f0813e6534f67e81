package dev.zset.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HelpTest {
  @Test
  void helpGivesTheSyntaxOfOneCommandOrOfAll() throws SQLException {
    assertThat(column("help zincrby;", "syntax")).containsExactly("ZINCRBY key increment member");
    assertThat(column("HELP nothing", "syntax")).isEmpty();
    assertThat(column("HELP", "command"))
        .usingElementComparator(String.CASE_INSENSITIVE_ORDER)
        .containsExactlyInAnyOrderElementsOf(column("COMMAND LIST", "value"));
    assertThatThrownBy(() -> column("HELP ZADD ZREM", "syntax"))
        .isInstanceOf(SQLSyntaxErrorException.class);
  }

  private static List<String> column(String text, String label) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:zset:mem:");
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(text)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(label));
      }
      return values;
    }
  }
}
