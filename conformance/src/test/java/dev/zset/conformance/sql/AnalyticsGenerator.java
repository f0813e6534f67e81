package dev.zset.conformance.sql;

import dev.zset.conformance.Jdbc;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes queries that the executor has to work through itself: windows, groups, joins, set
 * operations and correlated sub-queries, over columns with NULLs and ties.
 */
final class AnalyticsGenerator {
  private static final List<String> AGGREGATES =
      List.of(
          "COUNT(*)",
          "COUNT(v)",
          "SUM(v)",
          "SUM(n)",
          "AVG(v)",
          "MIN(s)",
          "MAX(v)",
          "BIT_OR(n)",
          "VAR_POP(v)",
          "STDDEV_SAMP(v)",
          "COUNT(DISTINCT v)",
          "SUM(DISTINCT n)",
          "AVG(DISTINCT v)",
          "MEDIAN(v)",
          "MEDIAN(DISTINCT v)",
          "BOOL_AND(v > 3)",
          "PERCENTILE_CONT(0.25) WITHIN GROUP (ORDER BY v DESC)",
          "PERCENTILE_DISC(1) WITHIN GROUP (ORDER BY s)",
          "MODE() WITHIN GROUP (ORDER BY n)",
          "MODE() WITHIN GROUP (ORDER BY s DESC)",
          "COVAR_SAMP(v, id)",
          "REGR_COUNT(v, n)",
          "REGR_AVGX(v, n)",
          "REGR_SXX(v, id)",
          "REGR_SLOPE(v, id)",
          "REGR_INTERCEPT(v, id)");
  private static final List<String> ONLY_FOR_GROUPS =
      List.of(
          "LISTAGG(s, ',') WITHIN GROUP (ORDER BY v DESC, id)",
          "LISTAGG(DISTINCT s, ',') WITHIN GROUP (ORDER BY s)",
          "RANK(5) WITHIN GROUP (ORDER BY v DESC)",
          "DENSE_RANK(2, 'k3') WITHIN GROUP (ORDER BY n, s NULLS LAST)",
          "PERCENT_RANK(4) WITHIN GROUP (ORDER BY n)",
          "CUME_DIST(4.5) WITHIN GROUP (ORDER BY v)");
  private static final List<String> COLUMNS = List.of("g", "n", "v", "s");

  private final Random random;

  AnalyticsGenerator(long seed) {
    this.random = new Random(seed);
  }

  /** Fills the tables {@code a} and {@code b}, whose members are numbers. */
  static void load(Connection connection, int rows) throws SQLException {
    for (String table : List.of("a", "b")) {
      Random random = new Random(table.hashCode());
      String values =
          IntStream.range(0, rows)
              .filter(i -> random.nextInt(5) > 0)
              .mapToObj(i -> "('" + i + "', " + random.nextInt(rows) / 4.0 + ")")
              .collect(Collectors.joining(", "));
      Jdbc.update(connection, "INSERT INTO " + table + " (member, score) VALUES " + values);
    }
  }

  String next() {
    return switch (random.nextInt(10)) {
      case 0, 1, 2, 3 -> window();
      case 4 -> group();
      case 5 -> join();
      case 6 -> oneOf(setOperation(), sort());
      default -> subQuery();
    };
  }

  /**
   * Writes what H2 lacks or answers against the standard: rows with NULLs in IN, and
   * PERCENTILE_DISC.
   */
  String nextForPostgres() {
    String a = table("a", "x");
    String b = table("b", "y");
    return oneOf(
        "SELECT id, (x.n, x.s) "
            + oneOf("IN", "NOT IN")
            + " (SELECT y.n, y.s"
            + subQueryTail()
            + " FROM "
            + a,
        "SELECT x.id, y.id FROM "
            + a
            + " FULL JOIN "
            + b
            + " ON x.@ = y.@".replace("@", oneOf(COLUMNS))
            + oneOf("", " AND " + inequality()),
        "SELECT s, g FROM " + a + oneOf(" INTERSECT ALL", " EXCEPT ALL") + " SELECT s, g FROM " + b,
        "SELECT g, PERCENTILE_DISC(0.3) WITHIN GROUP (ORDER BY "
            + oneOf(COLUMNS)
            + direction()
            + ") FROM "
            + a
            + " GROUP BY g",
        "SELECT id, z.w FROM "
            + a
            + ", LATERAL (SELECT "
            + oneOf("y.id", "MAX(y.id) + x.g")
            + " AS w"
            + subQueryTail()
            + " z");
  }

  String window() {
    String partition = oneOf("", "", "PARTITION BY g ", "PARTITION BY s, g ");
    String unit = oneOf("ROWS", "RANGE", "GROUPS");
    String order = "ORDER BY " + oneOf("v", "n") + direction();
    String total = order + ", id";
    String call =
        switch (random.nextInt(7)) {
          case 0 ->
              oneOf("RANK()", "DENSE_RANK()", "PERCENT_RANK()", "CUME_DIST()")
                  + " OVER ("
                  + partition
                  + order
                  + ")";
          case 1 ->
              oneOf(
                      "ROW_NUMBER()",
                      "NTILE(7)",
                      oneOf("LAG(s)", "LEAD(v, 2)", "LAG(n, 3, -1)") + oneOf("", " IGNORE NULLS"))
                  + " OVER ("
                  + partition
                  + total
                  + ")";
          case 2 ->
              oneOf("FIRST_VALUE(s)", "LAST_VALUE(v)", "NTH_VALUE(n, 2)")
                  + oneOf("", " IGNORE NULLS")
                  + " OVER ("
                  + partition
                  + total
                  + frame("ROWS")
                  + ")";
          default ->
              oneOf(AGGREGATES)
                  + filter()
                  + " OVER ("
                  + partition
                  + oneOf(
                      "",
                      order,
                      (unit.equals("ROWS") ? total : order) + frame(unit),
                      (unit.equals("ROWS") ? total : order) + frame(unit))
                  + ")";
        };
    return "SELECT id, " + call + " FROM " + table("a", "x");
  }

  private String frame(String unit) {
    List<String> bounds =
        List.of(
            "UNBOUNDED PRECEDING",
            offset() + " PRECEDING",
            "CURRENT ROW",
            offset() + " FOLLOWING",
            "UNBOUNDED FOLLOWING");
    int start = random.nextInt(4);
    String end =
        bounds.get(Math.max(1, start + random.nextInt(5 - start))).replaceFirst("^\\d+", offset());
    return " "
        + unit
        + " BETWEEN "
        + bounds.get(start)
        + " AND "
        + end
        + oneOf("", "", "", " EXCLUDE CURRENT ROW", " EXCLUDE GROUP", " EXCLUDE TIES");
  }

  private String offset() {
    return oneOf("0", "1", "2", "5", "600");
  }

  private String group() {
    String keys = oneOf("", "g", "s, g", "v", "id");
    String calls =
        oneOf(AGGREGATES)
            + filter()
            + ", "
            + oneOf(oneOf(AGGREGATES), oneOf(ONLY_FOR_GROUPS))
            + filter();
    return "SELECT "
        + (keys.isEmpty() ? "" : keys + ", ")
        + calls
        + " FROM "
        + table("a", "x")
        + (keys.isEmpty() ? "" : " GROUP BY " + keys);
  }

  private String join() {
    String condition =
        oneOf(
            equality(),
            equality() + " AND " + equality(),
            equality() + " AND " + inequality(),
            inequality());
    return "SELECT x.id, y.id FROM "
        + table("a", "x")
        + oneOf(" JOIN ", " LEFT JOIN ", " RIGHT JOIN ")
        + table("b", "y")
        + " ON "
        + condition
        + oneOf("", "", " WHERE y.member IS NULL", " WHERE x.member IS NULL");
  }

  private String setOperation() {
    String select = "SELECT " + oneOf("", "DISTINCT ") + oneOf("s, g", "v", "n, v") + " FROM ";
    return select
        + table("a", "x")
        + oneOf(" UNION ", " INTERSECT ", " EXCEPT ", " UNION ALL ")
        + select
        + table("b", "y");
  }

  private String sort() {
    return "SELECT id FROM "
        + table("a", "x")
        + " ORDER BY "
        + oneOf(oneOf(COLUMNS), "member", "score * 2")
        + direction()
        + ", id LIMIT "
        + oneOf("1", "9", "150")
        + " OFFSET "
        + oneOf("0", "3");
  }

  private String subQuery() {
    String from = subQueryTail();
    String value =
        switch (random.nextInt(4)) {
          case 0 -> oneOf("", "NOT ") + "EXISTS (SELECT 1" + from;
          case 1 -> "(SELECT " + oneOf("COUNT(*)", "AVG(y.v)", "MAX(y.s)") + from;
          case 2 -> "x.n " + oneOf("IN", "NOT IN") + " (SELECT " + oneOf("y.n", "y.v") + from;

          default ->
              "x.v "
                  + oneOf("< ALL", ">= ALL", "<> ALL", "= ANY", "> ANY", "<> ANY")
                  + " (SELECT y.v"
                  + from;
        };
    return value.startsWith("(SELECT") || random.nextBoolean()
        ? "SELECT id, " + value + " FROM " + table("a", "x")
        : "SELECT id FROM " + table("a", "x") + " WHERE " + value;
  }

  private String subQueryTail() {
    return " FROM "
        + table("b", "y")
        + " WHERE "
        + oneOf(
            equality(),
            equality() + " AND " + inequality(),
            inequality(),
            equality() + " AND y.v > 3",
            "y.v > 3",
            "y.id < 0")
        + ")";
  }

  private String equality() {
    return oneOf(
            "x.@ = y.@",
            "y.@ IS NOT DISTINCT FROM x.@",
            "(x.@ = y.@ OR x.@ IS NULL AND y.@ IS NULL)",
            "x.n = y.v",
            "y.member = x.member",
            "y.score = x.score")
        .replace("@", oneOf(COLUMNS));
  }

  private String inequality() {
    return ("y.@ " + oneOf("<", "<=", ">", ">=", "<>") + " x.@")
        .replace("@", oneOf("v", "s", "score"));
  }

  private String filter() {
    return oneOf("", "", " FILTER (WHERE n > 2)");
  }

  private String direction() {
    return oneOf("", " DESC") + oneOf("", " NULLS FIRST", " NULLS LAST");
  }

  private static String table(String name, String alias) {
    return """
 (SELECT member, score, id, NULLIF(MOD(id, 3), 2) AS g, NULLIF(MOD(id * id, 11), 5) AS n, \
 CASE WHEN MOD(id, 7) > 0 THEN score END AS v, 'k' || CAST(NULLIF(MOD(id, 6), 4) AS VARCHAR) AS s \
 FROM (SELECT member, score, CAST(member AS BIGINT) AS id FROM %s) t) %s\
 """
        .formatted(name, alias);
  }

  private String oneOf(String... choices) {
    return oneOf(List.of(choices));
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
