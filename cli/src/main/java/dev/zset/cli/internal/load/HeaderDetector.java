package dev.zset.cli.internal.load;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.zset.cli.internal.input.InputRow;
import dev.zset.cli.internal.input.InputTable;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the delimiter, the header and the columns in the start of a file.
 *
 * <p>A row that names both columns settles all three at once, and whatever is above it is a title.
 * Failing that, the delimiter is the one that gives the most rows of one width, and the table
 * starts at the first such row. A column is guessed from its contents only if no other would do.
 */
final class HeaderDetector {
  private static final int MAX_LISTED = 40;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  private final String name;
  private final ImportOptions options;
  private final ColumnSelector member;
  private final ColumnSelector score;
  private final ColumnSelector key;

  HeaderDetector(String name, ImportOptions options) {
    this.name = name;
    this.options = options;
    this.member = ColumnSelector.member(options.member);
    this.score = ColumnSelector.score(options.score);
    this.key = ColumnSelector.key(options.keyColumn);
  }

  ColumnMapping find(List<InputTable> readings) {
    if (readings.stream().anyMatch(table -> table.sample().isEmpty())) {
      throw new CliException(name + " is empty.");
    }
    List<InputTable> tables = new ArrayList<>(readings);
    tables.sort(Comparator.comparingLong(HeaderDetector::regularity).reversed());
    InputTable best = tables.get(0);
    if (best.hasNamedColumns()) {
      return withHeader(best, best.sample().get(0));
    }
    return byNames(tables, ColumnSelector::isNamedIn)
        .or(() -> byNames(tables, (column, row) -> column.position() < 0 && has(column, row)))
        .orElseGet(() -> byShape(best));
  }

  /** Counts the rows that have the most common number of fields, if that is two or more. */
  private static long regularity(InputTable table) {
    return table.sample().stream()
        .filter(row -> row.usedSize() > 1)
        .collect(groupingBy(InputRow::size, counting()))
        .values()
        .stream()
        .reduce(0L, Math::max);
  }

  private Optional<ColumnMapping> byNames(
      List<InputTable> tables, BiPredicate<ColumnSelector, InputRow> fits) {
    for (InputTable table : options.noHeader ? List.<InputTable>of() : tables) {
      for (InputRow row : table.sample()) {
        if (fits.test(member, row) && fits.test(score, row)) {
          return Optional.of(withHeader(table, row));
        }
      }
    }
    return Optional.empty();
  }

  private ColumnMapping byShape(InputTable table) {
    List<InputRow> rows = table.sample().stream().dropWhile(row -> filled(row) < 2).toList();
    if (rows.isEmpty()) {
      throw new CliException(
          name
              + " has one column, and members need scores."
              + (table.delimiter() == null ? "" : " If it has more, use --delimiter."));
    }
    InputRow top = rows.get(0);
    if (options.noHeader || (!options.header && mayBeData(top))) {
      ColumnMapping headless = withoutHeader(table, top);
      if (options.noHeader || !isHeader(headless, rows.subList(1, rows.size()))) {
        return headless;
      }
    }
    return withHeader(table, top);
  }

  private static long filled(InputRow row) {
    return IntStream.range(0, row.size()).filter(column -> row.cell(column) != null).count();
  }

  /** A row can be data if its columns are known without names, and it has a score in its place. */
  private boolean mayBeData(InputRow top) {
    if (key.flag() != null && key.position() < 0) {
      return false;
    }
    if (score.position() >= 0) {
      return member.position() >= 0 && isScoreOrGap(top.text(score.position()));
    }
    List<Integer> columns = untaken(top, List.of(key.position()));
    return options.score == null
        && options.member == null
        && columns.size() == 2
        && !ScoreText.isScoreLike(top.text(columns.get(0)))
        && isScoreOrGap(top.text(columns.get(1)));
  }

  private static boolean isScoreOrGap(String cell) {
    return ScoreText.isScoreLike(cell) || ScoreText.isNoResult(cell);
  }

  /**
   * Judges a first row that would pass for data. A heading may be a year, a date or a distance, and
   * so look like a score. One sign of a header is a reason to ask, unless it is a sure one.
   */
  private boolean isHeader(ColumnMapping asData, List<InputRow> below) {
    String label = asData.top().text(asData.member());
    String value = asData.top().text(asData.score());
    List<ScoreText.Form> formsBelow =
        below.stream().flatMap(row -> ScoreText.formOf(row.text(asData.score())).stream()).toList();
    boolean unlikeTheRest =
        !formsBelow.isEmpty()
            && ScoreText.formOf(value)
                .filter(form -> formsBelow.stream().noneMatch(form::goesWith))
                .isPresent();
    boolean oddValue = unlikeTheRest || YEAR.matcher(value).matches();
    boolean usualName = member.isUsualName(label, true);
    if (member.isUsualName(label, false) || (usualName && oddValue)) {
      return true;
    }
    if (usualName || oddValue) {
      throw new CliException(
          "%s: %s and %s may be headings, or a member and its score. Use --header or --no-header."
              .formatted(
                  place(asData.table(), asData.top()), Display.quote(label), Display.quote(value)));
    }
    return false;
  }

  /** Of the first columns that no flag has taken, members are in one and scores in the next. */
  private ColumnMapping withoutHeader(InputTable table, InputRow top) {
    List<Integer> taken =
        List.of(
            position(member, "--member"),
            position(score, "--score"),
            position(key, "--key-column"));
    Iterator<Integer> free =
        Stream.concat(untaken(top, taken).stream(), Stream.of(top.size(), top.size() + 1))
            .iterator();
    int members = member.flag() == null ? free.next() : member.position();
    int scores = score.flag() == null ? free.next() : score.position();
    if (options.member != null && options.score == null && members > 1 && key.flag() == null) {
      scores = 1;
    }
    return mapping(table, top, false, members, scores, key.position());
  }

  private ColumnMapping withHeader(InputTable table, InputRow header) {
    int keys = key.flag() == null ? -1 : only(key, table, header, -1);
    List<InputRow> below =
        table.sample().stream().filter(row -> row.line() > header.line()).toList();
    List<Integer> columns = untaken(header, List.of(keys), below);
    List<Integer> numeric = columns.stream().filter(column -> isNumeric(column, below)).toList();
    int members;
    if (has(member, header) || options.member != null || !isPair(columns, numeric, header)) {
      members = only(member, table, header, keys);
    } else {
      members = columns.get(columns.get(0).equals(numeric.get(0)) ? 1 : 0);
    }
    List<Integer> possible =
        columns.stream()
            .filter(column -> column != members)
            .filter(column -> columns.size() == 2 || mayHoldScores(column, header, below))
            .toList();
    boolean guess = options.score == null && !has(score, header) && possible.size() == 1;
    int scores = guess ? possible.get(0) : only(score, table, header, keys);
    return mapping(table, header, true, members, scores, keys);
  }

  /** Tells whether there are two columns, of which just the one for scores has numbers. */
  private boolean isPair(List<Integer> columns, List<Integer> numeric, InputRow header) {
    if (columns.size() != 2 || numeric.size() != 1) {
      return false;
    }
    return has(score, header)
        ? numeric.equals(score.candidates(header, List.of()))
        : options.score == null
            && (options.header
                || columns.stream().noneMatch(i -> ScoreText.isScoreLike(header.text(i))));
  }

  private static boolean mayHoldScores(int column, InputRow header, List<InputRow> below) {
    return !ColumnSelector.isRank(header.text(column))
        && below.stream().anyMatch(row -> ScoreText.isScoreLike(row.text(column)));
  }

  /** Members may be numbers now and then, so the first cell that says anything decides. */
  private static boolean isNumeric(int column, List<InputRow> rows) {
    return rows.stream()
        .map(row -> row.text(column))
        .filter(cell -> !cell.isEmpty() && !ScoreText.isNoResult(cell))
        .limit(1)
        .anyMatch(ScoreText::isScoreLike);
  }

  private static List<Integer> untaken(InputRow row, List<Integer> taken) {
    return untaken(row, taken, List.of());
  }

  /** Lists a row's columns, less the empty ones that stand before a table in a sheet. */
  private static List<Integer> untaken(InputRow row, List<Integer> taken, List<InputRow> below) {
    return IntStream.range(0, row.usedSize())
        .dropWhile(i -> row.cell(i) == null && below.stream().allMatch(r -> r.cell(i) == null))
        .filter(column -> !taken.contains(column))
        .boxed()
        .toList();
  }

  private boolean has(ColumnSelector column, InputRow header) {
    List<Integer> keys = key.flag() == null ? List.of() : key.candidates(header, List.of());
    return !column.candidates(header, keys).isEmpty();
  }

  private static int position(ColumnSelector column, String flag) {
    if (column.flag() != null && column.position() < 0) {
      throw new CliException("With --no-header, " + flag + " takes a column's number.");
    }
    return column.position();
  }

  private int only(ColumnSelector column, InputTable table, InputRow header, int taken) {
    List<Integer> candidates = column.candidates(header, List.of(taken));
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    String problem;
    if (!candidates.isEmpty()) {
      problem = "more than one column could hold the " + column.role() + "s";
    } else if (column.flag() == null) {
      problem = "no column is named " + column.role();
    } else {
      problem = "there is no column " + Display.quote(column.flag());
    }
    String columns =
        IntStream.range(0, Math.min(MAX_LISTED, header.usedSize()))
            .mapToObj(i -> (i + 1) + " " + Display.quote(header.text(i)))
            .collect(joining(", ", "", header.usedSize() > MAX_LISTED ? " and more" : ""));
    throw new CliException(
        "%s: %s. The columns are %s.\nChoose by name or number with --member and --score. %s"
            .formatted(
                place(table, header),
                problem,
                columns,
                table.hasNamedColumns()
                    ? "If the rows are further in, use --path."
                    : "If this is not the header, use --skip-lines or --no-header."));
  }

  private String place(InputTable table, InputRow row) {
    return table.hasNamedColumns() ? name : name + ", " + table.unit() + " " + row.line();
  }

  private static ColumnMapping mapping(
      InputTable table, InputRow top, boolean header, int members, int scores, int keys) {
    if (members == scores || members == keys || scores == keys) {
      throw new CliException(
          (members == scores ? "Members and scores" : "Keys")
              + " cannot share a column. Use --member and --score.");
    }
    return new ColumnMapping(table, top, header, members, scores, keys);
  }
}
