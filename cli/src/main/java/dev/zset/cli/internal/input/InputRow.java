package dev.zset.cli.internal.input;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of the file. A cell that holds nothing is null; {@code ""} in CSV is empty text. */
public final class InputRow {
  private static final BitSet NONE_TYPED = new BitSet();

  private final List<@Nullable String> cells;
  private final BitSet typed;
  private final long line;
  private final long lastLine;

  InputRow(List<@Nullable String> cells, long line, long lastLine) {
    this(cells, NONE_TYPED, line, lastLine);
  }

  InputRow(List<@Nullable String> cells, BitSet typed, long line, long lastLine) {
    this.cells = cells;
    this.typed = typed;
    this.line = line;
    this.lastLine = lastLine;
  }

  /** Returns where the row starts, from 1, in the {@link InputTable#unit} of its table. */
  public long line() {
    return line;
  }

  public long lastLine() {
    return lastLine;
  }

  public @Nullable String cell(int column) {
    return column < cells.size() ? cells.get(column) : null;
  }

  /** Returns a cell without surrounding spaces; an absent one is empty. */
  public String text(int column) {
    String cell = cell(column);
    return cell == null ? "" : cell.strip();
  }

  /**
   * Tells whether the file stores the cell as a number or a date. Its text then has a decimal point
   * or is an ISO date, whatever the habits of the file's author.
   */
  public boolean isTyped(int column) {
    return typed.get(column);
  }

  public int size() {
    return cells.size();
  }

  /** Counts the cells up to the last that holds anything. */
  public int usedSize() {
    int size = cells.size();
    while (size > 0 && text(size - 1).isEmpty()) {
      size--;
    }
    return size;
  }
}
