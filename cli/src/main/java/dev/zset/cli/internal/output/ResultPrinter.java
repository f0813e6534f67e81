package dev.zset.cli.internal.output;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Utf8;
import java.io.ByteArrayOutputStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints results in the current format, on the console or into a file. */
public final class ResultPrinter implements AutoCloseable {
  private final Console console;
  private final boolean exact;
  private OutputFormat format;
  private boolean timing;
  private @Nullable OutputFile file;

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

  /** Sends later results to a file, which is emptied first, or with null to the console again. */
  public void redirect(@Nullable String name) {
    close();
    file = name == null ? null : new OutputFile(name);
  }

  public boolean isRedirected() {
    return file != null;
  }

  /** Returns the lines that {@link #print} would show on the console. */
  public List<String> render(ResultSet rows, Runnable beforeRow) throws SQLException {
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    Console capture = console.writingTo(lines, true);
    print(capture, rows, false, beforeRow);
    capture.flush();
    return Utf8.decode(lines.toByteArray()).lines().toList();
  }

  /**
   * Prints all rows and returns their number.
   *
   * @param prose whether a single column holds lines to be read, such as a plan, and not values
   * @param beforeRow may stop the output by throwing
   */
  public long print(ResultSet rows, boolean prose, Runnable beforeRow) throws SQLException {
    if (file == null) {
      return print(console, rows, prose, beforeRow);
    }
    Console target = console.writingTo(file, false);
    long count = print(target, rows, prose, beforeRow);
    target.flush();
    return count;
  }

  private long print(Console target, ResultSet rows, boolean prose, Runnable beforeRow)
      throws SQLException {
    List<OutputColumn> columns = OutputColumn.listOf(rows.getMetaData());
    // Most errors come with the first row, and then not even a header should be out.
    boolean more = rows.next();
    RowWriter writer = writer(target, columns, prose && columns.size() == 1);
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

  private RowWriter writer(Console target, List<OutputColumn> columns, boolean prose) {
    if (format == OutputFormat.CHART && ChartWriter.fits(columns)) {
      return new ChartWriter(target, columns);
    }
    return switch (format) {
      case CSV -> new CsvWriter(target, columns, exact);
      case JSON -> new JsonWriter(target, columns);
      case TABLE, CHART ->
          prose
              ? row -> target.println(Display.lines(Objects.toString(row.get(0), "")))
              : new TableWriter(target, columns);
    };
  }

  /** Ends a statement's output. Beside CSV and JSON only timings show, and not among the data. */
  public void summarize(String outcome, Duration elapsed) {
    String summary = timing ? outcome + " (" + spell(elapsed) + ")" : outcome;
    boolean forPeople = format == OutputFormat.TABLE || format == OutputFormat.CHART;
    if (forPeople) {
      console.println(console.faint(summary));
    }
    console.flush();
    if (!forPeople && timing) {
      console.note(summary);
    }
  }

  @Override
  public void close() {
    OutputFile open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }

  private static String spell(Duration elapsed) {
    double millis = elapsed.toNanos() / 1e6;
    return millis < 1000
        ? String.format(Locale.ROOT, "%.1f ms", millis)
        : String.format(Locale.ROOT, "%.2f s", millis / 1000);
  }
}
