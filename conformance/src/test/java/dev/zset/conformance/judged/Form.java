package dev.zset.conformance.judged;

import dev.zset.sql.internal.catalog.function.FunctionDefinition;
import dev.zset.sql.internal.catalog.function.FunctionTable;
import dev.zset.sql.internal.catalog.function.Overload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A way to make a term of others: an overload of the function table, or a piece of SQL's syntax.
 *
 * @param template its text, with $1 for the first argument
 * @param parameters the names of {@link ValueType}s, or of lists of words in {@link Leaves}
 * @param result the name of a type, which matters only where JDBC cannot tell it
 */
record Form(String name, String template, List<String> parameters, String result) {
  /** Redis judges these, in tests of their own. */
  private static final Set<String> NOT_SQL = Set.of("Other keys", "Places", "JSON");

  private static final Map<String, String> OWN_SYNTAX =
      Map.of(
          "DATE_TRUNC/2",
          "DATE_TRUNC($2, $1)",
          "EXTRACT/2",
          "EXTRACT($2 FROM $1)",
          "DATE_BIN/3",
          "DATE_BIN($2, $1, $3)",
          "DATEDIFF/3",
          "DATEDIFF($3, $1, $2)",
          "OVERLAY/3",
          "OVERLAY($1 PLACING $2 FROM $3)",
          "OVERLAY/4",
          "OVERLAY($1 PLACING $2 FROM $3 FOR $4)");

  /** A name, the template, and its parameters. */
  private static final String SYNTAX =
      """
      ARITHMETIC ; ($1 $2 $3) ; NUMBER sign NUMBER
      NEGATE ; (- $1) ; NUMBER
      NEGATE ; (- $1) ; INTERVAL
      MOD ; MOD($1, $2) ; NUMBER NUMBER
      COMPARE ; ($1 $2 $3) ; ANY comparison ANY
      BETWEEN ; ($1 BETWEEN $2 AND $3) ; ANY ANY ANY
      IN ; ($1 IN ($2, $3)) ; ANY ANY ANY
      IN ; ($1 NOT IN ($2, $3)) ; ANY ANY ANY
      QUANTIFIED ; ($1 $2 $3 (ARRAY[$4, $5])) ; ANY inequality quantifier ANY ANY
      QUOTED ; ($1 $2 $3 ($4)) ; VARCHAR inequality quantifier texts
      QUOTED ; ($1 $2 $3 ($4)) ; WHOLE inequality quantifier integers
      ELEMENT ; ($1)[$2] ; ARRAY INTEGER
      IS ; ($1 IS NULL) ; ANY
      LOGIC ; ($1 AND NOT $2) ; BOOLEAN BOOLEAN
      LOGIC ; ($1 OR $2 IS NOT TRUE) ; BOOLEAN BOOLEAN
      CASE ; CASE WHEN $3 THEN $1 ELSE $2 END ; ANY ANY BOOLEAN
      IF ; IF($3, $1, $2) ; ANY ANY BOOLEAN
      NVL2 ; NVL2($3, $1, $2) ; ANY ANY NUMBER
      DECODE ; DECODE($3, $4, $1, $2) ; ANY ANY NUMBER NUMBER
      COALESCE ; COALESCE($1, $2) ; ANY ANY
      COALESCE ; COALESCE($1, '7') ; WHOLE
      COALESCE ; CASE WHEN $2 THEN $1 ELSE '2025-03-09' END ; TIMESTAMP BOOLEAN
      COALESCE ; COALESCE($1, '1 day') ; INTERVAL
      IFNULL ; IFNULL($1, $2) ; ANY ANY
      NULLIF ; NULLIF($1, $2) ; ANY ANY
      LIKE ; ($1 LIKE $2) ; VARCHAR like
      ILIKE ; ($1 NOT ILIKE $2) ; VARCHAR like
      SIMILAR ; ($1 SIMILAR TO $2) ; VARCHAR similar
      TRIM ; TRIM($3 $2 FROM $1) ; VARCHAR VARCHAR side
      DATEADD ; DATEADD($3, $2, $1) ; TIMESTAMP INTEGER UNIT
      OVERLAPS ; (($1, $2) OVERLAPS ($3, $4)) ; TIMESTAMP TIMESTAMP TIMESTAMP TIMESTAMP
      CAST ; CAST($1 AS $2) ; NUMBER numericType
      CAST ; CAST($1 AS $2) ; BOOLEAN numericType
      CAST ; CAST($1 AS $2) ; numeral numericType
      CAST ; CAST($1 AS $2) ; TIMESTAMP timeType
      CAST ; CAST($1 AS $2) ; timeText timeType
      CAST ; CAST($1 AS $2) ; ANY textType
      CAST ; CAST($1 AS BOOLEAN) ; NUMBER
      CAST ; CAST($1 AS BOOLEAN) ; truth
      NUMERIC ; ($1)::numeric ; NUMBER
      INTERVAL ; ($1)::interval ; intervalText
      """;

  static List<Form> all() {
    List<Form> forms = new ArrayList<>();
    FunctionTable.GROUPS.stream()
        .filter(group -> !NOT_SQL.contains(group.title()))
        .flatMap(group -> group.rows().stream())
        .filter(
            row ->
                row.isDeterministic()
                    && !row.returnsArray()
                    && !FunctionTable.isKeyword(row.name()))
        .forEach(
            row ->
                row.overloads().stream()
                    .filter(overload -> !overload.parameters().isEmpty())
                    .forEach(overload -> forms.add(of(row, overload))));
    for (String line : SYNTAX.lines().toList()) {
      String[] parts = line.split(" ; ", -1);
      List<String> parameters = List.of(parts[2].split(" ", -1));
      // An operator stands for several functions, so it is chosen more often.
      forms.addAll(
          Collections.nCopies(
              parts[0].matches("ARITHMETIC|COMPARE|CAST") ? 5 : 1,
              new Form(
                  parts[0],
                  parts[1],
                  parameters,
                  parts[0].matches("INTERVAL")
                      ? "INTERVAL"
                      : parts[0].matches("NEGATE|CASE|IF|NVL2|DECODE|COALESCE|IFNULL|NULLIF")
                          ? "ANY"
                          : "")));
    }
    return forms;
  }

  private static Form of(FunctionDefinition row, Overload overload) {
    int count = overload.parameters().size() + (overload.variadic() ? 2 : 0);
    List<String> parameters =
        IntStream.range(0, count).mapToObj(i -> Leaves.parameter(row.name(), i, overload)).toList();
    String template =
        row.isInfix()
            ? "($1 " + row.name() + " $2)"
            : IntStream.rangeClosed(1, count)
                .mapToObj(i -> "$" + i)
                .collect(Collectors.joining(", ", row.name() + "(", ")"));
    return new Form(
        row.name(),
        OWN_SYNTAX.getOrDefault(row.name() + "/" + count, template),
        parameters,
        overload.result().toString());
  }

  /** Puts texts in place of a template's $1, $2 and so on. */
  static String fill(String template, IntFunction<String> argument) {
    return Pattern.compile("\\$(\\d)")
        .matcher(template)
        .replaceAll(
            place ->
                Matcher.quoteReplacement(argument.apply(Integer.parseInt(place.group(1)) - 1)));
  }
}
