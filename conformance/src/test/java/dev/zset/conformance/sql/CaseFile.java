package dev.zset.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A script of statements and their right results, from {@code resources/cases}.
 *
 * <pre>
 * &gt; statement   runs it; with nothing below, it only has to succeed
 * a|1           a row, in order; numbers compare by value
 * (none)        no rows
 * = 2           the update count
 * ! 23505       an SQLException whose state starts with this
 * ~ text        the result contains this text
 * </pre>
 */
public record CaseFile(String name, List<Step> steps) {
  /** One statement, and the lines below it. */
  public record Step(String statement, List<String> expected) {
    public void run(Connection connection) throws SQLException {
      String first = expected.isEmpty() ? "" : expected.get(0);
      try (Statement running = connection.createStatement()) {
        if (first.startsWith("! ")) {
          SQLException thrown =
              catchThrowableOfType(SQLException.class, () -> running.execute(statement));
          assertThat((Throwable) thrown).as(statement).isNotNull();
          assertThat(thrown.getSQLState()).as(statement).startsWith(first.substring(2));
        } else if (!running.execute(statement)) {
          assertThat(expected)
              .as(statement)
              .isIn(List.of(), List.of("= " + running.getUpdateCount()));
        } else if (first.startsWith("~ ")) {
          assertThat(ResultRows.of(running.getResultSet()).toString())
              .as(statement)
              .contains(first.substring(2));
        } else if (!expected.isEmpty()) {
          List<String> rows =
              ResultRows.of(running.getResultSet()).stream()
                  .map(row -> canonical(row.stream().map(String::valueOf)))
                  .toList();
          assertThat(rows)
              .as(statement)
              .isEqualTo(
                  first.equals("(none)")
                      ? List.of()
                      : expected.stream()
                          .map(line -> canonical(Stream.of(line.split("\\|", -1))))
                          .toList());
        }
      }
    }

    private static String canonical(Stream<String> cells) {
      return cells
          .map(
              cell ->
                  cell.matches("-?[0-9.]+(E-?[0-9]+)?")
                      ? Double.toString(Double.parseDouble(cell))
                      : cell)
          .collect(Collectors.joining("|"));
    }
  }

  public static List<CaseFile> all() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases"))) {
      List<CaseFile> cases = new ArrayList<>();
      for (Path file : files.sorted().toList()) {
        cases.add(parse(file.getFileName().toString(), Files.readAllLines(file)));
      }
      return cases;
    }
  }

  private static CaseFile parse(String name, List<String> lines) {
    List<Step> steps = new ArrayList<>();
    for (String line : lines) {
      if (line.startsWith("> ")) {
        steps.add(new Step(line.substring(2), new ArrayList<>()));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        steps.get(steps.size() - 1).expected().add(line);
      }
    }
    return new CaseFile(name, steps);
  }

  /** Runs the script on a connection to an empty store. */
  public void run(Connection connection) throws SQLException {
    for (Step step : steps) {
      step.run(connection);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
