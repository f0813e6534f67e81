package dev.zset.conformance.judged;

import java.sql.Connection;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Builds queries recursively over confirmed terms, and runs each on both judges. We get the terms'
 * expressions over a sorted set, where the optimizer can reach them, and the judges get their
 * values.
 */
final class RelationGenerator {
  private static final String SOURCE = "§";

  /** A query whose columns are c0, c1 and so on. */
  private record Relation(String sql, List<Type> columns) {}

  /** An item of a select list. */
  private record Item(String sql, Type type) {}

  private final Databases databases;
  private final Leaves leaves;
  private final TermGenerator terms;
  private List<Term> source = List.of();
  private boolean onlyPostgres;
  private int aliases;

  RelationGenerator(Databases databases, Leaves leaves, TermGenerator terms) {
    this.databases = databases;
    this.leaves = leaves;
    this.terms = terms;
  }

  Verdict next() {
    source =
        Stream.concat(
                Stream.of(Type.BOOLEAN),
                Stream.generate(() -> leaves.oneOf(leaves.oneOf(Type.FAMILIES))).limit(3))
            .map(terms::any)
            .toList();
    // H2's INTERSECT loses equal binary strings.
    onlyPostgres =
        source.stream().anyMatch(term -> term.type().isInterval() || term.type() == Type.VARBINARY);
    aliases = 0;
    Relation query = relation(leaves.oneOf(List.of(1, 2, 2, 3)));
    String sql = "SELECT * FROM (" + query.sql + ") q ORDER BY " + order(query);
    List<Object> bound = new ArrayList<>();
    sql.chars()
        .filter(c -> c == SOURCE.charAt(0))
        .forEach(use -> source.forEach(term -> bound.addAll(term.arguments())));
    String ourSql =
        sql.replace(
            SOURCE,
            select(
                    source.stream().map(term -> new Item(term.sql(), term.type())).toList(),
                    "FROM t")
                .sql);
    Outcome ours = Outcome.of(databases.ours(), ourSql, bound);
    String theirSql =
        sql.replace(
            SOURCE,
            IntStream.range(0, Term.ROWS)
                .mapToObj(
                    row ->
                        source.stream()
                            .map(term -> term.literal(row))
                            .collect(Collectors.joining(", ", "(", ")")))
                .collect(
                    Collectors.joining(", ", "SELECT * FROM (VALUES ", ") v (c0, c1, c2, c3)")));
    for (Connection judge :
        // H2 finds "= ALL" of no rows false.
        onlyPostgres || sql.contains(" = ALL ")
            ? List.of(databases.postgres())
            : List.of(databases.h2(), databases.postgres())) {
      Outcome theirs = databases.ask(judge, theirSql);
      if (ours.failed() || !ours.agreesWith(theirs, false)) {
        return Verdict.differs(
            "QUERY(%s)%n  ours %s%n  %s %s%n  as   %s%n  in   %s %s"
                .formatted(
                    query.columns,
                    ours,
                    judge.equals(databases.h2()) ? "H2  " : "PG  ",
                    theirs,
                    theirSql,
                    ourSql,
                    bound));
      }
    }
    return Verdict.AGREES;
  }

  private Relation relation(int depth) {
    if (depth == 0) {
      return new Relation(SOURCE, source.stream().map(Term::type).toList());
    }
    Relation input = relation(depth - 1);
    String alias = "r" + aliases++;
    String from = "FROM (" + input.sql + ") " + alias;
    List<Item> all = columns(input, alias);
    Item key = leaves.oneOf(all);
    Item other = leaves.oneOf(all);
    return switch (leaves.oneOf(
        List.of(
            "filter",
            "filter",
            "page",
            "distinct",
            "group",
            "group",
            "window",
            "join",
            "set",
            "scalar",
            "with"))) {
      case "filter" -> select(all, from + " WHERE " + condition(key, depth));
      case "page" ->
          select(
              all,
              from
                  + " ORDER BY "
                  + order(input)
                  + " LIMIT "
                  + leaves.oneOf(List.of(1, 3, 5))
                  + " OFFSET "
                  + leaves.oneOf(List.of(0, 0, 1, 2)));
      case "distinct" ->
          new Relation(
              select(List.of(key, other), from).sql.replaceFirst("SELECT", "SELECT DISTINCT"),
              List.of(key.type, other.type));
      case "group" ->
          select(
              List.of(key, aggregate(other, ""), aggregate(leaves.oneOf(all), "")),
              from + " GROUP BY " + key.sql);
      case "window" -> select(List.of(key, other, window(key, other)), from);
      case "join" -> join(from, key, other, depth);
      case "set" -> setOperation(select(List.of(key), from), key.type, depth);
      case "scalar" -> scalar(from, key, depth);
      default ->
          new Relation(
              "WITH w"
                  + alias
                  + " AS ("
                  + input.sql
                  + ") "
                  + select(all, "FROM w" + alias + " " + alias).sql,
              input.columns);
    };
  }

  private static List<Item> columns(Relation relation, String alias) {
    return IntStream.range(0, relation.columns.size())
        .mapToObj(i -> new Item(alias + ".c" + i, relation.columns.get(i)))
        .toList();
  }

  private static Relation select(List<Item> items, String rest) {
    return new Relation(
        IntStream.range(0, items.size())
            .mapToObj(i -> items.get(i).sql + " AS c" + i)
            .collect(Collectors.joining(", ", "SELECT ", " " + rest)),
        items.stream().map(Item::type).toList());
  }

  /** Sorts by every column, and says where NULLs go, since the judges differ in that. */
  private String order(Relation relation) {
    int first = leaves.oneOf(IntStream.range(0, relation.columns.size()).boxed().toList());
    return IntStream.range(0, relation.columns.size())
        .mapToObj(i -> ((first + i) % relation.columns.size() + 1) + direction())
        .collect(Collectors.joining(", "));
  }

  private String direction() {
    return leaves.oneOf(List.of("", " DESC"))
        + leaves.oneOf(List.of(" NULLS FIRST", " NULLS LAST"));
  }

  private String comparison() {
    return leaves.oneOf(List.of(" = ", " = ", " <> ", " < ", " <= ", " > ", " >= "));
  }

  /**
   * Returns another query's column of a type, with its FROM, or failing that the values of a series
   * or NULL.
   */
  private Map.Entry<Item, String> partner(Type type, int depth) {
    Relation relation = relation(depth - 1);
    String alias = "r" + aliases++;
    if (type == Type.INTEGER && leaves.chance(30)) {
      onlyPostgres = true;
      return Map.entry(
          new Item(alias, type),
          "GENERATE_SERIES(" + leaves.oneOf(List.of("0, 5", "9, -3, -4", "2, 1")) + ") " + alias);
    }
    Item column =
        columns(relation, alias).stream()
            .filter(item -> item.type == type)
            .findFirst()
            .orElse(new Item(type.literal(null), type));
    return Map.entry(column, "(" + relation.sql + ") " + alias);
  }

  private String condition(Item column, int depth) {
    List<Object> known =
        source.stream()
            .filter(term -> term.type() == column.type)
            .flatMap(term -> term.values().stream())
            .toList();
    String constant =
        column.type.literal(known.isEmpty() ? leaves.value(column.type) : leaves.oneOf(known));
    if (leaves.chance(55)) {
      String test = column.sql + (leaves.chance(15) ? " IS NULL" : comparison() + constant);
      return leaves.chance(25)
          ? "NOT (" + test + leaves.oneOf(List.of(" AND ", " OR ")) + condition(column, depth) + ")"
          : test;
    }
    Map.Entry<Item, String> partner = partner(column.type, depth);
    String query = "SELECT " + partner.getKey().sql + " FROM " + partner.getValue();
    return leaves.oneOf(
        List.of(
            column.sql + " IN (" + query + ")",
            column.sql + " NOT IN (" + query + ")",
            column.sql + comparison() + leaves.oneOf(List.of("ANY", "ALL")) + " (" + query + ")",
            "EXISTS ("
                + query
                + " WHERE "
                + partner.getKey().sql
                + comparison()
                + column.sql
                + ")"));
  }

  private Item aggregate(Item column, String over) {
    boolean ordered = column.type != Type.BOOLEAN && column.type != Type.VARBINARY;
    if (leaves.chance(30)
        && EnumSet.of(Type.SMALLINT, Type.INTEGER, Type.DECIMAL).contains(column.type)) {
      return new Item(
          "SUM(" + column.sql + ")" + over,
          column.type == Type.DECIMAL ? Type.DECIMAL : Type.BIGINT);
    } else if (leaves.chance(65) && (ordered || column.type == Type.BOOLEAN)) {
      return new Item(
          leaves.oneOf(ordered ? List.of("MIN(", "MAX(") : List.of("BOOL_AND(", "BOOL_OR("))
              + column.sql
              + ")"
              + over,
          column.type);
    }
    return new Item(
        "COUNT("
            + (over.isEmpty() && leaves.chance(50) ? "DISTINCT " : "")
            + column.sql
            + ")"
            + over,
        Type.BIGINT);
  }

  private Item window(Item key, Item other) {
    String over =
        " OVER ("
            + (leaves.chance(40) ? "PARTITION BY " + other.sql : "")
            + " ORDER BY "
            + key.sql
            + direction()
            + ")";
    return leaves.chance(40)
        ? new Item(leaves.oneOf(List.of("RANK()", "DENSE_RANK()")) + over, Type.BIGINT)
        : aggregate(other, over);
  }

  private Relation join(String from, Item key, Item other, int depth) {
    Map.Entry<Item, String> partner = partner(key.type, depth);
    return select(
        List.of(key, other, partner.getKey()),
        from
            + leaves.oneOf(List.of(" JOIN ", " LEFT JOIN ", " RIGHT JOIN "))
            + partner.getValue()
            + " ON "
            + key.sql
            + comparison()
            + partner.getKey().sql);
  }

  private Relation setOperation(Relation left, Type type, int depth) {
    Map.Entry<Item, String> partner = partner(type, depth);
    return new Relation(
        left.sql
            + leaves.oneOf(List.of(" UNION ", " UNION ALL ", " INTERSECT ", " EXCEPT "))
            + select(List.of(partner.getKey()), "FROM " + partner.getValue()).sql,
        left.columns);
  }

  private Relation scalar(String from, Item key, int depth) {
    Map.Entry<Item, String> partner = partner(key.type, depth);
    return select(
        List.of(
            key,
            new Item(
                "(SELECT COUNT(*) FROM "
                    + partner.getValue()
                    + " WHERE "
                    + partner.getKey().sql
                    + comparison()
                    + key.sql
                    + ")",
                Type.BIGINT)),
        from);
  }
}
