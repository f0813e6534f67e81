package dev.zset.conformance.judged;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Builds ever deeper expressions from those already confirmed, and has each judged.
 *
 * <p>We evaluate the whole expression over a sorted set. The judge evaluates only its outermost
 * call, on the values that its arguments are known to have. So each call gets the judge that the
 * rule gives it, H2 if H2 accepts it and else PostgreSQL, and one expression can mix both dialects.
 */
final class TermGenerator {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_LENGTH = 1500;
  private static final int MAX_VALUE_LENGTH = 400;

  private final Databases databases;
  private final Leaves leaves;
  private final List<Form> forms = Form.all();
  private final Differences listed = new Differences();
  private final Map<Type, List<Term>> confirmed = new EnumMap<>(Type.class);
  private final Set<Form> neverConfirmed = new HashSet<>(forms);
  private int turn;

  TermGenerator(Databases databases, Leaves leaves) throws IOException {
    this.databases = databases;
    this.leaves = leaves;
  }

  /** Starts again from the columns of a new table. */
  void reset() throws SQLException {
    confirmed.clear();
    List<Term> columns = leaves.fillTable(databases.ours());
    Collections.nCopies(3, columns).forEach(again -> again.forEach(this::keep));
    EnumSet.complementOf(EnumSet.of(Type.WORD, Type.ARRAY))
        .forEach(type -> keep(leaves.varying(type)));
  }

  List<Form> neverConfirmed() {
    return forms.stream().filter(neverConfirmed::contains).toList();
  }

  private void keep(Term term) {
    confirmed.computeIfAbsent(term.type(), type -> new ArrayList<>()).add(term);
  }

  Term any(Type type) {
    return confirmed.containsKey(type) && leaves.chance(60)
        ? leaves.oneOf(confirmed.get(type))
        : leaves.literal(type);
  }

  private Term argument(String parameter, List<Type> family) {
    Term listedItem = leaves.listed(parameter);
    if (listedItem != null) {
      return listedItem;
    } else if (parameter.matches("INTEGER|BIGINT") && leaves.chance(65)) {
      int count = leaves.oneOf(List.of(1, 1, 1, 2, 2, 3, 5, 0));
      return Term.constant(Type.INTEGER, Integer.toString(count), count);
    }
    return any(
        leaves.oneOf(
            switch (parameter) {
              case "ANY" -> family;
              case "NUMBER", "DOUBLE" -> Type.NUMBERS;
              case "WHOLE" -> Type.WHOLE;
              case "INTEGER", "BIGINT" -> List.of(Type.INTEGER);
              case "TIMESTAMP" ->
                  List.of(Type.TIMESTAMP, Type.TIMESTAMP, Type.TIMESTAMP, Type.DATE);
              case "INTERVAL" -> List.of(Type.INTERVAL, Type.INTERVAL, Type.DAYS);
              default -> List.of(Type.valueOf(parameter));
            }));
  }

  /** Takes the forms in turn, so that a short run sees each. */
  Verdict next() {
    return next(forms.get(turn++ % forms.size()));
  }

  Verdict next(Form form) {
    List<Type> family = leaves.oneOf(Type.FAMILIES);
    List<Term> arguments =
        form.parameters().stream().map(parameter -> argument(parameter, family)).toList();
    List<Object> bound = new ArrayList<>();
    String sql =
        Form.fill(
            form.template(),
            i -> {
              bound.addAll(arguments.get(i).arguments());
              return arguments.get(i).sql();
            });
    Outcome ours =
        Outcome.of(databases.ours(), "SELECT " + sql + " AS x FROM t ORDER BY rank", bound);
    if (ours.failed() && !ours.failure().getSQLState().matches("22.*|54000|42000")) {
      return Verdict.differs(sql + " fails as " + ours);
    } else if (!ours.firstNullable() && ours.cells().stream().anyMatch(Objects::isNull)) {
      return Verdict.differs(sql + " is NULL, but is said never to be");
    }
    Differences.Ruling ruling = listed.on(form, arguments);
    if (ruling.unjudged() || (ours.failed() && ours.failure().getSQLState().equals("54000"))) {
      return Verdict.UNJUDGED;
    }
    Outcome h2 = ruling.h2() == null ? null : ask(databases.h2(), ruling.h2(), arguments, ruling);
    Outcome judge =
        h2 != null
                && (!h2.failed() || (ours.failed() && h2.failure().getSQLState().startsWith("22")))
            ? h2
            : ask(databases.postgres(), ruling.postgres(), arguments, ruling);
    if (!ours.agreesWith(judge, ruling.close())) {
      return Verdict.differs(
          "%s%n  on   %s%n  ours %s%n  H2   %s%n  %s%n  in   %s %s"
              .formatted(
                  Differences.signature(form, arguments),
                  arguments.stream().map(Term::values).toList(),
                  ours,
                  h2,
                  judge.equals(h2) ? "" : "PG   " + judge,
                  sql,
                  bound));
    } else if (ours.failed()) {
      return Verdict.BOTH_REFUSE;
    }
    neverConfirmed.remove(form);
    Type type = typeOf(form, arguments, ours);
    int depth = 1 + arguments.stream().mapToInt(Term::depth).max().orElse(0);
    String shown = ours.cells().toString();
    // PostgreSQL cannot be sent a NUL.
    if (depth < MAX_DEPTH
        && !shown.contains("\0")
        && sql.length() < MAX_LENGTH
        && shown.length() < MAX_VALUE_LENGTH) {
      keep(new Term(type, sql, bound, (type == Type.ARRAY ? judge : ours).cells(), depth));
    }
    return Verdict.AGREES;
  }

  private Outcome ask(
      Connection judge, String template, List<Term> arguments, Differences.Ruling ruling) {
    return databases.ask(
        judge,
        IntStream.range(0, Term.ROWS)
            .mapToObj(
                row ->
                    Form.fill(
                        template,
                        i -> {
                          Term argument = arguments.get(i);
                          return ruling.asDoubles() && Type.NUMBERS.contains(argument.type())
                              ? "CAST(" + argument.literal(row) + " AS DOUBLE PRECISION)"
                              : argument.literal(row);
                        }))
            .collect(Collectors.joining(", ", "SELECT ", "")));
  }

  /** JDBC shows intervals and arrays as text, so their type is worked out from the form. */
  private static Type typeOf(Form form, List<Term> arguments, Outcome ours) {
    if (!ours.firstType().equals("VARCHAR")) {
      return Type.valueOf(ours.firstType());
    } else if (form.result().equals("ARRAY")) {
      return Type.ARRAY;
    } else if (!form.result().matches("INTERVAL|DAYS")
        && !(form.result().equals("ANY") && arguments.get(0).type().isInterval())) {
      return Type.VARCHAR;
    }

    return Type.INTERVAL;
  }
}
