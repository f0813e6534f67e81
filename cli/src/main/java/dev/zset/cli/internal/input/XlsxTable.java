package dev.zset.cli.internal.input;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. Its rows stream, but the workbook's shared texts stay in memory. */
final class XlsxTable implements InputTable {
  private final Path path;
  private final String name;
  private final InputOptions options;
  private final int sheet;
  private final List<InputRow> sample;

  XlsxTable(Path path, String name, InputOptions options, Consumer<String> notes)
      throws IOException {
    this.path = path;
    this.name = name;
    this.options = options;
    try (ReadableWorkbook workbook = open()) {
      List<Sheet> sheets = workbook.getSheets().toList();
      Sheet chosen = options.sheet == null ? onlyTable(sheets) : named(sheets, options.sheet);
      if (sheets.size() > 1) {
        notes.accept("The rows are in the sheet " + Display.quote(chosen.getName()) + ".");
      }
      this.sheet = chosen.getIndex();
      this.sample = sampleOf(chosen);
    }
  }

  private ReadableWorkbook open() throws IOException {
    String start = name + " is not an .xlsx workbook that can be read: ";
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\w*\\.xml"))) {
        throw new CliException(
            start + "it is another kind of zip archive. Unpack it, or save it as .xlsx or CSV.");
      }
      // The library insists on styles if it is asked for formats, and a workbook need have none.
      boolean styled = zip.stream().anyMatch(part -> part.getName().matches("(?i).*styles\\.xml"));
      return new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, false));
    } catch (ZipException e) {
      throw new CliException(start + "it is damaged or cut short.");
    } catch (ExcelReaderException e) {
      throw new CliException(start + e.getMessage());
    }
  }

  private Sheet onlyTable(List<Sheet> sheets) throws IOException {
    List<Sheet> tables = new ArrayList<>();
    for (Sheet each : sheets) {
      if (each.getVisibility() == SheetVisibility.VISIBLE
          && sampleOf(each).stream().anyMatch(row -> row.usedSize() > 1)) {
        tables.add(each);
      }
    }
    if (tables.size() > 1) {
      throw chooseAmong(tables, "has more than one sheet with a table");
    }
    if (sheets.isEmpty()) {
      throw new CliException(name + " has no sheets.");
    }
    return tables.isEmpty() ? sheets.get(0) : tables.get(0);
  }

  private Sheet named(List<Sheet> sheets, String wanted) {
    return Stream.concat(
            sheets.stream().filter(each -> each.getName().equalsIgnoreCase(wanted)),
            sheets.stream().filter(each -> wanted.equals(String.valueOf(each.getIndex() + 1))))
        .findFirst()
        .orElseThrow(() -> chooseAmong(sheets, "has no sheet " + Display.quote(wanted)));
  }

  private CliException chooseAmong(List<Sheet> sheets, String problem) {
    List<String> names =
        sheets.stream()
            .map(each -> (each.getIndex() + 1) + " " + Display.quote(each.getName()))
            .toList();
    return new CliException(
        "%s %s. Choose with --sheet: %s.".formatted(name, problem, String.join(", ", names)));
  }

  private List<InputRow> sampleOf(Sheet each) throws IOException {
    try (RowReader rows = new SheetReader(each, 0, note -> {}, () -> {})) {
      return rows.sample();
    }
  }

  @Override
  public List<InputRow> sample() {
    return sample;
  }

  @Override
  public RowReader rowsAfter(long line, Consumer<String> notes, LongConsumer progress)
      throws IOException {
    ReadableWorkbook workbook = open();
    return new SheetReader(workbook.getSheet(sheet).orElseThrow(), line, notes, workbook);
  }

  @Override
  public String unit() {
    return "row";
  }

  private final class SheetReader implements RowReader {
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final long rowsAbove;
    private final Consumer<String> notes;
    private final Closeable owned;
    private final XlsxCells spelling = new XlsxCells();
    private long number;
    private boolean notedHidden;
    private boolean notedFormula;

    SheetReader(Sheet source, long rowsAbove, Consumer<String> notes, Closeable owned)
        throws IOException {
      try {
        this.stream = source.openStream();
      } catch (ExcelReaderException e) {
        throw unreadable(e);
      }
      this.rows = stream.iterator();
      this.rowsAbove = rowsAbove;
      this.notes = notes;
      this.owned = owned;
    }

    @Override
    public @Nullable InputRow next() {
      try {
        while (rows.hasNext()) {
          Row source = rows.next();
          // A row need not say what number it has.
          number = Math.max(number + 1, source.getRowNum());
          if (number > rowsAbove && !options.skips(number)) {
            InputRow row = convert(source);
            if (row.usedSize() > 0) {
              return row;
            }
          }
        }
        return null;
      } catch (RuntimeException e) {
        // The library reports a malformed sheet with whichever exception its code runs into.
        throw unreadable(e);
      }
    }

    private InputRow convert(Row source) {
      List<@Nullable String> cells = new ArrayList<>();
      BitSet typed = new BitSet();
      for (Cell cell : source) {
        typed.set(cells.size(), cell != null && XlsxCells.isTyped(cell));
        cells.add(cell == null ? null : spelling.text(cell));
        if (!notedFormula && cell != null && lacksResult(cell)) {
          notedFormula = true;
          notes.accept(
              ("The formula in %s has no saved result, so it reads as empty. Open the workbook in a"
                      + " spreadsheet and save it.")
                  .formatted(cell.getAddress()));
        }
      }
      if (source.isHidden() && !notedHidden) {
        notedHidden = true;
        notes.accept("Hidden rows are read too, such as row " + number + ".");
      }
      return new InputRow(cells, typed, number, number);
    }

    private static boolean lacksResult(Cell cell) {
      return cell.getType() == CellType.FORMULA && cell.getValue() == null;
    }

    private CliException unreadable(RuntimeException cause) {
      Throwable root = Objects.requireNonNullElse(cause.getCause(), cause);
      return new CliException(
          "%s cannot be read from row %s on: %s\nSave it again as .xlsx, or as CSV."
              .formatted(name, number + 1, root.getMessage()));
    }

    @Override
    public void close() throws IOException {
      try (owned) {
        stream.close();
      }
    }
  }
}
