package dev.zset.cli.internal.output;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Draws an aligned table. Widths come from a block of rows at a time, so that a result of any size
 * streams. When a later block needs wider columns, the header is drawn again; nothing is cut off.
 */
final class TableWriter implements RowWriter {
  private static final int BLOCK_ROWS = 1000;
  private static final int BLOCK_CHARS = 1 << 20;

  /** A longer value overflows its column, rather than pad every other row to its length. */
  private static final int MAX_COLUMN_WIDTH = 200;

  private record Cell(String text, int width) {
    static Cell of(String shown) {
      return new Cell(shown, Display.width(shown));
    }
  }

  private final Console console;
  private final List<OutputColumn> columns;
  private final List<Cell> header = new ArrayList<>();
  private final Cell nullCell;
  private final int[] widths;
  private final List<List<Cell>> block = new ArrayList<>();
  private long blockChars;
  private boolean headerDue = true;

  TableWriter(Console console, List<OutputColumn> columns) {
    this.console = console;
    this.columns = columns;
    this.nullCell = new Cell(console.faint("NULL"), "NULL".length());
    this.widths = new int[columns.size()];
    for (OutputColumn column : columns) {
      Cell label = Cell.of(Display.line(column.label()));
      header.add(new Cell(console.bold(label.text()), label.width()));
    }
    widenFor(header);
  }

  @Override
  public void write(List<@Nullable String> row) {
    List<Cell> cells = new ArrayList<>(row.size());
    for (String value : row) {
      Cell cell = value == null ? nullCell : Cell.of(Display.value(value));
      cells.add(cell);
      blockChars += cell.text().length();
    }
    widenFor(cells);
    block.add(cells);
    if (block.size() == BLOCK_ROWS || blockChars > BLOCK_CHARS) {
      drawBlock();
    }
  }

  @Override
  public void finish() {
    boolean empty = headerDue && block.isEmpty();
    drawBlock();
    if (!empty) {
      drawRule();
    }
  }

  private void widenFor(List<Cell> cells) {
    for (int i = 0; i < widths.length; i++) {
      int width = Math.min(MAX_COLUMN_WIDTH, cells.get(i).width());
      if (width > widths[i]) {
        widths[i] = width;
        headerDue = true;
      }
    }
  }

  private void drawBlock() {
    if (headerDue) {
      drawRule();
      drawRow(header);
      drawRule();
      headerDue = false;
    }
    block.forEach(this::drawRow);
    block.clear();
    blockChars = 0;
    console.flush();
  }

  private void drawRule() {
    StringBuilder rule = new StringBuilder("+");
    for (int width : widths) {
      rule.append("-".repeat(width + 2)).append('+');
    }
    console.println(rule.toString());
  }

  private void drawRow(List<Cell> cells) {
    StringBuilder line = new StringBuilder("|");
    for (int i = 0; i < widths.length; i++) {
      Cell cell = cells.get(i);
      String padding = " ".repeat(Math.max(0, widths[i] - cell.width()));
      boolean right = columns.get(i).kind() == OutputColumn.Kind.NUMBER;
      line.append(' ').append(right ? padding + cell.text() : cell.text() + padding).append(" |");
    }
    console.println(line.toString());
  }
}
