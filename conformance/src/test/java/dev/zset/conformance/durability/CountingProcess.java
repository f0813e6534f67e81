package dev.zset.conformance.durability;

import dev.zset.conformance.Jdbc;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/**
 * Commits from several threads until it is killed, and prints "thread count" after each commit. A
 * commit spans several keys and frames, and leaves garbage, so that compactions are frequent.
 */
final class CountingProcess {
  static final int THREADS = 3;
  static final int RECENT = 20;

  private static final String GARBAGE = "x".repeat(150_000);

  private CountingProcess() {}

  public static void main(String[] arguments) throws IOException {
    for (int i = 0; i < THREADS; i++) {
      int thread = i;
      new Thread(() -> count(arguments[0], thread)).start();
    }
    // The input ends only if the test has died, and nobody is left to kill us.
    System.in.readAllBytes();
    System.exit(1);
  }

  private static void count(String url, int thread) {
    try (Connection connection = DriverManager.getConnection(url)) {
      connection.setAutoCommit(false);
      while (true) {
        String count = Jdbc.run(connection, "ZINCRBY counts 1 " + thread);
        Jdbc.run(connection, "ZADD recent:" + thread + " " + count + " " + count);
        if (count.endsWith("0")) {
          Jdbc.run(connection, "ZINCRBY garbage 1 " + GARBAGE);
        }
        Jdbc.run(connection, "ZREMRANGEBYRANK recent:" + thread + " 0 -" + (RECENT + 1));
        Jdbc.run(connection, "ZINCRBY counts 1 total");
        connection.commit();
        System.out.println(thread + " " + count);
      }
    } catch (SQLException e) {
      System.out.println(e);
      System.exit(1);
    }
  }
}
