package dev.zset.cli.internal.load;

import static java.util.stream.Collectors.joining;

import dev.zset.cli.internal.input.InputRow;
import dev.zset.cli.internal.input.InputTable;
import dev.zset.cli.internal.io.Display;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the data is in a file. Columns count from 0.
 *
 * @param top the header, or the first row of data if there is none
 * @param key the column of {@code --key-column}, or -1
 */
record ColumnMapping(
    InputTable table, InputRow top, boolean hasHeader, int member, int score, int key) {
  private static final int MAX_LISTED = 30;

  long linesAbove() {
    return hasHeader ? top.lastLine() : top.line() - 1;
  }

  /** Tells whether a stray delimiter has pushed a row's fields out of their columns. */
  boolean isOverrunBy(InputRow row) {
    return table.delimiter() != null && row.size() > top.size() && row.usedSize() > top.usedSize();
  }

  /** Lists the remaining columns that have a heading, or a value near the top. */
  List<Integer> otherColumns() {
    List<InputRow> rows =
        table.sample().stream()
            .filter(row -> row.line() >= top.line() && !isOverrunBy(row))
            .toList();
    return IntStream.range(0, rows.stream().mapToInt(InputRow::usedSize).max().orElse(0))
        .filter(column -> column != member && column != score && column != key)
        .filter(column -> rows.stream().anyMatch(row -> !row.text(column).isEmpty()))
        .boxed()
        .toList();
  }

  /** Returns a column's heading, or empty text. */
  String heading(int column) {
    return hasHeader ? table.unescape(top.text(column)) : "";
  }

  String describe() {
    return "%s in column %s and scores in column %s%s."
        .formatted(
            key < 0 ? "Members are" : "Keys are in column " + describe(key) + ", members",
            describe(member),
            describe(score),
            table.hasNamedColumns()
                ? ""
                : ", from " + table.unit() + " " + (linesAbove() + 1) + " on");
  }

  String describe(List<Integer> columns) {
    return (columns.size() == 1 ? "column " : "columns ")
        + columns.stream().limit(MAX_LISTED).map(this::describe).collect(joining(", "))
        + (columns.size() > MAX_LISTED ? " and more" : "");
  }

  private String describe(int column) {
    return heading(column).isEmpty() ? String.valueOf(column + 1) : Display.quote(heading(column));
  }
}
