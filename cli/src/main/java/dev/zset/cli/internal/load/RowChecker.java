package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Failure;
import dev.zset.cli.internal.output.CsvText;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns rows into entries, and gathers what is wrong with the others. */
final class RowChecker {
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)((grand )?totals?|sum|summe|gesamt|合计|总计|合計|итого)[:：]?");

  /** A spreadsheet adds exact values and shows rounded ones, so its total is only near our sum. */
  private static final double TOTAL_TOLERANCE = 0.01;

  private final ImportOptions options;
  private final Layout layout;
  private final Scores scores;
  private final Findings badRows = new Findings();
  private @Nullable Entry last;
  private double sumBeforeLast;

  RowChecker(ImportOptions options, Layout layout, Scores scores) {
    this.options = options;
    this.layout = layout;
    this.scores = scores;
  }

  /** Returns the row's entry, or null if the row is bad. */
  @Nullable Entry check(Row row) throws IOException {
    try {
      Entry entry = entry(row);
      sumBeforeLast += last == null ? 0 : last.score();
      last = entry;
      return entry;
    } catch (BadRow e) {
      badRows.add(row.line(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  private Entry entry(Row row) throws BadRow, IOException {
    if (layout.isOverrunBy(row)) {
      throw new BadRow(
          "the row has %s fields and line %s has %s; a value with %s in it needs quotes"
              .formatted(
                  row.size(),
                  layout.top().line(),
                  layout.top().size(),
                  Display.quote(String.valueOf(layout.delimiter()))));
    }
    String member = row.cell(layout.member());
    if (member == null) {
      throw new BadRow("the member is missing");
    }
    return new Entry(options.exact ? member : CsvText.restore(member), scores.of(row), row.line());
  }

  /** Fails unless the file as a whole is fit to import. */
  void finish(String name) {
    if (!badRows.isEmpty()) {
      throw new Failure(
          "%s has %s:%s\nMend such rows, or leave them out with --skip-lines."
              .formatted(name, badRows.count("bad row"), badRows.list()));
    }
    if (last != null && !options.keepTotal && isTotal(last)) {
      throw new Failure(
          ("%s, line %s: %s looks like the sum of the rows above. Leave it out with --skip-lines %s,"
                  + " or import it with --keep-total.")
              .formatted(name, last.line(), Display.quote(last.member()), last.line()));
    }
  }

  private boolean isTotal(Entry entry) {
    return TOTAL.matcher(entry.member()).matches()
        && Double.isFinite(sumBeforeLast)
        && Math.abs(entry.score() - sumBeforeLast) < Math.abs(sumBeforeLast) * TOTAL_TOLERANCE;
  }
}
