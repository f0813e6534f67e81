package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares look-ups, hashes, plain sets and views with H2, which has the same data in tables and
 * maps. Set {@code beside.queries} and {@code beside.seed} for a longer or another run.
 */
public class BesideTest {
  private static final int QUERIES = Integer.getInteger("beside.queries", 35);
  private static final long SEED = Long.getLong("beside.seed", 1);

  /** More than the first batch of look-ups. */
  private static final int PLAYERS = 150;

  /**
   * Each value by its key and field. A string has the empty field, and a set's members no value.
   */
  private static final Map<List<String>, String> VALUES = new HashMap<>();

  private static final List<List<String>> COMMANDS = commands();

  private static List<List<String>> commands() {
    List<List<String>> commands = new ArrayList<>();
    for (int i = 0; i < PLAYERS; i++) {
      String id = Integer.toString(i);
      commands.add(List.of("ZADD", "cup", id, Integer.toString(i * 7 % 23)));
      commands.add(
          i % 7 == 0
              ? List.of("ZADD", "mini", id, Integer.toString(i % 11))
              : List.of("HSET", "p:" + id, "guild", "é" + i % 5));
      commands.add(
          i % 5 == 0
              ? List.of("SADD", "guild", Integer.toString(i * 2), "")
              : List.of("HSET", "p:" + id, "name", "n" + i % 40));
      commands.add(
          i % 3 == 0
              ? List.of("HSET", "data", id, "n" + i % 9)
              : List.of("SET", "s:" + id, "", "<" + id + ">"));
      commands.add(
          i % 50 == 0
              ? List.of("HSET", "g:é" + i / 50, "title", "t" + i)
              : List.of("HSET", "p:" + id, "friend", Integer.toString(i * 3 % 200)));
    }
    commands.forEach(command -> VALUES.put(command.subList(1, 3), command.get(3)));
    return commands;
  }

  public static String hget(String key, String field) {
    return VALUES.get(Arrays.asList(key, field));
  }

  public static String get(String key) {
    return hget(key, "");
  }

  public static Boolean sismember(String key, String member) {
    return member == null ? null : hget(key, member) != null;
  }

  public static Double zscore(String key, String member) {
    String score = hget(key, member);
    return score == null ? null : Double.valueOf(score);
  }

  @ParameterizedTest
  @CsvSource({"MEMORY, none", "CLUSTER, none", "REDIS, java", "MEMORY, json"})
  void generatedQueriesAgreeWithH2(Backend backend, String codec, @TempDir Path directory)
      throws Exception {
    try (Backend.Running store = backend.start(directory);
        Connection ours =
            DriverManager.getConnection(store.url() + "?codec=" + codec + "&keyCodec=" + codec);
        Connection h2 = DriverManager.getConnection("jdbc:h2:mem:;NON_KEYWORDS=KEY,VALUE")) {
      load(ours, codec);
      model(h2);
      for (String view : BesideQueries.VIEWS) {
        Jdbc.update(ours, view);
        Jdbc.update(h2, view);
      }
      BesideQueries queries = new BesideQueries(new Random(SEED + (backend + codec).hashCode()));
      int withRows = 0;
      for (int i = 0; i < QUERIES; i++) {
        String sql = queries.next();
        List<String> expected = rows(h2, sql);
        assertThat(rows(ours, sql)).as(sql).isEqualTo(expected);
        withRows += expected.isEmpty() ? 0 : 1;
      }
      assertThat(withRows).isGreaterThan(QUERIES / 2);
    }
  }

  private static List<String> rows(Connection connection, String sql) {
    try (Statement statement = connection.createStatement()) {
      return ResultRows.comparable(statement.executeQuery(sql));
    } catch (SQLException e) {
      throw new AssertionError(sql, e);
    }
  }

  private static void load(Connection ours, String codec) throws Exception {
    for (List<String> command : COMMANDS) {
      byte[] key = encode(command.get(1), codec);
      byte[] name = encode(command.get(2), codec);
      byte[] value = encode(command.get(3), codec);
      List<byte[]> arguments =
          switch (command.get(0)) {
            case "ZADD" -> List.of(key, encode(command.get(3), "none"), name);
            case "HSET" -> List.of(key, name, value);
            case "SADD" -> List.of(key, name);
            default -> List.of(key, value);
          };
      try (PreparedStatement statement =
          ours.prepareStatement(command.get(0) + " ?".repeat(arguments.size()))) {
        for (int i = 0; i < arguments.size(); i++) {
          statement.setBytes(i + 1, arguments.get(i));
        }
        statement.execute();
      }
    }
  }

  /** Java's clients wrote the odd numbers as Longs. */
  private static byte[] encode(String text, String codec) throws IOException {
    if (!codec.equals("java")) {
      return (codec.equals("json") ? '"' + text + '"' : text).getBytes(StandardCharsets.UTF_8);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(text.matches("\\d*[13579]") ? (Object) Long.valueOf(text) : text);
    }
    return bytes.toByteArray();
  }

  private static void model(Connection h2) throws SQLException {
    Jdbc.update(
        h2,
        """
        CREATE SCHEMA hashes; CREATE SCHEMA sets; CREATE SCHEMA sys;
        CREATE TABLE cup (member VARCHAR PRIMARY KEY, score DOUBLE);
        CREATE TABLE mini (member VARCHAR PRIMARY KEY, score DOUBLE);
        CREATE TABLE sets.guild (member VARCHAR PRIMARY KEY);
        CREATE TABLE sys.fields (key VARCHAR, field VARCHAR, value VARCHAR, PRIMARY KEY (key, field));
        CREATE VIEW hashes.data AS SELECT field, value FROM sys.fields WHERE key = 'data'""");
    for (String function : List.of("hget", "get", "sismember", "zscore")) {
      Jdbc.update(
          h2,
          "CREATE ALIAS %s FOR '%s.%s'".formatted(function, BesideTest.class.getName(), function));
    }
    for (List<String> command : COMMANDS) {
      String insert =
          switch (command.get(0)) {
            case "ZADD" -> "INSERT INTO %2$s VALUES ('%3$s', %4$s)";
            case "HSET" -> "INSERT INTO sys.fields VALUES ('%2$s', '%3$s', '%4$s')";
            case "SADD" -> "INSERT INTO sets.%2$s VALUES ('%3$s')";
            default -> "";
          };
      Jdbc.update(h2, insert.formatted(command.toArray()));
    }
  }
}
