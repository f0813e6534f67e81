package dev.zset.cli.internal.load;

import dev.zset.cli.internal.input.InputRow;
import dev.zset.cli.internal.input.InputTable;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Utf8;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns rows into entries, and gathers what is wrong with the others. */
final class RowValidator {
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)((grand )?totals?|sum|summe|gesamt|合计|总计|合計|итого)[:：]?");

  /** A spreadsheet adds exact values and shows rounded ones, so its total is only near our sum. */
  private static final double TOTAL_TOLERANCE = 0.01;

  private final ImportOptions options;
  private final ColumnMapping mapping;
  private final InputTable table;
  private final ScoreParser scores;
  private final List<Integer> detailColumns;

  /** The columns that seem to name boards, though they are not the {@code --key-column}. */
  private final List<Integer> keyLikeColumns;

  private final ProblemList badRows;
  private final ProblemList skippedRows;
  private final Consumer<String> notes;
  private boolean anySkippable;
  private boolean notedSpaces;
  private @Nullable InputRow first;
  private @Nullable ImportEntry last;
  private double sumBeforeLast;
  private int mergedKeyColumn = -1;

  RowValidator(ImportOptions options, ColumnMapping mapping, Consumer<String> notes) {
    this.options = options;
    this.mapping = mapping;
    this.table = mapping.table();
    this.notes = notes;
    this.scores = new ScoreParser(options, mapping, notes);
    List<Integer> others = mapping.otherColumns();
    this.detailColumns = options.details == null ? List.of() : others;
    this.keyLikeColumns =
        others.stream()
            .filter(column -> ColumnSelector.key(null).isUsualName(mapping.heading(column), false))
            .filter(column -> mapping.key() < 0)
            .toList();
    this.badRows = new ProblemList(table.unit());
    this.skippedRows = new ProblemList(table.unit());
  }

  /** Returns the row's entry, or null if the row is bad. */
  @Nullable ImportEntry check(InputRow row) throws IOException {
    try {
      ImportEntry entry = entry(row);
      sumBeforeLast += last == null ? 0 : last.score();
      last = entry;
      if (!notedSpaces && !entry.member().strip().equals(entry.member())) {
        notedSpaces = true;
        notes.accept(
            "%s on %s %s keeps its outer spaces, as all quoted text does."
                .formatted(Display.quote(entry.member()), table.unit(), row.line()));
      }
      first = first == null ? row : first;
      for (int column : keyLikeColumns) {
        mergedKeyColumn = row.text(column).equals(first.text(column)) ? mergedKeyColumn : column;
      }
      return entry;
    } catch (BadRowException e) {
      anySkippable |= e.isSkippable();
      ProblemList list = options.skipBadRows && e.isSkippable() ? skippedRows : badRows;
      list.add(row.line(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  private ImportEntry entry(InputRow row) throws BadRowException, IOException {
    if (mapping.isOverrunBy(row)) {
      throw new BadRowException(
          "the row has %s fields and line %s has %s; a value with %s in it needs quotes"
              .formatted(
                  row.size(),
                  mapping.top().line(),
                  mapping.top().size(),
                  Display.quote(String.valueOf(table.delimiter()))));
    }
    String member = required(row, mapping.member(), "member");
    String board = mapping.key() < 0 ? "" : required(row, mapping.key(), "key");
    List<String> details = new ArrayList<>(detailColumns.size());
    for (int column : detailColumns) {
      details.add(table.unescape(Objects.requireNonNullElse(row.cell(column), "")));
    }
    ImportEntry entry = new ImportEntry(board, member, scores.of(row), details, row.line());
    if (!details.isEmpty() && options.hashKey(entry).equals(options.key(board))) {
      throw BadRowException.unclear("the member's hash would be the board; change --details");
    }
    return entry;
  }

  private String required(InputRow row, int column, String role) throws BadRowException {
    String cell = row.cell(column);
    if (cell == null) {
      throw new BadRowException("the " + role + " is missing");
    }
    if (!Utf8.isEncodable(cell)) {
      throw new BadRowException("the " + role + " has half of a surrogate pair");
    }
    return table.unescape(cell);
  }

  /** Fails unless the file as a whole is fit to import, and warns of what it will lose. */
  void finish(String name, Consumer<String> warnings) {
    if (!badRows.isEmpty()) {
      throw new CliException(
          "%s has %s:%s\nMend such rows, or leave them out with %s--skip-lines."
              .formatted(
                  name,
                  badRows.count("bad row"),
                  badRows.list(),
                  anySkippable && !options.skipBadRows ? "--skip-bad-rows or " : ""));
    }
    if (last == null && !skippedRows.isEmpty()) {
      throw new CliException(name + " has only bad rows:" + skippedRows.list());
    }
    if (last != null && !options.keepTotal && isTotal(last)) {
      throw new CliException(
          ("%s, %s %s: %s looks like the sum of the rows above. Leave it out with --skip-lines %s,"
                  + " or import it with --keep-total.")
              .formatted(
                  name, table.unit(), last.line(), Display.quote(last.member()), last.line()));
    }
    if (!skippedRows.isEmpty()) {
      warnings.accept("Skipped " + skippedRows.count("bad row") + ":" + skippedRows.list());
    }
    if (mergedKeyColumn >= 0) {
      warnings.accept(
          ("The %s names several boards, which all merge into %s. To keep them apart, give"
                  + " --key-column %s in place of the key.")
              .formatted(
                  mapping.describe(List.of(mergedKeyColumn)),
                  Display.quote(options.key("")),
                  Display.quote(mapping.heading(mergedKeyColumn))));
    }
  }

  private boolean isTotal(ImportEntry entry) {
    return TOTAL.matcher(entry.member()).matches()
        && Double.isFinite(sumBeforeLast)
        && Math.abs(entry.score() - sumBeforeLast) < Math.abs(sumBeforeLast) * TOTAL_TOLERANCE;
  }
}
