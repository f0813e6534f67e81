package dev.zset.conformance.sql;

/** Makes queries of several sets: sys.entries, unions, sub-queries and full joins. */
final class MultiSetForms {
  private final Vocabulary words;
  private final WindowForms windows;
  private final AggregateForms aggregates;

  MultiSetForms(Vocabulary words, WindowForms windows, AggregateForms aggregates) {
    this.words = words;
    this.windows = windows;
    this.aggregates = aggregates;
  }

  /** Asks of several sets as one table: sys.entries, or a union with a label for each branch. */
  Template manySets() {
    Source t = new Source(words, "", "t", false);
    String table =
        words.chance(50)
            ? "sys.entries t"
            : "("
                + branch("x")
                + " UNION ALL "
                + branch(words.oneOf("x", "yy"))
                + " UNION ALL "
                + branch("zzz")
                + ") t";
    String from =
        " FROM "
            + table
            + " WHERE "
            + words.oneOf("t.key <> 'edge'", "t.key LIKE 't%'", "t.key IN (§K, §K, 'x', 'yy')")
            + words.oneOf("", "", " AND t.score" + t.comparison() + "§S", " AND " + t.condition(0));
    String ties =
        words.oneOf("RANK()", "DENSE_RANK()", "PERCENT_RANK()", "COUNT(*)")
            + " OVER ("
            + words.oneOf("", "PARTITION BY t.key ", "PARTITION BY t.key ")
            + "ORDER BY "
            + words.oneOf("t.score", "t.score", "FLOOR(t.score / 2)")
            + t.direction()
            + ")";
    String rows =
        "ROW_NUMBER() OVER (PARTITION BY t.key ORDER BY t.score"
            + t.direction()
            + ", t.member"
            + t.direction()
            + ")";
    return switch (words.random.nextInt(7)) {
      case 5 ->
          Template.query(
              "SELECT t.key, t.member"
                  + from
                  + " AND t.score"
                  + t.comparison()
                  + "(SELECT "
                  + words.oneOf("MAX", "MEDIAN")
                  + "(x.score) FROM sys.entries x WHERE x.key = t.key) AND t.rank < 40",
              false);
      case 6 ->
          Template.query(
              "SELECT s.member, q.n, q.best FROM tiny s LEFT JOIN (SELECT t.member, COUNT(*) n, MAX(t.score) best"
                  + from
                  + " GROUP BY t.member) q ON q.member = s.member",
              false);
      case 0 ->
          Template.query("SELECT t.score" + from + " ORDER BY 1" + t.direction() + t.page(), true);
      case 1 ->
          Template.query(
              "SELECT t.key, t.member"
                  + from
                  + " ORDER BY "
                  + t.totalOrder()
                  + ", t.key, t.member"
                  + t.page(),
              true);
      case 2 ->
          Template.query(
              "SELECT "
                  + words.oneOf("t.key", "t.key", "t.score > 2", "FLOOR(t.score / 4)")
                  + " AS g, "
                  + words.oneOf("COUNT(*), MAX(t.score)", "MIN(t.rank)", aggregates.aggregate(t))
                  + from
                  + " GROUP BY g"
                  + words.oneOf("", ", t.key"),
              false);
      case 3 ->
          Template.query(
              "SELECT COUNT(*), " + words.oneOf("MIN(t.score)", aggregates.aggregate(t)) + from,
              true);
      default ->
          Template.query(
              "SELECT * FROM (SELECT t.key, t.member, "
                  + words.oneOf(ties, rows)
                  + " AS r"
                  + from
                  + ") q WHERE "
                  + windows.onWindow("q.r")
                  + words.oneOf("", "", " AND q.key > 'b'"),
              false);
    };
  }

  private String branch(String label) {
    Source s = Source.plain(words, "s");
    return "SELECT CAST('"
        + label
        + "' AS VARCHAR) AS key, s.member, s.score, "
        + s.position()
        + " AS rank FROM "
        + s.from()
        + s.range();
  }

  Template subQuery(Source t, Source s) {
    String from = " FROM " + s.from() + " WHERE " + words.oneOf("TRUE", s.condition(0));
    String not = words.oneOf("", " NOT");
    String test =
        words.oneOf(
            words.oneOf("t.member", "NULLIF(t.member, 'al')", "t.member || '1'")
                + not
                + " IN (SELECT "
                + words.oneOf("", "DISTINCT ")
                + "s.member"
                + from
                + ")",
            "t.score" + not + " IN (SELECT s.score" + from + ")",
            "t.member" + not + " IN (SELECT s.member" + from + " AND s.score <= t.score)",
            "(t.member, t.score)" + not + " IN (SELECT s.member, s.score" + from + ")",
            not
                + " EXISTS (SELECT 1"
                + from
                + " AND "
                + words.oneOf(
                    "s.member = t.member", "t.score = s.score", "s.member || '1' = t.member")
                + words.oneOf("", " AND s.score <> t.score")
                + ")",
            not
                + " "
                + words.oneOf("t.score", t.anyRank())
                + t.comparison()
                + words.oneOf("ANY", "ALL")
                + " (SELECT "
                + words.oneOf("s.score", s.anyRank(), "NULLIF(s.score, 2)")
                + from
                + ")");
    return words.chance(20)
        ? Template.query("SELECT t.member, " + test + " FROM " + t.from() + t.where(), false)
        : Template.query(
            "SELECT t.member FROM "
                + t.from()
                + " WHERE "
                + words.oneOf("", "t.member = §W AND ", "t.member = §W OR ")
                + test
                + " ORDER BY "
                + t.totalOrder()
                + t.page(),
            true);
  }

  /** H2 has no FULL JOIN, so it gets the left join and the right side's remainder. */
  Template fullJoin() {
    String left = words.oneOf(Vocabulary.KEYS) + " s";
    String right = words.oneOf(Vocabulary.KEYS) + " t";
    String h2 =
        "(SELECT s.member, s.score x, t.score y FROM "
            + left
            + " LEFT JOIN "
            + right
            + " ON s.member = t.member UNION ALL SELECT t.member, NULL, t.score FROM "
            + right
            + " WHERE t.member NOT IN (SELECT member FROM "
            + left
            + ")) q";
    return Template.query(
        "SELECT member, «s.score, t.score FROM "
            + left
            + " FULL JOIN "
            + right
            + " USING (member)¦x, y FROM "
            + h2
            + "» WHERE member "
            + words.oneOf("= §M", "IN (§M, §M, §M)", "LIKE §P", "<> §M"),
        false);
  }
}
