package dev.zset.cli.internal.output;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints results in the current format. */
public final class ResultPrinter {
  private final Console console;
  private final boolean exact;
  private OutputFormat format;
  private boolean timing;

  /** Creates a printer; {@code exact} leaves CSV text without the spelling of {@link CsvText}. */
  public ResultPrinter(Console console, OutputFormat format, boolean exact, boolean timing) {
    this.console = console;
    this.format = format;
    this.exact = exact;
    this.timing = timing;
  }

  public void setFormat(OutputFormat format) {
    this.format = format;
  }

  public void setTiming(boolean timing) {
    this.timing = timing;
  }

  /**
   * Prints all rows and returns their number.
   *
   * @param prose whether a single column holds lines to be read, such as a plan, and not values
   * @param beforeRow may stop the output by throwing
   */
  public long print(ResultSet rows, boolean prose, Runnable beforeRow) throws SQLException {
    List<OutputColumn> columns = OutputColumn.listOf(rows.getMetaData());
    // Most errors come with the first row, and then not even a header should be out.
    boolean more = rows.next();
    RowWriter writer = writer(columns, prose && columns.size() == 1);
    long count = 0;
    for (; more; more = rows.next()) {
      beforeRow.run();
      List<@Nullable String> row = new ArrayList<>(columns.size());
      for (int i = 1; i <= columns.size(); i++) {
        row.add(rows.getString(i));
      }
      writer.write(row);
      count++;
    }
    writer.finish();
    return count;
  }

  private RowWriter writer(List<OutputColumn> columns, boolean prose) {
    return switch (format) {
      case CSV -> new CsvWriter(console, columns, exact);
      case JSON -> new JsonWriter(console, columns);
      case TABLE ->
          prose
              ? row -> console.println(Display.lines(Objects.toString(row.get(0), "")))
              : new TableWriter(console, columns);
    };
  }

  /** Ends a statement's output. Beside CSV and JSON only timings show, and not among the data. */
  public void summarize(String outcome, Duration elapsed) {
    String summary = timing ? outcome + " (" + spell(elapsed) + ")" : outcome;
    if (format == OutputFormat.TABLE) {
      console.println(console.faint(summary));
    }
    console.flush();
    if (format != OutputFormat.TABLE && timing) {
      console.note(summary);
    }
  }

  private static String spell(Duration elapsed) {
    double millis = elapsed.toNanos() / 1e6;
    return millis < 1000
        ? String.format(Locale.ROOT, "%.1f ms", millis)
        : String.format(Locale.ROOT, "%.2f s", millis / 1000);
  }
}
