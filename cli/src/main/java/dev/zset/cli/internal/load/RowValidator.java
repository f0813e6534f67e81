package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.output.CsvText;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns rows into entries, and gathers what is wrong with the others. */
final class RowValidator {
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)((grand )?totals?|sum|summe|gesamt|合计|总计|合計|итого)[:：]?");

  /** A spreadsheet adds exact values and shows rounded ones, so its total is only near our sum. */
  private static final double TOTAL_TOLERANCE = 0.01;

  private final ImportOptions options;
  private final ColumnMapping layout;
  private final ScoreParser scores;
  private final ProblemList badRows = new ProblemList();
  private @Nullable ImportEntry last;
  private double sumBeforeLast;

  RowValidator(ImportOptions options, ColumnMapping layout, ScoreParser scores) {
    this.options = options;
    this.layout = layout;
    this.scores = scores;
  }

  /** Returns the row's entry, or null if the row is bad. */
  @Nullable ImportEntry check(Row row) throws IOException {
    try {
      ImportEntry entry = entry(row);
      sumBeforeLast += last == null ? 0 : last.score();
      last = entry;
      return entry;
    } catch (BadRowException e) {
      badRows.add(row.line(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  private ImportEntry entry(Row row) throws BadRowException, IOException {
    if (layout.isOverrunBy(row)) {
      throw new BadRowException(
          "the row has %s fields and line %s has %s; a value with %s in it needs quotes"
              .formatted(
                  row.size(),
                  layout.top().line(),
                  layout.top().size(),
                  Display.quote(String.valueOf(layout.delimiter()))));
    }
    String member = row.cell(layout.member());
    if (member == null) {
      throw new BadRowException("the member is missing");
    }
    return new ImportEntry(
        options.exact ? member : CsvText.restore(member), scores.of(row), row.line());
  }

  /** Fails unless the file as a whole is fit to import. */
  void finish(String name) {
    if (!badRows.isEmpty()) {
      throw new CliException(
          "%s has %s:%s\nMend such rows, or leave them out with --skip-lines."
              .formatted(name, badRows.count("bad row"), badRows.list()));
    }
    if (last != null && !options.keepTotal && isTotal(last)) {
      throw new CliException(
          ("%s, line %s: %s looks like the sum of the rows above. Leave it out with --skip-lines %s,"
                  + " or import it with --keep-total.")
              .formatted(name, last.line(), Display.quote(last.member()), last.line()));
    }
  }

  private boolean isTotal(ImportEntry entry) {
    return TOTAL.matcher(entry.member()).matches()
        && Double.isFinite(sumBeforeLast)
        && Math.abs(entry.score() - sumBeforeLast) < Math.abs(sumBeforeLast) * TOTAL_TOLERANCE;
  }
}
