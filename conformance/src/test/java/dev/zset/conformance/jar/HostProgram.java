package dev.zset.conformance.jar;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;

/** An application that runs statements through the jar, and reports what that did to its JVM. */
public final class HostProgram {
  private HostProgram() {}

  /** Takes URLs and statements. Each statement runs on the URL before it. */
  public static void main(String[] arguments) throws Exception {
    TimeZone.getDefault(); // The JDK sets user.timezone on first use.
    Set<Object> propertiesBefore = new HashSet<>(System.getProperties().keySet());
    Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
    List<Connection> connections = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.startsWith("jdbc:")) {
        connections.add(DriverManager.getConnection(argument));
      } else {
        print(connections.get(connections.size() - 1).createStatement().executeQuery(argument));
      }
    }
    for (Connection connection : connections) {
      connection.close();
    }
    DriverManager.drivers().forEach(driver -> System.out.println(driver.getClass().getName()));
    for (Object key : System.getProperties().keySet()) {
      if (!propertiesBefore.contains(key)) {
        System.out.println("new property " + key);
      }
    }
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!threadsBefore.contains(thread)) {
        System.out.println("new thread " + thread.getName());
      }
    }
  }

  private static void print(ResultSet rows) throws SQLException {
    while (rows.next()) {
      System.out.println(rows.getString(1));
    }
  }
}
