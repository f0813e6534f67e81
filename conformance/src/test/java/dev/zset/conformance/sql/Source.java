package dev.zset.conformance.sql;

import java.util.Collections;
import java.util.List;

/** A table in a generated FROM, and random conditions and orders over it. */
record Source(Vocabulary words, String table, String alias, boolean leaderboard) {
  static Source any(Vocabulary words, String alias) {
    return among(words, Vocabulary.KEYS, alias);
  }

  /** Picks a set whose scores are fit for arithmetic. */
  static Source plain(Vocabulary words, String alias) {
    return among(words, Vocabulary.PLAIN_KEYS, alias);
  }

  /** Picks a set that H2 can join with itself quickly. */
  static Source small(Vocabulary words, String alias) {
    return among(words, List.of("a", "b", "ties", "tiny"), alias);
  }

  private static Source among(Vocabulary words, List<String> keys, String alias) {
    boolean leaderboard = words.chance(35);
    return new Source(
        words, (leaderboard ? "leaderboards." : "") + words.oneOf(keys), alias, leaderboard);
  }

  String from() {
    return table + " " + alias;
  }

  String column(String name) {
    return alias + "." + name;
  }

  /** Returns a column that is unique and in the set's order or its reverse. */
  String position() {
    return column(leaderboard ? "rev_rank" : "rank");
  }

  String anyRank() {
    return leaderboard && words.chance(50) ? column("place") : position();
  }

  String columns() {
    List<String> all = List.of(column("member"), column("score"), position(), anyRank());
    return words.chance(30)
        ? alias + ".*"
        : words.oneOf(all) + (words.chance(50) ? "" : ", " + words.oneOf(all));
  }

  String where() {
    return words.chance(15) ? "" : " WHERE " + condition(2);
  }

  String condition(int depth) {
    if (depth == 0 || words.chance(45)) {
      return test();
    }
    return words.chance(20)
        ? "NOT (" + condition(depth - 1) + ")"
        : "("
            + condition(depth - 1)
            + words.oneOf(" AND ", " AND ", " OR ")
            + condition(depth - 1)
            + ")";
  }

  String comparison() {
    return words.oneOf(" < ", " <= ", " > ", " >= ", " = ", " <> ");
  }

  private String test() {
    boolean byScore = words.chance(55);
    String number = byScore ? column("score") : anyRank();
    String bound = byScore ? "§S" : "§R";
    String member = column("member");
    String not = words.chance(25) ? " NOT" : "";
    return switch (words.random.nextInt(14)) {
      case 0, 1, 2, 3 -> number + comparison() + bound;
      case 4 -> bound + comparison() + number;
      case 5, 6 -> number + not + " BETWEEN " + bound + " AND " + bound;
      case 7 -> number + not + " IN (" + list(bound) + ")";
      case 8 -> member + not + " IN (" + list("§M") + (words.chance(15) ? ", LOWER('MO'))" : ")");
      case 9 -> member + comparison() + "§M";
      case 10 -> member + not + " LIKE §P";
      case 11 -> rowTest(column("score"), member);
      case 12 -> "(" + column("score") + " = §S AND " + member + comparison() + "§M)";
      default ->
          words.oneOf(
              "MOD(" + position() + ", 3) = 1",
              number + " IS" + not + " NULL",
              "§R" + comparison() + "3",
              "1 = 0",
              member + " = §M");
    };
  }

  /** H2 mixes up the columns of rows that are tested for equality in an OR, or by NOT <>. */
  private String rowTest(String score, String member) {
    String comparison = comparison();
    String row = "(" + score + ", " + member + ")" + comparison + "(";
    if (!comparison.equals(" = ") && !comparison.equals(" <> ")) {
      return row + "§V, §W)";
    }
    String connective = comparison.equals(" = ") ? " AND " : " OR ";
    return "«"
        + row
        + "¦("
        + score
        + comparison
        + "»§V«, ¦"
        + connective
        + member
        + comparison
        + "»§W)";
  }

  private String list(String marker) {
    return String.join(
        ", ", Collections.nCopies(1 + words.random.nextInt(words.chance(90) ? 5 : 30), marker));
  }

  /** Returns an order that leaves no tie. */
  String totalOrder() {
    String unique = words.oneOf(column("member"), position(), position() + " + 1") + direction();
    String first =
        words.oneOf(
            column("score"), column("score"), anyRank(), "LENGTH(" + column("member") + ")");
    return words.chance(25) ? unique : first + direction() + ", " + unique;
  }

  String direction() {
    return words.oneOf("", " DESC");
  }

  String page() {
    return words.oneOf(
        "",
        " LIMIT §N",
        " LIMIT §N",
        " LIMIT §N OFFSET §N",
        " OFFSET §N ROWS",
        " OFFSET §N ROWS FETCH NEXT 3 ROWS ONLY");
  }

  /** Returns a condition that mostly selects one range. */
  String range() {
    return words.oneOf(
        "",
        "",
        " WHERE " + column("score") + comparison() + "§S",
        " WHERE " + column("score") + " BETWEEN §S AND 7",
        " WHERE " + anyRank() + comparison() + "§R",
        where());
  }
}
