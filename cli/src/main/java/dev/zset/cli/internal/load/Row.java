package dev.zset.cli.internal.load;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of the file. A bare empty field is null, and a quoted one is empty text. */
record Row(List<@Nullable String> cells, long line, long lastLine) {
  @Nullable String cell(int column) {
    return column < cells.size() ? cells.get(column) : null;
  }

  /** Returns a field without surrounding spaces; an absent one is empty. */
  String text(int column) {
    String cell = cell(column);
    return cell == null ? "" : cell.strip();
  }

  int size() {
    return cells.size();
  }

  /** Counts the fields up to the last that holds anything. */
  int usedSize() {
    int size = cells.size();
    while (size > 0 && text(size - 1).isEmpty()) {
      size--;
    }
    return size;
  }

  /** Tells whether the row is empty, or the code fence around text copied from Markdown. */
  boolean isFiller() {
    return usedSize() == 0 || (size() == 1 && text(0).startsWith("```"));
  }
}
