package dev.zset.cli.internal.connection;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that can be completed. All come from the driver, so zsql has no list to go stale. */
public final class NameLookup {
  /** The schema whose tables are fixed. In the others, each key is a table. */
  public static final String SYSTEM_SCHEMA = "sys";

  private static final int MAX_KEYS = 1000;
  private static final int TIMEOUT_SECONDS = 5;

  private final UserConnection connection;
  private @Nullable List<String> commands;
  private @Nullable ConnectionFactory commandsSource;
  private @Nullable List<String> setColumns;

  public NameLookup(UserConnection connection) {
    this.connection = connection;
  }

  /** Returns a LIKE pattern, to be used with {@code ESCAPE '!'}, that matches just this text. */
  public static String likeLiteral(String text) {
    return text.replaceAll("[!%_]", "!$0");
  }

  public List<String> commands() throws SQLException {
    if (commands == null || !connection.factory().equals(commandsSource)) {
      commandsSource = connection.factory();
      try {
        commands = commandsOf(connection.jdbc());
      } catch (SQLException e) {
        // Redis 6.2 has no COMMAND LIST, and an ACL may forbid it. The embedded engine always
        // knows.
        try (Connection scratch = ConnectionFactory.scratch()) {
          commands = commandsOf(scratch);
        }
      }
    }
    return commands;
  }

  private static List<String> commandsOf(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      List<String> names = column(statement.executeQuery("COMMAND LIST"), "value");
      // Redis lists subcommands too, as "object|encoding".
      return names.stream().filter(name -> !name.contains("|")).toList();
    }
  }

  /**
   * Lists sorted sets by prefix, within limits that keep a huge keyspace from freezing the shell.
   */
  public List<String> keys(String prefix) throws SQLException {
    String query = "SELECT key FROM sys.keys WHERE key LIKE ? ESCAPE '!' LIMIT " + MAX_KEYS;
    try (PreparedStatement statement = connection.jdbc().prepareStatement(query)) {
      statement.setQueryTimeout(TIMEOUT_SECONDS);
      statement.setString(1, likeLiteral(prefix) + "%");
      return column(statement.executeQuery(), "key");
    }
  }

  public List<String> schemas() throws SQLException {
    return column(metaData().getSchemas(), "TABLE_SCHEM");
  }

  public List<String> systemTables() throws SQLException {
    return column(metaData().getTables(null, SYSTEM_SCHEMA, "%", null), "TABLE_NAME");
  }

  /** Lists the columns of a table that is named as in SQL; none if SQL does not take the name. */
  public List<String> columns(String table) {
    try (PreparedStatement query = connection.jdbc().prepareStatement("SELECT * FROM " + table)) {
      ResultSetMetaData columns = query.getMetaData();
      List<String> names = new ArrayList<>();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        names.add(columns.getColumnLabel(i));
      }
      return names;
    } catch (SQLException e) {
      return List.of();
    }
  }

  /** Lists the columns that a sorted set has in any schema, for SQL that names no table yet. */
  public List<String> setColumns() throws SQLException {
    if (setColumns == null) {
      try (Connection scratch = ConnectionFactory.scratch();
          Statement statement = scratch.createStatement()) {
        statement.execute("ZADD sample 0 member");
        setColumns =
            column(scratch.getMetaData().getColumns(null, null, "sample", "%"), "COLUMN_NAME");
      }
    }
    return setColumns;
  }

  public List<String> functions() throws SQLException {
    return column(metaData().getFunctions(null, null, "%"), "FUNCTION_NAME");
  }

  /** Tells whether SQL takes the name as a table's without quotes. */
  public boolean isPlainName(String name) {
    return name.matches("[A-Za-z_]\\w*") && !columns(name).isEmpty();
  }

  private DatabaseMetaData metaData() throws SQLException {
    return connection.jdbc().getMetaData();
  }

  static List<String> column(ResultSet rows, String label) throws SQLException {
    try (rows) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(label));
      }
      return values;
    }
  }
}
