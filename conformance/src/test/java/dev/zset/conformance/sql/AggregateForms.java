package dev.zset.conformance.sql;

/** Makes aggregates of a range, of tiers and of buckets. */
final class AggregateForms {
  private final Vocabulary words;
  private final boolean forH2;
  private final FilterForms filters;

  AggregateForms(Vocabulary words, boolean forH2, FilterForms filters) {
    this.words = words;
    this.forH2 = forH2;
    this.filters = filters;
  }

  String aggregate(Source t) {
    String fraction = forH2 ? "0.5" : words.oneOf("0", "0.1", "0.99", "1");
    String call =
        words.oneOf(
            "SUM(t.score)",
            "AVG(t.score)",
            "SUM(1)",
            "COUNT(*)",
            "MEDIAN(t.score)",
            "MIN(t.score)",
            "MAX(" + filters.expression(t) + ")",
            "MIN(" + filters.expression(t) + ")",
            "PERCENTILE_CONT("
                + words.oneOf("0", "0.25", "0.75", "1")
                + ") WITHIN GROUP (ORDER BY "
                + words.oneOf("t.score", t.anyRank(), filters.expression(t))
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
        ? call + " FILTER (WHERE " + words.oneOf(t.condition(1), filters.test(t)) + ")"
        : call;
  }

  private String byCase(Source t) {
    String when = "CASE WHEN " + words.oneOf(t.condition(1), filters.test(t)) + " THEN ";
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

  Template aggregates(Source t) {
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
            + words.oneOf(t.range(), filters.where(t)),
        true);
  }

  Template tiers(Source t) {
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
            + t.range()
            + ") q GROUP BY g, h",
        false);
  }

  Template buckets(Source t) {
    String key = filters.expression(t.column("score"), words.random.nextInt(3));
    String from = " FROM " + t.from() + t.range();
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
}
