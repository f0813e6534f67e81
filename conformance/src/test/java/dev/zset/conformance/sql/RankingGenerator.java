package dev.zset.conformance.sql;

/**
 * Makes random ranking questions in the forms that people and tools write: windows, expressions of
 * a score or rank, aggregates, unions and sub-queries, nested in each other.
 */
final class RankingGenerator {
  private final Vocabulary words;
  private final boolean forH2;

  /**
   * H2 computes in decimal, so for it arithmetic is exact and leaves the edges of a double alone.
   */
  RankingGenerator(Vocabulary words, boolean forH2) {
    this.words = words;
    this.forH2 = forH2;
  }

  Template next() {
    return switch (words.random.nextInt(16)) {
      case 0, 1, 2 -> windows(Source.any(words, "t"));
      case 3 -> windowOverJoin(Source.any(words, "t"), Source.small(words, "s"));
      case 4, 5 -> filtered(computable("t"));
      case 6, 7 -> aggregates(computable("t"));
      case 8 -> tiers(Source.any(words, "t"));
      case 9 -> buckets(computable("t"));
      case 10 -> prefix();
      case 11, 12 -> manySets();
      case 13, 14 -> subQuery(Source.any(words, "t"), Source.any(words, "s"));
      default -> fullJoin();
    };
  }

  private Source computable(String alias) {
    return forH2
        ? Source.plain(words, alias)
        : words.chance(60) ? new Source(words, "edge", alias, false) : Source.any(words, alias);
  }

  /** Returns a condition that mostly selects one range. */
  private String range(Source t) {
    return words.oneOf(
        "",
        "",
        " WHERE " + t.column("score") + t.comparison() + "§S",
        " WHERE " + t.column("score") + " BETWEEN §S AND 7",
        " WHERE " + t.anyRank() + t.comparison() + "§R",
        t.where());
  }

  /** Returns a window function whose value is certain however ties fall. */
  private String window(Source t, String partition) {
    String score = words.oneOf(t.column("score"), t.column("score"), t.anyRank()) + t.direction();
    String unique =
        words.oneOf(
            t.column("score") + t.direction() + ", " + t.column("member") + t.direction(),
            t.position() + t.direction(),
            t.totalOrder());
    String ranking =
        words.oneOf(
            "RANK()", "RANK()", "DENSE_RANK()", "PERCENT_RANK()", "CUME_DIST()", "COUNT(*)");
    return words.oneOf(
        ranking + " OVER (" + partition + "ORDER BY " + score + ")",
        ranking + " OVER (" + partition + "ORDER BY " + words.oneOf(score, unique) + ")",
        "ROW_NUMBER() OVER (" + partition + "ORDER BY " + unique + ")",
        "COUNT(*) OVER (" + partition + ")");
  }

  private String onWindow(String column) {
    return words.oneOf(
        column + " <= §R",
        column + " <= 3",
        column + " = §R",
        "§R > " + column,
        column + " BETWEEN §R AND 12",
        column + " > 0.5",
        column + " IN (1, §R, §R)",
        column + " - 1 < §R",
        column + " <> §R");
  }

  private Template windows(Source t) {
    String inner =
        "SELECT t.member, t.score, "
            + window(t, "")
            + " AS r, "
            + words.oneOf(
                "0", window(t, ""), "LAG(t.member) OVER (ORDER BY t.score DESC, t.member)")
            + " AS x FROM "
            + t.from()
            + range(t);
    if (words.chance(25)) {
      inner = inner.replace(" AS r, ", " AS w, ");
      inner =
          "SELECT p.member, p.score, "
              + words.oneOf("RANK()", "CUME_DIST()", "DENSE_RANK()")
              + " OVER (ORDER BY "
              + words.oneOf("p.score", "p.w")
              + t.direction()
              + ") AS r, p.w AS x FROM ("
              + inner
              + ") p WHERE "
              + words.oneOf(onWindow("p.w"), "p.score > §S");
    }
    String where =
        words.oneOf(
            "",
            " WHERE " + onWindow("q.r"),
            " WHERE " + onWindow("q.r"),
            " WHERE q.member = §W",
            " WHERE q.member IN (§W, §W) OR " + onWindow("q.r"),
            " WHERE q.score < §S AND " + onWindow("q.r"));
    String order =
        " ORDER BY " + words.oneOf("q.r", "q.score") + t.direction() + ", q.member" + t.direction();
    return switch (words.random.nextInt(6)) {
      case 0 -> Template.query(inner + " QUALIFY " + onWindow("r"), false);
      case 1 ->
          Template.query(
              "SELECT COUNT(*), MIN(q.r), MAX(q.r), MIN(q.score) FROM (" + inner + ") q" + where,
              true);
      case 2 ->
          Template.query(
              "SELECT q.* FROM "
                  + words.oneOf("tiny", "b")
                  + " s JOIN ("
                  + inner
                  + ") q ON "
                  + words.oneOf("q.member = s.member", "q.r = s.rank")
                  + where,
              false);
      case 3 ->
          Template.query(
              "SELECT q.r FROM (" + inner + ") q ORDER BY 1" + t.direction() + t.page(), true);
      default ->
          Template.query(
              "«WITH q AS (¦SELECT * FROM (»"
                  + inner
                  + "«) SELECT * FROM q¦) q»"
                  + where
                  + order
                  + t.page(),
              true);
    };
  }

  private Template windowOverJoin(Source t, Source s) {
    String join =
        words.oneOf(" LEFT JOIN ", " LEFT JOIN ", " JOIN ")
            + s.from()
            + words.oneOf(
                " ON s.member = t.member",
                " ON s.member = t.member AND s.score > 2",
                " ON s.score = t.score");
    String call =
        words.oneOf("RANK()", "DENSE_RANK()", "CUME_DIST()")
            + " OVER (ORDER BY t.score"
            + t.direction()
            + ")";
    return Template.query(
        "SELECT * FROM (SELECT t.member, s.score, "
            + call
            + " AS r FROM "
            + t.from()
            + join
            + range(t)
            + ") q WHERE "
            + words.oneOf(onWindow("q.r"), "q.member = §W"),
        false);
  }

  /** Returns an expression of a column. Most are monotone, and the others must not be taken so. */
  private String expression(String column, int depth) {
    if (depth == 0) {
      return column;
    }
    String x = expression(column, depth - 1);
    if (!forH2 && words.chance(35)) {
      return "("
          + words.oneOf(
              x + " * §S",
              x + " + §S",
              x + " / §S",
              x + " * 1e300",
              x + " / 3",
              x + " + 0.1",
              "LEAST(" + x + ", 4)",
              "SIGN(" + x + ")",
              "LN(" + x + ")",
              "SQRT(" + x + ")",
              "EXP(" + x + ")",
              "CAST(" + x + " AS REAL)",
              "UNIX_MILLIS(TIMESTAMP_SECONDS(" + x + "))",
              "5 / " + x,
              "WIDTH_BUCKET(" + x + ", 9, 0, 4)")
          + ")";
    }
    return "("
        + words.oneOf(
            x + " + 2",
            "3 - " + x,
            x + " * 4",
            x + " * -0.5",
            x + " / -2.0",
            "-" + x,
            "FLOOR(" + x + " / 2.0)",
            "CEIL(" + x + ")",
            "ROUND(" + x + ")",
            "CAST(FLOOR(" + x + ") AS INT) / 3",
            "ABS(" + x + " - 3)",
            "GREATEST(" + x + ", 2)",
            "COALESCE(" + x + ", 0)",
            "CASE WHEN " + column + " < 2 THEN 0 ELSE " + x + " END")
        + ")";
  }

  private String expression(Source t) {
    return expression(
        words.chance(70) ? t.column("score") : t.anyRank(), 1 + words.random.nextInt(2));
  }

  private String test(Source t) {
    String x = expression(t);
    String hours = t.column("score") + " * 3600";
    String time =
        "«TIMESTAMP_SECONDS("
            + hours
            + ")¦DATEADD(SECOND, CAST("
            + hours
            + " AS BIGINT), TIMESTAMP '1970-01-01 00:00:00')»";
    String bound = forH2 ? "§V" : "§S";
    return words.oneOf(
        x + t.comparison() + bound,
        bound + t.comparison() + x,
        x + " BETWEEN " + bound + " AND 6",
        x + words.oneOf("", " NOT") + " IN (1, §V, §V)",
        "ABS(" + x + " - §V) <= 2",
        time + t.comparison() + "TIMESTAMP '1970-01-01 02:15:00'",
        "CAST(" + time + " AS DATE) = DATE '1970-01-01'",
        "CASE WHEN " + x + " > 4 THEN 'high' WHEN " + x + " > 1 THEN 'mid' END = 'mid'");
  }

  private String where(Source t) {
    return words.oneOf(
        "",
        " WHERE " + test(t),
        " WHERE NOT (" + test(t) + ")",
        " WHERE " + t.condition(0) + words.oneOf(" AND ", " OR ") + test(t),
        " WHERE " + test(t) + words.oneOf(" AND ", " OR ") + test(t));
  }

  private Template filtered(Source t) {
    String from = " FROM " + t.from() + where(t);
    return switch (words.random.nextInt(4)) {
      case 0 ->
          Template.query(
              "SELECT " + expression(t) + from + " ORDER BY 1" + t.direction() + t.page(), true);
      case 1 ->
          Template.query(
              "SELECT t.member"
                  + from
                  + " ORDER BY "
                  + expression(t)
                  + t.direction()
                  + ", t.member"
                  + t.page(),
              true);
      case 2 ->
          Template.query(
              "SELECT t.member, s.member FROM tiny s, "
                  + t.from()
                  + " WHERE ABS("
                  + words.oneOf("t.score - s.score", t.position() + " - s.rank")
                  + ") <= §R",
              false);
      default -> Template.query("SELECT t.member" + from, false);
    };
  }

  private String aggregate(Source t) {
    String fraction = forH2 ? "0.5" : words.oneOf("0", "0.1", "0.99", "1");
    String call =
        words.oneOf(
            "SUM(t.score)",
            "AVG(t.score)",
            "SUM(1)",
            "COUNT(*)",
            "MEDIAN(t.score)",
            "MIN(t.score)",
            "MAX(" + expression(t) + ")",
            "MIN(" + expression(t) + ")",
            "PERCENTILE_CONT("
                + words.oneOf("0", "0.25", "0.75", "1")
                + ") WITHIN GROUP (ORDER BY "
                + words.oneOf("t.score", t.anyRank(), expression(t))
                + t.direction()
                + ")",
            "PERCENTILE_DISC("
                + fraction
                + ") WITHIN GROUP (ORDER BY t.score"
                + t.direction()
                + ")");
    if (!forH2 && words.chance(10)) {
      call = words.oneOf("MAX_BY", "MIN_BY") + "(t.member, t.score)";
    }
    return words.chance(25)
        ? call + " FILTER (WHERE " + words.oneOf(t.condition(1), test(t)) + ")"
        : call;
  }

  private String byCase(Source t) {
    String when = "CASE WHEN " + words.oneOf(t.condition(1), test(t)) + " THEN ";
    return words.oneOf(
        "COUNT(" + when + "1 END)",
        "SUM(" + when + "1 ELSE 0 END)",
        words.oneOf("SUM(", "AVG(")
            + "«¦CAST(»"
            + when
            + "t.score"
            + words.oneOf("", " ELSE 0")
            + " END«¦ AS DOUBLE)»)",
        "SUM(" + when + "3 WHEN t.score > 1 THEN 2 ELSE -1 END)",
        "AVG(" + when + "CAST(1.5 AS DOUBLE) ELSE CAST(0.25 AS DOUBLE) END)",
        "MAX(" + when + "t.score END)");
  }

  private Template aggregates(Source t) {
    if (words.chance(30)) {
      String page =
          "(SELECT t.* FROM "
              + t.from()
              + t.where()
              + " ORDER BY "
              + t.totalOrder()
              + t.page()
              + ") t";
      return Template.query("SELECT " + aggregate(t) + ", " + aggregate(t) + " FROM " + page, true);
    }
    return Template.query(
        "SELECT "
            + aggregate(t)
            + ", "
            + words.oneOf(aggregate(t), byCase(t))
            + " FROM "
            + t.from()
            + words.oneOf(range(t), where(t)),
        true);
  }

  private Template tiers(Source t) {
    String tier =
        words.oneOf(
            "CASE WHEN t.score > §S THEN 'gold' WHEN t.score > 2 THEN 'silver' ELSE 'rest' END",
            "CASE WHEN t.score BETWEEN 1 AND 4 THEN 1 END",
            "t.score >= 0",
            "CASE WHEN " + t.anyRank() + " < 5 THEN 'top' ELSE 'rest' END",
            "'all'");
    return Template.query(
        "SELECT g, h, COUNT(*), MAX(score), PERCENTILE_DISC(0.5) WITHIN GROUP (ORDER BY score) FROM (SELECT "
            + tier
            + " AS g, "
            + words.oneOf("0", t.position() + " > 7")
            + " AS h, t.score FROM "
            + t.from()
            + range(t)
            + ") q GROUP BY g, h",
        false);
  }

  private Template buckets(Source t) {
    String key = expression(t.column("score"), words.random.nextInt(3));
    String from = " FROM " + t.from() + range(t);
    return Template.query(
        (words.chance(30)
                ? "SELECT DISTINCT " + key + from
                : "SELECT "
                    + key
                    + " AS g, "
                    + aggregate(t)
                    + ", "
                    + aggregate(t)
                    + from
                    + " GROUP BY g")
            + " ORDER BY 1"
            + t.direction()
            + t.page(),
        true);
  }

  private Template prefix() {
    Source t = new Source(words, words.oneOf("ties", "large", "leaderboards.ties"), "t", false);
    String from =
        " FROM "
            + t.from()
            + " WHERE t.score = "
            + words.oneOf("0", "1", "§S")
            + " AND t.member LIKE "
            + words.oneOf("§P", "'al%'", "'a%1'", "'😀%'");
    return Template.query(
        words.chance(40)
            ? "SELECT COUNT(*)" + from
            : "SELECT t.member" + from + " ORDER BY t.member" + t.direction() + t.page(),
        true);
  }

  /** Asks of several sets as one table: sys.entries, or a union with a label for each branch. */
  private Template manySets() {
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
                  + words.oneOf("COUNT(*), MAX(t.score)", "MIN(t.rank)", aggregate(t))
                  + from
                  + " GROUP BY g"
                  + words.oneOf("", ", t.key"),
              false);
      case 3 ->
          Template.query(
              "SELECT COUNT(*), " + words.oneOf("MIN(t.score)", aggregate(t)) + from, true);
      default ->
          Template.query(
              "SELECT * FROM (SELECT t.key, t.member, "
                  + words.oneOf(ties, rows)
                  + " AS r"
                  + from
                  + ") q WHERE "
                  + onWindow("q.r")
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
        + range(s);
  }

  private Template subQuery(Source t, Source s) {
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
  private Template fullJoin() {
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
