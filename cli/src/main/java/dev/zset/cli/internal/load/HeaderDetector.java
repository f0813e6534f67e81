package dev.zset.cli.internal.load;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Finds the delimiter, the header and the two columns in the start of a file.
 *
 * <p>A row that names both columns settles all three at once, and whatever is above it is a title.
 * Failing that, the delimiter is the one that gives the most rows of one width, and the table
 * starts at the first such row. Columns are guessed from their contents only when there are just
 * two.
 */
final class HeaderDetector {
  /** Commas come last, as they also occur in the numbers and names of files with other marks. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private record Reading(char delimiter, List<Row> rows) {
    /** Counts the rows that have the most common number of fields, if that is two or more. */
    long regularity() {
      return rows.stream()
          .filter(row -> row.usedSize() > 1)
          .collect(groupingBy(Row::size, counting()))
          .values()
          .stream()
          .reduce(0L, Math::max);
    }
  }

  private final String name;
  private final ImportOptions options;
  private final ColumnSelector member;
  private final ColumnSelector score;

  HeaderDetector(String name, ImportOptions options) {
    this.name = name;
    this.options = options;
    this.member = ColumnSelector.member(options.member);
    this.score = ColumnSelector.score(options.score);
  }

  ColumnMapping find(String head) throws IOException {
    List<Reading> readings = new ArrayList<>();
    for (char delimiter : options.delimiter == null ? DELIMITERS : List.of(options.delimiter)) {
      readings.add(new Reading(delimiter, Rows.sample(head, delimiter, options)));
    }
    if (readings.stream().anyMatch(reading -> reading.rows().isEmpty())) {
      throw new CliException(name + " is empty.");
    }
    readings.sort(Comparator.comparingLong(Reading::regularity).reversed());
    return byNames(readings, ColumnSelector::isNamedIn)
        .or(() -> byNames(readings, (choice, row) -> choice.position() < 0 && has(choice, row)))
        .orElseGet(() -> byShape(readings.get(0)));
  }

  private Optional<ColumnMapping> byNames(
      List<Reading> readings, BiPredicate<ColumnSelector, Row> fits) {
    if (options.noHeader) {
      return Optional.empty();
    }
    for (Reading reading : readings) {
      for (Row row : reading.rows()) {
        if (fits.test(member, row) && fits.test(score, row)) {
          return Optional.of(layout(reading, row, true, only(member, row), only(score, row)));
        }
      }
    }
    return Optional.empty();
  }

  private ColumnMapping byShape(Reading reading) {
    List<Row> table = reading.rows().stream().dropWhile(row -> row.usedSize() < 2).toList();
    if (table.isEmpty()) {
      throw new CliException(
          name + " has one column, and members need scores. If it has more, use --delimiter.");
    }
    Row top = table.get(0);
    if (options.noHeader || startsWithData(top)) {
      int scores = position(score, member.position() == 1 ? 0 : 1);
      return layout(reading, top, false, position(member, scores == 0 ? 1 : 0), scores);
    }
    Optional<ColumnMapping> guess =
        top.usedSize() == 2 && table.size() > 1
            ? ofTwoColumns(reading, top, table.get(1))
            : Optional.empty();
    return guess.orElseGet(() -> layout(reading, top, true, only(member, top), only(score, top)));
  }

  /** Of two columns, the scores are those that are not the members, or the only numbers. */
  private Optional<ColumnMapping> ofTwoColumns(Reading reading, Row header, Row firstData) {
    if (has(member, header)) {
      int members = only(member, header);
      return options.score == null && !has(score, header) && members < 2
          ? Optional.of(layout(reading, header, true, members, 1 - members))
          : Optional.empty();
    }
    List<Integer> numeric = numericColumns(firstData);
    boolean agrees =
        has(score, header)
            ? numeric.equals(score.candidates(header))
            : options.score == null && numericColumns(header).isEmpty();
    return options.member == null && numeric.size() == 1 && agrees
        ? Optional.of(layout(reading, header, true, 1 - numeric.get(0), numeric.get(0)))
        : Optional.empty();
  }

  /** A header has no number where the scores are, unless it names the members. */
  private boolean startsWithData(Row top) {
    if (score.position() >= 0) {
      return member.position() >= 0 && ScoreParser.isScoreLike(top.text(score.position()));
    }
    return options.score == null
        && options.member == null
        && top.usedSize() == 2
        && !has(member, top)
        && numericColumns(top).equals(List.of(1));
  }

  private static List<Integer> numericColumns(Row row) {
    return IntStream.of(0, 1).filter(i -> ScoreParser.isScoreLike(row.text(i))).boxed().toList();
  }

  private static boolean has(ColumnSelector choice, Row header) {
    return !choice.candidates(header).isEmpty();
  }

  private static int position(ColumnSelector choice, int fallback) {
    if (choice.flag() != null && choice.position() < 0) {
      throw new CliException("With --no-header, --" + choice.role() + " takes a column's number.");
    }
    return choice.flag() == null ? fallback : choice.position();
  }

  private int only(ColumnSelector choice, Row header) {
    List<Integer> candidates = choice.candidates(header);
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    String problem;
    if (!candidates.isEmpty()) {
      problem = "more than one column could hold the " + choice.role() + "s";
    } else if (choice.flag() == null) {
      problem = "no column is named " + choice.role();
    } else {
      problem = "there is no column " + Display.quote(choice.flag());
    }
    String columns =
        IntStream.range(0, header.usedSize())
            .mapToObj(i -> (i + 1) + " " + Display.quote(header.text(i)))
            .collect(joining(", "));
    throw new CliException(
        ("%s, line %s: %s. The columns are %s.\nChoose by name or number with --member and --score."
                + " If this line is not the header, use --skip-lines or --no-header.")
            .formatted(name, header.line(), problem, columns));
  }

  private static ColumnMapping layout(
      Reading reading, Row top, boolean header, int members, int scores) {
    if (members == scores) {
      throw new CliException("Members and scores cannot share a column. Use --member and --score.");
    }
    return new ColumnMapping(reading.delimiter(), top, header, members, scores);
  }
}
