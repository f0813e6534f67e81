package dev.zset.conformance.judged;

import dev.zset.conformance.Jdbc;
import dev.zset.sql.internal.catalog.function.Overload;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The terms that others are built from: the table's columns, literals, parameters and words. */
final class Leaves {
  /** Each list's name, and its items. One in quotes is text, and any other is a word. */
  private static final Map<String, List<String>> LISTS = new HashMap<>();

  private final Random random;

  Leaves(Random random) {
    this.random = random;
  }

  static {
    try {
      for (String line : Files.readAllLines(Path.of("src/test/resources/judged/leaves.txt"))) {
        if (!line.startsWith("#") && !line.isEmpty()) {
          List<String> items = List.of(line.split(" ; ", -1));
          LISTS
              .computeIfAbsent(items.get(0), name -> new ArrayList<>())
              .addAll(items.subList(1, items.size()));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Names what a function's parameter is drawn from, where any text would nearly always fail. */
  static String parameter(String function, int index, Overload overload) {
    String type = overload.parameter(index).toString();
    if (!type.equals("VARCHAR")) {
      return type.equals("UNIT") && function.equals("EXTRACT") ? "field" : type;
    }
    return switch (function + "/" + index) {
      case "AT TIME ZONE/1", "TIMEZONE/0" -> "zone";
      case "TO_CHAR/1" ->
          switch (overload.parameter(0).toString()) {
            case "NUMBER" -> "numberPattern";
            case "TIMESTAMP" -> "timePattern";
            default -> "clockPattern";
          };
      case "TO_DATE/0", "TO_TIMESTAMP/0" -> "patterned";
      case "TO_DATE/1", "TO_TIMESTAMP/1" -> "readPattern";
      case "REGEXP_REPLACE/2" -> "replacement";
      case "REGEXP_REPLACE/3" -> "replaceFlags";
      default ->
          index == 0 || !function.matches("REGEXP.*|!?~.?|SUBSTRING")
              ? type
              : index == 1 ? "regex" : "flags";
    };
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  /** Returns an item of a named list, or null if the name is that of a type. */
  Term listed(String name) {
    if (!LISTS.containsKey(name)
        || (Character.isUpperCase(name.charAt(0)) && !name.equals("UNIT"))) {
      return null;
    }
    String item = oneOf(LISTS.get(name));
    return item.startsWith("'") && !name.matches("texts|integers")
        ? Term.constant(Type.VARCHAR, item, unquoted(item))
        : Term.word(item);
  }

  private static String unquoted(String item) {
    return item.substring(1, item.length() - 1).replace("''", "'");
  }

  Object value(Type type) {
    String text = oneOf(LISTS.get(type.name()));
    return switch (type) {
      case BOOLEAN -> Boolean.valueOf(text);
      case SMALLINT, INTEGER -> Integer.valueOf(text);
      case BIGINT -> Long.valueOf(text);
      case DECIMAL -> new BigDecimal(text);
      case REAL -> Float.valueOf(text);
      case DOUBLE ->
          chance(40) ? (random.nextInt(20_001) - 5000) / 100.0 : Double.parseDouble(text);
      case VARBINARY -> new Type.Bytes(unquoted(text));
      case DATE -> LocalDate.parse(text).plusDays(chance(40) ? random.nextInt(800) : 0);
      case TIME -> LocalTime.parse(text);
      case TIMESTAMP ->
          LocalDateTime.parse(text).plusMinutes(chance(40) ? random.nextInt(1_000_000) : 0);
      case ARRAY -> List.of(unquoted(text).split(",", -1));
      default -> unquoted(text);
    };
  }

  /** Returns a value as a user would write it, or as a NULL, or bound to a parameter. */
  Term literal(Type type) {
    if (chance(4)) {
      return Term.constant(type == Type.DAYS ? Type.INTERVAL : type, type.literal(null), null);
    }
    Object value = value(type);
    if (chance(25)
        && EnumSet.of(
                Type.BOOLEAN,
                Type.INTEGER,
                Type.BIGINT,
                Type.DOUBLE,
                Type.VARCHAR,
                Type.DATE,
                Type.TIME,
                Type.TIMESTAMP)
            .contains(type)) {
      return new Term(type, "?", List.of(value), Collections.nCopies(Term.ROWS, value), 0);
    }
    String sql =
        switch (type) {
          case BOOLEAN, INTEGER, DECIMAL -> "(" + value + ")";
          case VARCHAR -> "'" + value.toString().replace("'", "''") + "'";
          case DATE, TIME, TIMESTAMP -> type + " '" + value + "'";
          case DAYS, INTERVAL -> "INTERVAL '" + value + "'";
          default -> type.literal(value);
        };
    return Term.constant(type, sql, value);
  }

  /** Replaces the table {@code t} with new rows, and returns its columns. */
  List<Term> fillTable(Connection ours) throws SQLException {
    Map<String, Double> entries = new HashMap<>();
    while (entries.size() < Term.ROWS) {
      double score =
          chance(50) ? 1.7e9 + random.nextInt(400_000_000) / 4.0 : (Double) value(Type.DOUBLE);
      entries.put((String) value(Type.VARCHAR), Double.isNaN(score) ? 0 : score);
    }
    Jdbc.run(ours, "DEL t");
    try (PreparedStatement add = ours.prepareStatement("ZADD t ? ?")) {
      for (Map.Entry<String, Double> entry : entries.entrySet()) {
        add.setDouble(1, entry.getValue());
        add.setString(2, entry.getKey());
        add.execute();
      }
    }
    List<Term> columns = new ArrayList<>();
    for (Map.Entry<String, Type> column :
        List.of(
            Map.entry("member", Type.VARCHAR),
            Map.entry("score", Type.DOUBLE),
            Map.entry("rank", Type.BIGINT))) {
      List<Object> values =
          Outcome.of(ours, "SELECT " + column.getKey() + " FROM t ORDER BY rank", List.of())
              .cells();
      columns.add(new Term(column.getValue(), column.getKey(), List.of(), values, 0));
    }
    return columns;
  }

  /** Returns a term with another value of a type in each row. */
  Term varying(Type type) {
    List<Term> choices =
        Stream.generate(() -> literal(type))
            .filter(term -> term.type() == type)
            .limit(Term.ROWS)
            .toList();
    List<Object> values = choices.stream().map(term -> term.values().get(0)).toList();
    // A CASE gives every decimal the places of the longest, and a NULL one is written with three.
    int places =
        values.stream()
            .mapToInt(value -> value instanceof BigDecimal decimal ? decimal.scale() : 3)
            .max()
            .orElseThrow();
    String sql =
        IntStream.range(0, Term.ROWS)
            .mapToObj(row -> " WHEN " + row + " THEN " + choices.get(row).sql())
            .collect(Collectors.joining("", "CASE rank", " END"));
    return new Term(
        type,
        sql,
        choices.stream().flatMap(term -> term.arguments().stream()).toList(),
        values.stream()
            .map(value -> value instanceof BigDecimal decimal ? decimal.setScale(places) : value)
            .toList(),
        1);
  }
}
