package dev.zset.conformance.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The engine through raw JDBC statements, with each result set folded back into Redis's reply. */
final class JdbcRunner implements CommandRunner {
  private static final Set<String> LISTS_OF_VALUES =
      Set.of(
          "KEYS",
          "SMISMEMBER",
          "COMMAND",
          "HMGET",
          "HGETALL",
          "HKEYS",
          "HVALS",
          "MGET",
          "GEOHASH",
          "GEOPOS",
          "GEOSEARCH");

  private final Connection connection;

  JdbcRunner() {
    this("jdbc:zset:mem:");
  }

  JdbcRunner(String url) {
    try {
      connection = DriverManager.getConnection(url);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Object call(CommandLine line) {
    try (PreparedStatement statement =
        connection.prepareStatement(line.word(0) + " ?".repeat(line.size() - 1))) {
      for (int i = 1; i < line.size(); i++) {
        statement.setBytes(i, line.word(i).getBytes(ISO_8859_1));
      }
      try (ResultSet result = statement.executeQuery()) {
        return fold(line.name(), result.getMetaData().getColumnLabel(1), rows(result));
      }
    } catch (SQLException e) {
      return new Refusal(e.getMessage());
    }
  }

  private static Object fold(String command, String firstColumn, List<List<Object>> rows) {
    List<Object> cells = rows.stream().flatMap(List::stream).toList();
    List<List<Object>> tails = rows.stream().map(row -> row.subList(1, row.size())).toList();
    if (command.equals("HSCAN")) {
      return List.of(cells.get(0), cells.subList(1, cells.size()));
    }
    return switch (firstColumn) {
      case "value" -> LISTS_OF_VALUES.contains(command) || cells.size() != 1 ? cells : cells.get(0);
      case "rank" -> rows.isEmpty() ? null : cells;
      case "key" ->
          rows.isEmpty() ? null : command.endsWith("MPOP") ? List.of(cells.get(0), tails) : cells;
      case "cursor" ->
          List.of(
              cells.get(0).toString(),
              tails.stream().flatMap(List::stream).filter(Objects::nonNull).toList());
      default -> cells;
    };
  }

  private static List<List<Object>> rows(ResultSet result) throws SQLException {
    ResultSetMetaData columns = result.getMetaData();
    List<List<Object>> rows = new ArrayList<>();
    while (result.next()) {
      List<Object> row = new ArrayList<>();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        Object cell =
            columns.getColumnType(i) == Types.VARCHAR ? result.getBytes(i) : result.getObject(i);
        row.add(cell instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : cell);
      }
      rows.add(row);
    }
    return rows;
  }

  @Override
  public boolean flattensLists() {
    return true;
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
