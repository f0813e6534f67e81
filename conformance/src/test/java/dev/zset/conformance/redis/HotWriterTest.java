package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.testservers.Await;
import dev.zset.testservers.RedisClient;
import dev.zset.testservers.RedisCluster;
import dev.zset.testservers.RedisServer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Generated reads and writes beside a client that moves scores without pause. No member may be lost
 * or doubled, and in the end each score must be the sum of what both sides added. The properties
 * {@code hot.seed} and {@code hot.steps} give other and longer runs.
 */
class HotWriterTest {
  private static final long SEED = Long.getLong("hot.seed", 1);
  private static final int STEPS = Integer.getInteger("hot.steps", 24);
  private static final int MEMBERS = 10_500;
  private static final String KEY = "{b}hot";
  private static final List<String> ALL = Boards.members(0, MEMBERS);

  private final Random random = new Random(SEED);
  private final long[] added = new long[MEMBERS];
  private Connection connection;
  private Connection stable;

  private interface Step {
    void run() throws SQLException;
  }

  @Test
  void onRedis() throws SQLException {
    try (RedisServer server = RedisServer.start()) {
      run(server.jdbcUrl(), server);
    }
  }

  @Test
  void onACluster() throws SQLException {
    try (RedisCluster cluster = RedisCluster.start()) {
      run(cluster.jdbcUrl(), cluster.masterOf(KEY));
    }
  }

  private void run(String url, RedisServer master) throws SQLException {
    try (RedisClient client = master.connect()) {
      client.fill(KEY, MEMBERS, i -> i);
    }
    HotWriter writer = new HotWriter(master, KEY, MEMBERS, SEED);
    try (writer;
        Connection usual = DriverManager.getConnection(url);
        Connection sorting =
            DriverManager.getConnection(url + "?stableScans=true&memoryLimit=512KB")) {
      connection = usual;
      stable = sorting;
      List<Step> steps = new ArrayList<>();
      for (int i = 0; i < STEPS; i++) {
        if (steps.isEmpty()) {
          steps.addAll(
              List.of(
                  this::readMembers,
                  this::readMembers,
                  this::aggregate,
                  this::histogram,
                  this::histogram,
                  this::stableScan,
                  this::pages,
                  this::copy,
                  this::incrementMany,
                  this::deleteByName,
                  this::changeOwnRows,
                  this::transfers));
          Collections.shuffle(steps, random);
        }
        long before = writer.writes();
        Await.until("the writer is at work", () -> writer.writes() > before);
        steps.remove(0).run();
      }
    }
    assertThat(master.call("ZCARD", KEY)).isEqualTo("" + MEMBERS);
    Iterator<String> entries =
        master.call("ZRANGE", KEY, "0", "-1", "WITHSCORES").lines().iterator();
    while (entries.hasNext()) {
      int member = Integer.parseInt(entries.next().substring(1));
      assertThat(Long.parseLong(entries.next()))
          .as("member %d", member)
          .isEqualTo(member + added[member] + writer.addedTo(member));
    }
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Names the board in full, and gives some statements a condition that every score meets. */
  private String sql(String template) {
    return template
        .replace("HOT", '"' + KEY + '"')
        .replace("ALWAYS", any("TRUE", "score > -1e15", "score <> 0.5"));
  }

  private void readMembers() throws SQLException {
    String sql =
        sql(
            any(
                "SELECT member FROM HOT WHERE ALWAYS ORDER BY member",
                "SELECT member FROM leaderboards.HOT WHERE ALWAYS ORDER BY MOD(place, 7)",
                "SELECT a.member FROM HOT a JOIN HOT b ON UPPER(a.member) = UPPER(b.member)",
                "SELECT member FROM (SELECT member, SUM(score) OVER (PARTITION BY RIGHT(member, 1)) s FROM HOT) WHERE s IS NOT NULL",
                "SELECT member FROM sys.entries WHERE key = '"
                    + KEY
                    + "' GROUP BY member HAVING COUNT(*) = 1"));
    assertEachOnce(sql, query(connection, sql));
  }

  private static void assertEachOnce(String sql, List<String> members) {
    assertThat(members.size()).as(sql).isEqualTo(MEMBERS);
    assertThat(new HashSet<>(members).containsAll(ALL)).as(sql).isTrue();
  }

  private void aggregate() throws SQLException {
    String sql =
        sql("SELECT COUNT(*), SUM(CAST(SUBSTRING(member, 2) AS BIGINT)) FROM HOT WHERE ALWAYS");
    assertThat(query(connection, sql))
        .as(sql)
        .containsExactly(MEMBERS + "|" + MEMBERS * (MEMBERS - 1L) / 2);
  }

  private void histogram() throws SQLException {
    String bucket =
        any(
            "FLOOR(score / 100)",
            "FLOOR(score / 1e6)",
            "SIGN(score)",
            "CASE WHEN score < 0 THEN 0 WHEN score < 9000 THEN 1 ELSE 2 END");
    String sql =
        sql(
            "SELECT COUNT(*)%s FROM HOT GROUP BY %s"
                .formatted(any("", ", AVG(score)", ", MAX(score)"), bucket));
    assertThat(
            query(connection, sql).stream()
                .mapToLong(row -> Long.parseLong(row.split("\\|", -1)[0]))
                .sum())
        .as(sql)
        .isEqualTo(MEMBERS);
    sql =
        sql(
            "SELECT COUNT(*) FILTER (WHERE score < %d) + COUNT(*) FILTER (WHERE score >= %<d) FROM HOT"
                .formatted(random.nextInt(MEMBERS)));
    assertThat(query(connection, sql)).as(sql).containsExactly("" + MEMBERS);
  }

  private void stableScan() throws SQLException {
    String sql = sql("SELECT member, score, place, rev_rank FROM leaderboards.HOT WHERE ALWAYS");
    List<String> rows = query(stable, sql);
    assertEachOnce(sql, rows.stream().map(row -> row.substring(0, row.indexOf('|'))).toList());
    assertPlacesAgree(sql, rows);
  }

  private void pages() throws SQLException {
    for (int i = 0; i < 100; i++) {
      String sql =
          sql(
              "SELECT member, score, place, rev_rank FROM leaderboards.HOT LIMIT 10 OFFSET %d"
                  .formatted(random.nextInt(MEMBERS - 10)));
      assertPlacesAgree(sql, query(connection, sql));
    }
  }

  private static void assertPlacesAgree(String sql, List<String> rows) {
    String[] above = null;
    for (String text : rows) {
      String[] row = text.split("\\|", -1);
      long place = Long.parseLong(row[2]);
      long position = Long.parseLong(row[3]) + 1;
      if (above == null) {
        assertThat(place).as(sql).isBetween(1L, position);
      } else {
        assertThat(Long.parseLong(row[1])).as(sql).isLessThanOrEqualTo(Long.parseLong(above[1]));
        assertThat(place)
            .as(sql)
            .isEqualTo(row[1].equals(above[1]) ? Long.parseLong(above[2]) : position);
      }
      above = row;
    }
  }

  private void copy() throws SQLException {
    String sql =
        sql(
            "INSERT INTO snap SELECT member, %s FROM HOT WHERE ALWAYS %s"
                .formatted(any("score", "rank"), any("", "ORDER BY score DESC")));
    assertThat(update(connection, sql)).as(sql).isEqualTo(MEMBERS);
    assertEachOnce(sql, query(connection, "SELECT member FROM snap"));
    update(connection, "DROP TABLE snap");
  }

  private void incrementMany() throws SQLException {
    int amount = 1 + random.nextInt(9);
    String ending = any("", "" + random.nextInt(10));
    String term = any("", "LENGTH(member) - 8 + ") + amount;
    String sql =
        sql(
            "UPDATE HOT SET score = score + ("
                + term
                + ") WHERE member LIKE '%"
                + ending
                + "' AND score > "
                + any("-1e15", "CAST('-inf' AS DOUBLE)"));
    assertThat(update(connection, sql))
        .as(sql)
        .isEqualTo(ending.isEmpty() ? MEMBERS : MEMBERS / 10);
    IntStream.range(0, MEMBERS)
        .filter(i -> ALL.get(i).endsWith(ending))
        .forEach(i -> added[i] += amount);
  }

  private void deleteByName() throws SQLException {
    int guests = addGuests();
    assertThat(update(connection, sql("DELETE FROM HOT WHERE member LIKE '%guest%'")))
        .isEqualTo(guests);
  }

  private void changeOwnRows() throws SQLException {
    int guests = addGuests();
    assertThat(
            update(
                connection,
                sql("UPDATE HOT SET score = score * 2 + 0.5 WHERE member LIKE 'guest%'")))
        .isEqualTo(guests);
    assertThat(update(connection, sql("DELETE FROM HOT WHERE score <> FLOOR(score)")))
        .isEqualTo(guests);
  }

  private int addGuests() throws SQLException {
    int guests = 2 + random.nextInt(50);
    String rows =
        IntStream.range(0, guests)
            .mapToObj(i -> "('guest" + i + "', " + random.nextInt(MEMBERS) + ")")
            .collect(Collectors.joining(", "));
    assertThat(update(connection, sql("INSERT INTO HOT VALUES %s".formatted(rows))))
        .isEqualTo(guests);
    return guests;
  }

  private void transfers() throws SQLException {
    connection.setAutoCommit(false);
    for (int i = 0; i < 20; i++) {
      for (int amount : new int[] {-7, 7}) {
        int member = random.nextInt(MEMBERS);
        assertThat(
                update(
                    connection,
                    sql(
                        "UPDATE HOT SET score = score + %d WHERE member = '%s'"
                            .formatted(amount, ALL.get(member)))))
            .isOne();
        added[member] += amount;
      }
      update(connection, sql("UPSERT INTO \"{b}log\" VALUES ('last', %d)".formatted(i)));
      if (i == 0) {
        aggregate();
      }
      connection.commit();
    }
    connection.setAutoCommit(true);
  }
}
