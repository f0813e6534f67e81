package dev.zset.conformance.durability;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.zset.conformance.Jdbc;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** Connects and says so, then answers each line of its input with a result or an error. */
final class StatementProcess {
  static final String CONNECTED = "connected";

  private StatementProcess() {}

  public static void main(String[] arguments) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (Connection connection = DriverManager.getConnection(arguments[0])) {
      System.out.println(CONNECTED);
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        System.out.println(answer(connection, line));
      }
    } catch (SQLException e) {
      System.out.println(describe(e));
    }
  }

  private static String answer(Connection connection, String line) {
    try {
      if (line.equals("begin") || line.equals("commit")) {
        connection.setAutoCommit(line.equals("commit"));
        return "ok";
      }
      return Jdbc.run(connection, line);
    } catch (SQLException e) {
      return describe(e);
    }
  }

  private static String describe(SQLException e) {
    return e.getSQLState() + " " + e.getMessage();
  }
}
