package dev.zset.conformance.sql;

import java.util.List;
import java.util.Random;

/** Random queries that mix look-ups, hashes, plain sets and views, in SQL that H2 takes too. */
record BesideQueries(Random random) {
  static final List<String> VIEWS =
      List.of(
          "CREATE VIEW named AS SELECT member, score, HGET('p:' || member, 'name') AS label FROM cup",
          "CREATE VIEW guilded AS SELECT member, score, COALESCE(HGET('g:' || HGET('p:' || member, 'guild'), 'title'), 'none') AS label FROM named WHERE label <> 'n3'",
          "CREATE VIEW best (member, score, label) AS SELECT member, score, GET('s:' || member) FROM cup ORDER BY score DESC, member LIMIT 40");

  private static final List<String> SOURCES =
      List.of(
          "named",
          "named",
          "guilded",
          "best",
          "(SELECT member, score, member AS label FROM mini)",
          "(SELECT member, ZSCORE('cup', member) AS score, HGET('data', member) AS label FROM sets.guild)",
          "(SELECT field AS member, ZSCORE('mini', field) AS score, value AS label FROM hashes.data)",
          "(SELECT member, score, value AS label FROM cup JOIN sys.fields ON key = 'p:' || member AND field = 'name')",
          "(SELECT member, score, HGET('p:7', 'name') AS label FROM mini WHERE score < 9)");

  String next() {
    boolean joined = random.nextInt(3) > 0;
    String from = oneOf(SOURCES) + " a" + (joined ? join() : "");
    String where =
        random.nextBoolean()
            ? ""
            : " WHERE "
                + condition(joined)
                + (random.nextBoolean() ? "" : oneOf(List.of(" AND ", " OR ")) + condition(joined));
    String first = value(joined);
    String second = value(joined);
    String select =
        switch (random.nextInt(6)) {
          case 0 ->
              first
                  + " AS x, COUNT(*) AS y, MAX("
                  + second
                  + ") AS z FROM "
                  + from
                  + where
                  + " GROUP BY x";
          case 1 ->
              first
                  + " AS x, RANK() OVER (ORDER BY "
                  + second
                  + ") AS y, a.label AS z FROM "
                  + from
                  + where;
          default -> "a.member AS x, " + first + " AS y, " + second + " AS z FROM " + from + where;
        };
    return "SELECT "
        + select
        + " ORDER BY "
        + oneOf(List.of("1, 2, 3", "2 DESC, 1, 3", "3, 1 DESC, 2"))
        + oneOf(List.of("", " LIMIT 7", " LIMIT 50 OFFSET 3"));
  }

  private String join() {
    return oneOf(List.of(" JOIN ", " JOIN ", " LEFT JOIN ", " RIGHT JOIN "))
        + oneOf(SOURCES)
        + " b ON "
        + oneOf(
            List.of(
                "b.member = a.member",
                "b.member = a.member",
                "b.member = HGET('p:' || a.member, 'friend')",
                "b.member = a.member AND b.label > a.label",
                "a.label = b.label AND a.score = b.score"));
  }

  private String value(boolean joined) {
    return oneOf(
            List.of(
                "t.label",
                "t.label",
                "t.score",
                "t.member",
                "HGET('p:' || t.member, 'guild')",
                "SISMEMBER('guild', t.member)",
                "ZSCORE('mini', t.member)",
                "CASE WHEN t.score < 0 THEN HGET('cup', t.member) ELSE t.label END"))
        .replaceAll("\\bt\\.", alias(joined));
  }

  private String condition(boolean joined) {
    return oneOf(
            List.of(
                "t.score < 6",
                "t.member = '12'",
                "t.member IN ('7', '30', 'nobody')",
                "t.label LIKE '%1%'",
                "t.label IS NULL",
                "NOT SISMEMBER('guild', t.member)",
                "t.score > ZSCORE('mini', '14')",
                "t.member IN (SELECT member FROM sets.guild)",
                "EXISTS (SELECT 1 FROM hashes.data WHERE field = t.member)"))
        .replaceAll("\\bt\\.", alias(joined));
  }

  private String alias(boolean joined) {
    return joined && random.nextBoolean() ? "b." : "a.";
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
