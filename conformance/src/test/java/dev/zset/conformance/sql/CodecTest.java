package dev.zset.conformance.sql;

import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.run;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.conformance.Jdbc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Serialized members, and keys of any bytes. The JDK's own serializer writes the data. */
class CodecTest {
  private static final class Trap implements Serializable {
    private static final long serialVersionUID = 1L;

    private void readObject(ObjectInputStream in) {
      throw new AssertionError("An object was deserialized from " + in);
    }
  }

  private static byte[] serialized(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static void execute(Connection db, String command, byte[]... arguments)
      throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(command)) {
      for (int i = 0; i < arguments.length; i++) {
        statement.setBytes(i + 1, arguments[i]);
      }
      statement.execute();
    }
  }

  private static List<String> scoresOf(Connection db, String member) throws SQLException {
    try (PreparedStatement statement =
        db.prepareStatement("SELECT score FROM cup WHERE member = ?")) {
      statement.setString(1, member);
      return Jdbc.take(statement.executeQuery(), 9);
    }
  }

  @Test
  void javaStringsAndIntegersDecodeAndCanBeLookedUp() throws Exception {
    List<Object> members =
        List.of(
            "",
            "a\0b",
            "é张🦊",
            "x".repeat(65_535),
            "é".repeat(40_000),
            Long.MIN_VALUE,
            5_000_000_000L,
            Integer.MIN_VALUE,
            0,
            "007");
    try (Connection db = DriverManager.getConnection("jdbc:zset:mem:?codec=java")) {
      for (int i = 0; i < members.size(); i++) {
        execute(db, "ZADD cup " + i + " ?", serialized(members.get(i)));
        assertThat(scoresOf(db, members.get(i).toString())).containsExactly(Integer.toString(i));
      }
      assertThat(query(db, "SELECT member FROM cup"))
          .isEqualTo(members.stream().map(Object::toString).toList());
    }
  }

  @Test
  void whatDoesNotDecodeIsShownAsItIs() throws Exception {
    byte[] whole = serialized("abc");
    List<byte[]> members =
        List.of(
            serialized(new Trap()),
            serialized(1.5),
            Arrays.copyOf(whole, whole.length - 1),
            Arrays.copyOf(whole, whole.length + 1),
            Arrays.copyOf(whole, 5),
            "plain".getBytes(UTF_8));
    try (Connection db = DriverManager.getConnection("jdbc:zset:mem:?codec=java");
        PreparedStatement find = db.prepareStatement("SELECT member FROM cup WHERE member = ?")) {
      for (byte[] member : members) {
        execute(db, "ZADD cup 1 ?", member);
        find.setBytes(1, member);
        ResultSet found = find.executeQuery();
        assertThat(found.next()).isTrue();
        assertThat(found.getBytes(1)).isEqualTo(member);
      }
    }
  }

  @Test
  void textComparesAsDecodedWhileRankStaysRedis() throws Exception {
    try (Connection db = DriverManager.getConnection("jdbc:zset:mem:?codec=java")) {
      // A serialized string starts with its length, so Redis has "b" before "aa".
      execute(
          db,
          "ZADD cup 1 ? 1 ? 2 ? 3 ? 4 ?",
          serialized("aa"),
          serialized("b"),
          serialized(7),
          serialized(7L),
          serialized("7"));
      assertThat(run(db, "SELECT member, rank FROM cup ORDER BY score, member LIMIT 2"))
          .isEqualTo("aa 1, b 0");
      assertThat(run(db, "SELECT member FROM cup WHERE score = 1 AND member > 'aa'"))
          .isEqualTo("b");
      assertThat(scoresOf(db, "7")).containsExactly("2", "3", "4");
      assertThat(run(db, "SELECT COUNT(DISTINCT member) FROM cup")).isEqualTo("3");
      assertThat(run(db, "SELECT DISTINCT member FROM cup ORDER BY 1")).isEqualTo("7, aa, b");
      assertThat(run(db, "SELECT member, COUNT(*) FROM cup GROUP BY member ORDER BY 1"))
          .isEqualTo("7 3, aa 1, b 1");
      assertThat(run(db, "ZSCORE cup b")).isEqualTo("null");
      assertThat(db.getMetaData().isReadOnly()).isTrue();
      for (String write :
          List.of(
              "UPSERT INTO cup VALUES ('x', 1)",
              "DELETE FROM cup RETURNING member",
              "ALTER TABLE cup RENAME TO other",
              "DROP TABLE cup")) {
        Jdbc.assertState("25006", () -> run(db, write));
      }
    }
  }

  @Test
  void aJsonMemberIsFoundInTheSpellingOfEachUsualWriter() throws Exception {
    List<String> spellings =
        List.of(
            "\"é/<\"",
            "\"\\u00e9/<\"",
            "\"\\u00e9\\/<\"",
            "\"é/\\u003c\"",
            "\"\\u00E9/\\u003C\"",
            "é/<");
    try (Connection db = DriverManager.getConnection("jdbc:zset:mem:?codec=json")) {
      for (String spelling : spellings) {
        execute(db, "ZADD cup 1 ?", spelling.getBytes(UTF_8));
      }
      assertThat(scoresOf(db, "é/<")).hasSameSizeAs(spellings);
      assertThat(run(db, "SELECT DISTINCT member FROM cup")).isEqualTo("é/<");
      execute(
          db,
          "HSET h a ? b ? c ?",
          "\"\\u0041\"".getBytes(UTF_8),
          "{\"x\":1}".getBytes(UTF_8),
          "\"a\" \"b\"".getBytes(UTF_8));
      assertThat(run(db, "SELECT value FROM hashes.h ORDER BY field"))
          .isEqualTo("A, {\"x\":1}, \"a\" \"b\"");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "java"})
  void everyListedTableOpensWhateverBytesItsKeyHas(String keyCodec) throws Exception {
    List<byte[]> keys =
        new ArrayList<>(
            List.of(serialized("cup"), serialized(7L), serialized(""), serialized(new Trap())));
    Stream.of(
            "",
            "a\"b",
            "\"",
            "a\r\nb",
            "\0",
            "*",
            "a.b",
            "dual",
            "views",
            "sys",
            " ",
            "?",
            "{d}",
            "--",
            "\\",
            "\u00ef\u00bf\u00bf",
            "\u00ed\u00a0\u0080",
            "\u00ff\u00fe")
        .forEach(key -> keys.add(key.getBytes(ISO_8859_1)));
    keys.add(
        IntStream.range(0, 256)
            .mapToObj(Character::toString)
            .collect(Collectors.joining())
            .getBytes(ISO_8859_1));
    for (String schema : List.of("zsets", "hashes", "sets")) {
      try (Connection db =
          DriverManager.getConnection(
              "jdbc:zset:mem:?listTypes=hashes,sets&missingKeys=error&keyCodec=" + keyCodec)) {
        for (int i = 0; i < keys.size(); i++) {
          execute(
              db,
              Map.of("zsets", "ZADD ? 1 %d", "hashes", "HSET ? %d v", "sets", "SADD ? %d")
                  .get(schema)
                  .formatted(i),
              keys.get(i));
        }
        Set<String> opened = new HashSet<>();
        for (ResultSet tables = db.getMetaData().getTables(null, schema, null, null);
            tables.next(); ) {
          String quoted = '"' + tables.getString("TABLE_NAME").replace("\"", "\"\"") + '"';
          assertThat(opened.add(run(db, "SELECT * FROM \"" + schema + "\"." + quoted)))
              .as(quoted)
              .isTrue();
        }
        // Decoded, the serialized empty string has the name of the empty key.
        assertThat(opened).hasSize(keys.size() - (keyCodec.equals("java") ? 1 : 0));
      }
    }
  }
}
