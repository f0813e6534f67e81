package dev.zset.cli.internal.output;

import static java.util.stream.Collectors.joining;

import dev.zset.cli.internal.io.Console;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV with a header. NULL is an empty field, and empty text is a pair of quotes. */
final class CsvWriter implements RowWriter {
  /** Readers trim bare fields, and some spreadsheets split them at semicolons and tabs too. */
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("[\",;\\p{Cntrl}]|\\A(?:[\\h\\v]|\\z)|[\\h\\v]\\z");

  private final Console console;
  private final List<OutputColumn> columns;
  private final boolean exact;

  CsvWriter(Console console, List<OutputColumn> columns, boolean exact) {
    this.console = console;
    this.columns = columns;
    this.exact = exact;
    console.println(columns.stream().map(column -> text(column.label())).collect(joining(",")));
  }

  @Override
  public void write(List<@Nullable String> row) {
    StringJoiner line = new StringJoiner(",");
    for (int i = 0; i < row.size(); i++) {
      String value = row.get(i);
      if (value == null) {
        line.add("");
      } else {
        line.add(columns.get(i).kind() == OutputColumn.Kind.TEXT ? text(value) : value);
      }
    }
    console.println(line.toString());
  }

  private String text(String value) {
    String cell = exact ? value : CsvText.protect(value);
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
