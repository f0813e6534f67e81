package dev.zset.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

/** Loads the invented leaderboards, with raw commands only, so that the SQL planner can wait. */
final class Demo {
  private Demo() {}

  static void load(Connection connection) throws IOException, SQLException {
    try (InputStream script = Objects.requireNonNull(Demo.class.getResourceAsStream("demo.zsql"));
        Statement statement = connection.createStatement()) {
      for (String line : new String(script.readAllBytes(), UTF_8).lines().toList()) {
        if (!line.isBlank() && !line.startsWith("--")) {
          statement.execute(line);
        }
      }
    }
  }
}
