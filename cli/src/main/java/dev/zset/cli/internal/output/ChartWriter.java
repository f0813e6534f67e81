package dev.zset.cli.internal.output;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws each row as its values and a bar. Bars start at zero and share one scale, so the rows wait
 * until the last is known.
 */
final class ChartWriter implements RowWriter {
  private static final int MAX_ROWS = 1000;
  private static final int MAX_CELL_WIDTH = 40;
  private static final int MIN_BAR_WIDTH = 10;
  private static final int MAX_BAR_WIDTH = 60;
  private static final String FULL_BLOCK = "█";

  /** From one eighth of a block to seven. */
  private static final String PART_BLOCKS = "▏▎▍▌▋▊▉";

  private static final Set<String> POSITIONS = Set.of("rank", "rev_rank", "place");

  private final Console console;
  private final List<OutputColumn> columns;
  private final int measure;
  private final List<List<String>> cells = new ArrayList<>();
  private final List<Double> values = new ArrayList<>();

  /** Takes columns that {@link #fits}. */
  ChartWriter(Console console, List<OutputColumn> columns) {
    this.console = console;
    this.columns = columns;
    this.measure = measureOf(columns);
    cells.add(columns.stream().map(column -> cut(Display.line(column.label()))).toList());
  }

  static boolean fits(List<OutputColumn> columns) {
    return columns.size() > 1 && measureOf(columns) >= 0;
  }

  /** Returns the last column of numbers, or -1. A position counts only if there is no other. */
  private static int measureOf(List<OutputColumn> columns) {
    int position = -1;
    for (int i = columns.size() - 1; i >= 0; i--) {
      if (columns.get(i).kind() == OutputColumn.Kind.NUMBER) {
        if (!POSITIONS.contains(columns.get(i).label().toLowerCase(Locale.ROOT))) {
          return i;
        }
        position = Math.max(position, i);
      }
    }
    return position;
  }

  @Override
  public void write(List<@Nullable String> row) {
    if (values.size() == MAX_ROWS) {
      throw new CliException(
          "A chart has at most " + Display.count(MAX_ROWS, "row") + ". Use LIMIT or GROUP BY.");
    }
    cells.add(row.stream().map(cell -> cell == null ? "NULL" : cut(Display.value(cell))).toList());
    String number = Objects.requireNonNullElse(row.get(measure), "0");
    double value = Double.parseDouble(number.replace("inf", "Infinity").replace("nan", "NaN"));
    values.add(Double.isNaN(value) ? 0 : value);
  }

  private static String cut(String shown) {
    if (Display.width(shown) <= MAX_CELL_WIDTH) {
      return shown;
    }
    int end = Math.min(shown.length(), MAX_CELL_WIDTH - 1);
    while (Character.isHighSurrogate(shown.charAt(end - 1))
        || Display.width(shown.substring(0, end)) >= MAX_CELL_WIDTH) {
      end--;
    }
    return shown.substring(0, end) + "…";
  }

  @Override
  public void finish() {
    int[] widths = new int[columns.size()];
    for (List<String> row : cells) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Display.width(row.get(i)));
      }
    }
    // A line that fills the terminal would wrap in some of them.
    int room = console.width() - 1 - IntStream.of(widths).sum() - 2 * widths.length;
    List<String> bars = bars(Math.max(MIN_BAR_WIDTH, Math.min(MAX_BAR_WIDTH, room)));
    boolean last = measure == columns.size() - 1;
    String title = last ? "" : cells.get(0).get(measure);
    console.println(console.bold((text(cells.get(0), widths) + title).stripTrailing()));
    for (int i = 0; i < bars.size(); i++) {
      console.println((text(cells.get(i + 1), widths) + bars.get(i)).stripTrailing());
    }
  }

  private String text(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(widths[i] - Display.width(row.get(i)));
      boolean right = columns.get(i).kind() == OutputColumn.Kind.NUMBER;
      line.append(right ? padding + row.get(i) : row.get(i) + padding).append("  ");
    }
    return line.toString();
  }

  /** Negative bars go left of zero. An infinite one is as long as the longest finite one. */
  private List<String> bars(int width) {
    double longest =
        values.stream()
            .filter(value -> Double.isFinite(value) && value != 0)
            .mapToDouble(Math::abs)
            .max()
            .orElse(1);
    double[] shares =
        values.stream().mapToDouble(value -> Math.max(-1, Math.min(1, value / longest))).toArray();
    double below = -Math.min(0, Arrays.stream(shares).min().orElse(0));
    double above = Math.max(0, Arrays.stream(shares).max().orElse(0));
    double scale = width / Math.max(1, below + above);
    int zero = below == 0 ? 0 : (int) Math.max(1, Math.round(below * scale));
    return Arrays.stream(shares).mapToObj(share -> bar(share * scale, zero)).toList();
  }

  /** A value other than zero always shows. Unicode has no parts of a block that face left. */
  private static String bar(double length, int zero) {
    if (length < 0) {
      int blocks = (int) Math.max(1, Math.round(-length));
      return " ".repeat(zero - blocks) + FULL_BLOCK.repeat(blocks);
    }
    int eighths = length == 0 ? 0 : (int) Math.max(1, Math.round(length * 8));
    return " ".repeat(zero)
        + FULL_BLOCK.repeat(eighths / 8)
        + (eighths % 8 == 0 ? "" : PART_BLOCKS.substring(eighths % 8 - 1, eighths % 8));
  }
}
