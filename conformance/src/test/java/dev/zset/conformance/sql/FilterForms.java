package dev.zset.conformance.sql;

/** Makes expressions of a score or rank, and queries that filter or sort by them or by a prefix. */
final class FilterForms {
  private final Vocabulary words;
  private final boolean forH2;

  FilterForms(Vocabulary words, boolean forH2) {
    this.words = words;
    this.forH2 = forH2;
  }

  /** Returns an expression of a column. Most are monotone, and the others must not be taken so. */
  String expression(String column, int depth) {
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

  String expression(Source t) {
    return expression(
        words.chance(70) ? t.column("score") : t.anyRank(), 1 + words.random.nextInt(2));
  }

  String test(Source t) {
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

  String where(Source t) {
    return words.oneOf(
        "",
        " WHERE " + test(t),
        " WHERE NOT (" + test(t) + ")",
        " WHERE " + t.condition(0) + words.oneOf(" AND ", " OR ") + test(t),
        " WHERE " + test(t) + words.oneOf(" AND ", " OR ") + test(t));
  }

  Template filtered(Source t) {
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

  Template prefix() {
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
}
