package dev.zset.conformance.sql;

/** Makes queries with ranking windows, and conditions on their values. */
final class WindowForms {
  private final Vocabulary words;

  WindowForms(Vocabulary words) {
    this.words = words;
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

  String onWindow(String column) {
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

  Template windows(Source t) {
    String inner =
        "SELECT t.member, t.score, "
            + window(t, "")
            + " AS r, "
            + words.oneOf(
                "0", window(t, ""), "LAG(t.member) OVER (ORDER BY t.score DESC, t.member)")
            + " AS x FROM "
            + t.from()
            + t.range();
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

  Template windowOverJoin(Source t, Source s) {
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
            + t.range()
            + ") q WHERE "
            + words.oneOf(onWindow("q.r"), "q.member = §W"),
        false);
  }
}
