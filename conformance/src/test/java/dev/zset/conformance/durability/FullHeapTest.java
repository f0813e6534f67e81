package dev.zset.conformance.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import java.io.IOException;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Loads a store in a second JVM until its heap is full. */
class FullHeapTest {
  private static final int BATCH_ROWS = 5000;

  @Test
  void aBatchOnAFullHeapHasTrueCountsAndDeletingMakesRoom() throws IOException {
    try (Jvm jvm = new Jvm(FullHeapTest.class, "jdbc:zset:mem:")) {
      assertThat(jvm.readLine()).startsWith("54000 OOM command not allowed");
      assertThat(jvm.readLine()).isEqualTo("counts for " + BATCH_ROWS);
      String counted = jvm.readLine();
      assertThat(Long.parseLong(counted)).isGreaterThan(100_000);
      assertThat(jvm.readLine()).as("members stored").isEqualTo(counted);
      assertThat(jvm.readLine()).isEqualTo("deleted 1, 9 and 90000");
      assertThat(jvm.readLine()).isEqualTo("added 1");
    }
  }

  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0]);
        Statement statement = connection.createStatement();
        PreparedStatement insert = connection.prepareStatement("INSERT INTO k VALUES (?, ?)")) {
      System.out.println(fill(insert));
      System.out.println(Jdbc.run(connection, "SELECT COUNT(*) FROM k"));
      int one = statement.executeUpdate("DELETE FROM k WHERE member = '" + member(0) + "'");
      int some = statement.executeUpdate("DELETE FROM k WHERE rank < 9 AND member LIKE '%x'");
      int many = statement.executeUpdate("DELETE FROM k WHERE score < 90010");
      System.out.println("deleted " + one + ", " + some + " and " + many);
      System.out.println("added " + statement.executeUpdate("ZADD k 1 again"));
    }
  }

  /** Returns how many rows the batches reported as written. */
  private static long fill(PreparedStatement insert) throws SQLException {
    for (int written = 0; ; written += BATCH_ROWS) {
      for (int row = written; row < written + BATCH_ROWS; row++) {
        insert.setString(1, member(row));
        insert.setDouble(2, row);
        insert.addBatch();
      }
      try {
        insert.executeBatch();
      } catch (BatchUpdateException e) {
        System.out.println(e.getSQLState() + " " + e.getMessage());
        System.out.println("counts for " + e.getUpdateCounts().length);
        return written + Arrays.stream(e.getUpdateCounts()).filter(count -> count == 1).count();
      }
    }
  }

  private static String member(int row) {
    return row + "x".repeat(200);
  }
}
