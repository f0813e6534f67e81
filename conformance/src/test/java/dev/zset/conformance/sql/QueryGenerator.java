package dev.zset.conformance.sql;

import java.util.List;
import java.util.function.Supplier;

/** Makes random queries. A LIMIT comes only with an order that makes its rows certain. */
final class QueryGenerator {
  private final Vocabulary words;

  QueryGenerator(Vocabulary words) {
    this.words = words;
  }

  Template next() {
    Source t = Source.any(words, "t");
    return switch (words.random.nextInt(22)) {
      case 0, 1 ->
          Template.query(
              "SELECT "
                  + t.columns()
                  + " FROM "
                  + t.from()
                  + t.where()
                  + "«¦ ORDER BY "
                  + t.position()
                  + "»"
                  + t.page(),
              true);
      case 2, 3, 4, 5 -> Template.query(ordered(t, t.columns()), true);
      case 6 ->
          Template.query(
              "SELECT t.score FROM "
                  + t.from()
                  + t.where()
                  + " ORDER BY t.score"
                  + t.direction()
                  + t.page(),
              true);
      case 7 -> wrapped(t);
      case 8, 9 -> summary(t);
      case 10 -> grouped(Source.plain(words, "t"));
      case 11, 12, 13 -> join(Source.small(words, "s"), Source.plain(words, "t"));
      case 14, 15 -> subQuery(Source.plain(words, "t"), Source.small(words, "s"));
      case 16 -> window(Source.small(words, "t"));
      case 17 -> setOperation(t, Source.any(words, "s"));
      case 18 -> histogram(Source.plain(words, "t"), bucket());
      case 19 -> histogram(t, words.oneOf("t.score", "-t.score"));
      default -> sysTable();
    };
  }

  private static String ordered(Source t, String columns) {
    return "SELECT "
        + columns
        + " FROM "
        + t.from()
        + t.where()
        + " ORDER BY "
        + t.totalOrder()
        + t.page();
  }

  /** What a BI tool makes of a user's query. */
  private Template wrapped(Source t) {
    Source q = new Source(words, "", "q", t.leaderboard());
    String inner = ordered(t, "t.*");
    String from = " FROM (" + inner + ") q";
    return switch (words.random.nextInt(3)) {
      case 0 -> Template.query("SELECT " + q.columns() + from + q.page(), true);
      case 1 -> Template.query("SELECT COUNT(*), MAX(q.score)" + from, true);
      default ->
          Template.query(
              "SELECT " + q.columns() + from + q.where() + " ORDER BY " + q.totalOrder() + q.page(),
              true);
    };
  }

  private Template summary(Source t) {
    Supplier<String> call =
        () ->
            words.oneOf(
                "COUNT(*)",
                "COUNT(t.member)",
                "COUNT(DISTINCT t.score)",
                "MIN(t.score)",
                "MAX(t.score)",
                "MIN(" + t.anyRank() + ")",
                "MAX(" + t.anyRank() + ")",
                "MAX(t.member)");
    return Template.query(
        "SELECT "
            + call.get()
            + (words.chance(50) ? "" : ", " + call.get())
            + " FROM "
            + t.from()
            + t.where(),
        true);
  }

  /** The last three do not keep the order of scores, and must not be counted as ranges. */
  private String bucket() {
    return words.oneOf(
        "FLOOR(t.score / 4) * 4",
        "CEIL(2 - t.score * 0.5)",
        "ROUND(t.score / -2)",
        "CAST(t.score AS INT) / 3",
        "TRUNC(t.score + 0.25)",
        "FLOOR(ABS(t.score))",
        "FLOOR(t.score * t.score / 8)",
        "MOD(CAST(t.score AS INT), 3)");
  }

  private Template histogram(Source t, String key) {
    return Template.query(
        "SELECT "
            + key
            + " AS g, "
            + words.oneOf("COUNT(*)", "COUNT(t.member)", "1")
            + " FROM "
            + t.from()
            + t.where()
            + " GROUP BY g ORDER BY 1"
            + t.direction()
            + t.page(),
        true);
  }

  private Template grouped(Source t) {
    String key =
        words.oneOf(
            "t.score",
            "t.member",
            "t.member",
            "FLOOR(t.score / 4)",
            "MOD(" + t.position() + ", 3)",
            "LEFT(t.member, 2) = 'al'",
            "NULLIF(t.score, 1)");
    String call =
        words.oneOf(
            "SUM(t.score)",
            "AVG(t.score)",
            average(t.anyRank()),
            "SUM(DISTINCT t.score)",
            "MEDIAN(t.score)",
            "MIN(t.member)",
            "VAR_POP(t.score)",
            "STDDEV_SAMP(t.score)",
            "COUNT(*) FILTER (WHERE " + t.condition(0) + ")",
            "PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY " + t.anyRank() + t.direction() + ")",
            // At other fractions H2 takes the nearest row, which is not the standard's.
            "PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY t.score" + t.direction() + ")",
            "LISTAGG(t.member, '+') WITHIN GROUP (ORDER BY " + t.totalOrder() + ")");
    String groupBy = words.oneOf(key, "g", "«1¦g»");
    String having = words.oneOf("", "", " HAVING COUNT(*) > §R", " HAVING MAX(t.score) < §S");
    return Template.query(
        "SELECT "
            + key
            + " AS g, COUNT(*), "
            + call
            + " FROM "
            + t.from()
            + t.where()
            + " GROUP BY "
            + groupBy
            + having
            + " ORDER BY 1"
            + t.direction()
            + t.page(),
        true);
  }

  private Template join(Source s, Source t) {
    String on =
        words.oneOf(
            "s.member = t.member",
            "s.member = t.member",
            "s.score = t.score",
            "t.member = s.member || '1'",
            "s.score = " + t.anyRank(),
            t.position() + " = " + s.position() + " + 1",
            t.anyRank() + " BETWEEN " + s.position() + " - 2 AND " + s.position() + " + 2",
            "t.score > s.score AND t.score <= s.score + 0.5",
            "(s.member = t.member OR t.score = s.score - 9)");
    on +=
        words.oneOf(
            "", "", " AND " + s.condition(0), " AND " + t.condition(0), " AND s.score <> t.score");
    boolean swap = words.chance(50);
    String from =
        (swap ? t : s).from()
            + words.oneOf(" JOIN ", " JOIN ", " LEFT JOIN ", " RIGHT JOIN ")
            + (swap ? s : t).from()
            + " ON "
            + on;
    if (words.chance(30)) {
      from +=
          words.oneOf(" JOIN ", " LEFT JOIN ", " RIGHT JOIN ")
              + words.oneOf("ties", "tiny")
              + " u ON u.member = "
              + words.oneOf("s", "t")
              + ".member";
    }
    String where = words.oneOf("", s.where(), t.where(), " WHERE s.member = §W");
    if (words.chance(25)) {
      Source sorted = words.oneOf(List.of(s, t));
      return Template.query(
          "SELECT "
              + sorted.columns()
              + " FROM "
              + from
              + where
              + " ORDER BY "
              + sorted.totalOrder()
              + sorted.page(),
          true);
    }
    return words.chance(20)
        ? Template.query(
            "SELECT COUNT(*), COUNT(t.member), SUM(s.score) FROM " + from + where, true)
        : Template.query(
            "SELECT " + s.columns() + ", " + t.columns() + " FROM " + from + where, false);
  }

  private Template subQuery(Source t, Source s) {
    String from = " FROM " + s.from();
    String not = words.oneOf("", " NOT");
    String test =
        words.oneOf(
            "t.member" + not + " IN (SELECT s.member" + from + s.where() + ")",
            "t.score" + not + " IN (SELECT NULLIF(s.score, 2)" + from + s.where() + ")",
            t.anyRank() + not + " IN (SELECT s.score" + from + s.where() + ")",
            not
                + " EXISTS (SELECT 1"
                + from
                + " WHERE s.member = t.member AND "
                + s.condition(0)
                + ")",
            "t.score"
                + t.comparison()
                + words.oneOf("ANY", "ALL")
                + " (SELECT s.score"
                + from
                + s.where()
                + ")",
            "t.score"
                + t.comparison()
                + "(SELECT "
                + words.oneOf("MIN", "MAX")
                + "(s.score)"
                + from
                + s.where()
                + ")",
            t.anyRank()
                + t.comparison()
                + "(SELECT "
                + s.position()
                + from
                + " WHERE s.member = §W) + 1",
            "(SELECT COUNT(*)"
                + from
                + " WHERE s.score > t.score AND s.member IN (SELECT u.member FROM b u WHERE u.score <= t.score)) < §R");
    String item =
        words.oneOf(
            "t.score",
            "(SELECT COUNT(*)" + from + " WHERE s.score < t.score)",
            "(SELECT s.member"
                + from
                + " WHERE s.score >= t.score ORDER BY "
                + s.totalOrder()
                + " LIMIT 1)");
    return Template.query(
        "SELECT t.member, "
            + item
            + " FROM "
            + t.from()
            + " WHERE "
            + test
            + words.oneOf("", " AND " + t.condition(0), " OR " + t.condition(0)),
        false);
  }

  private Template window(Source t) {
    String partition = words.oneOf("", "PARTITION BY MOD(" + t.position() + ", 2) ");
    String ties = partition + "ORDER BY t.score" + t.direction();
    String total = partition + "ORDER BY " + t.totalOrder();
    String frame =
        " BETWEEN "
            + words.oneOf(
                "UNBOUNDED PRECEDING AND CURRENT ROW",
                "2 PRECEDING AND 1 FOLLOWING",
                "CURRENT ROW AND UNBOUNDED FOLLOWING",
                "3 PRECEDING AND 2 PRECEDING",
                "1 FOLLOWING AND 2 FOLLOWING");
    String aggregate =
        words.oneOf(
            "SUM(t.score)", "COUNT(*)", average(t.position()), "MAX(t.member)", "MIN(t.score)");
    String call =
        words.oneOf(
            words.oneOf("RANK()", "DENSE_RANK()", "PERCENT_RANK()", "CUME_DIST()", aggregate)
                + " OVER ("
                + ties
                + ")",
            words.oneOf("ROW_NUMBER()", "NTILE(4)", "LAG(t.member)", "LEAD(t.score, 2, -1)")
                + " OVER ("
                + total
                + ")",
            words.oneOf(
                    aggregate,
                    "FIRST_VALUE(t.member)",
                    "LAST_VALUE(t.score)",
                    "NTH_VALUE(t.member, 2)")
                + " OVER ("
                + total
                + " ROWS"
                + frame
                + ")",
            aggregate
                + " OVER ("
                + ties
                + " RANGE"
                + frame
                + words.oneOf("", "", " EXCLUDE TIES", " EXCLUDE CURRENT ROW")
                + ")",
            aggregate + " OVER (" + partition + ")");
    return Template.query(
        "SELECT t.member, "
            + call
            + " FROM "
            + t.from()
            + t.where()
            + " ORDER BY "
            + t.totalOrder()
            + t.page(),
        true);
  }

  private Template setOperation(Source t, Source s) {
    String column = words.oneOf("member", "score");
    String left = "SELECT t." + column + " AS x FROM " + t.from() + t.where();
    String right = "SELECT s." + column + " FROM " + s.from() + s.where();
    String both = left + words.oneOf(" UNION ", " UNION ALL ", " INTERSECT ", " EXCEPT ") + right;
    return words.chance(50)
        ? Template.query(both + " ORDER BY 1" + t.direction() + t.page(), true)
        : Template.query(
            "«WITH c AS (¦SELECT DISTINCT x FROM (»"
                + both
                + "«) SELECT DISTINCT x FROM c¦)» WHERE x > "
                + (column.equals("score") ? "§S" : "§M"),
            false);
  }

  private Template sysTable() {
    Source e = new Source(words, "sys.entries", "e", false);
    String keys =
        words.oneOf(
            "key = §K",
            "key = §K",
            "key IN (§K, §K)",
            "key LIKE §Q",
            "(key = §K OR key LIKE §Q)",
            "key <> §K",
            "key LIKE §Q AND key = §K");
    String from = " FROM sys.entries e WHERE " + keys + words.oneOf("", " AND " + e.condition(1));
    return switch (words.random.nextInt(5)) {
      case 0 ->
          Template.query(
              "SELECT "
                  + words.oneOf("*", "key", "COUNT(*)")
                  + " FROM sys.keys WHERE "
                  + keys
                  + words.oneOf("", " AND members > §R"),
              false);
      case 1 -> Template.query("SELECT COUNT(*), MIN(score), MAX(rank)" + from, true);
      case 2 ->
          Template.query(
              "SELECT e.key, e.rank, s.score FROM tiny s JOIN sys.entries e ON e.member = s.member WHERE "
                  + keys,
              false);
      case 3 ->
          Template.query(
              "SELECT k.key, e.member FROM sys.keys k JOIN sys.entries e ON e.key = k.key AND e.score = k.max_score",
              false);
      default ->
          Template.query(
              "SELECT *" + from + " ORDER BY " + e.totalOrder() + ", key" + e.page(), true);
    };
  }

  /** H2 would cut an average of integers to ten decimal places. */
  private static String average(String integer) {
    return "AVG(«" + integer + "¦CAST(" + integer + " AS DOUBLE)»)";
  }
}
