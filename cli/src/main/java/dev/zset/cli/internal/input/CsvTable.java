package dev.zset.cli.internal.input;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.output.CsvText;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** A text file, as cut by one delimiter. */
final class CsvTable implements InputTable {
  /** Commas come last, as they also occur in the numbers and names of files with other marks. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  /** Without a bound, one quote left open would pull the rest of the file into memory. */
  private static final int MAX_ROW_CHARS = 4_000_000;

  private final InputFile file;
  private final InputOptions options;
  private final char delimiter;
  private final List<InputRow> sample;

  private CsvTable(InputFile file, String head, InputOptions options, char delimiter)
      throws IOException {
    this.file = file;
    this.options = options;
    this.delimiter = delimiter;
    // The sample is read forgivingly, since the delimiter may be wrong and the head ends anywhere.
    CSVFormat lenient = format().setLenientEof(true).setTrailingData(true).get();
    try (RowReader rows = new CsvReader(new StringReader(head), lenient, 0)) {
      this.sample = rows.sample();
    }
  }

  static List<InputTable> forEachDelimiter(InputFile file, String head, InputOptions options)
      throws IOException {
    List<InputTable> tables = new ArrayList<>();
    for (char delimiter : options.delimiter == null ? DELIMITERS : List.of(options.delimiter)) {
      tables.add(new CsvTable(file, head, options, delimiter));
    }
    return tables;
  }

  @Override
  public List<InputRow> sample() {
    return sample;
  }

  /** The lines above the data are not parsed, since a title need not be valid CSV. */
  @Override
  public RowReader rowsAfter(long line, Consumer<String> notes, LongConsumer progress)
      throws IOException {
    BufferedReader lines = new BufferedReader(file.text(notes, progress));
    for (long i = 0; i < line; i++) {
      lines.readLine();
    }
    return new CsvReader(lines, format().get(), line);
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public Character delimiter() {
    return delimiter;
  }

  @Override
  public String unescape(String cell) {
    return options.exact ? cell : CsvText.restore(cell);
  }

  private CSVFormat.Builder format() {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setQuote(options.noQuotes ? null : Character.valueOf('"'))
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .setIgnoreSurroundingSpaces(true)
        .setIgnoreEmptyLines(false);
  }

  private final class CsvReader implements RowReader {
    private final long linesBefore;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long line;
    private long rowChars;

    CsvReader(Reader text, CSVFormat format, long linesBefore) throws IOException {
      this.linesBefore = linesBefore;
      this.parser = format.parse(new Bounded(text));
      this.records = parser.iterator();
    }

    @Override
    public @Nullable InputRow next() throws IOException {
      try {
        while (true) {
          line = linesBefore + parser.getCurrentLineNumber() + 1;
          rowChars = 0;
          if (!records.hasNext()) {
            return null;
          }
          List<@Nullable String> cells = Arrays.asList(records.next().values());
          InputRow row = new InputRow(cells, line, linesBefore + parser.getCurrentLineNumber());
          // Text copied from Markdown has a code fence around it.
          boolean fence = row.size() == 1 && row.text(0).startsWith("```");
          if (row.usedSize() > 0 && !fence && !options.skips(line)) {
            return row;
          }
        }
      } catch (UncheckedIOException e) {
        if (e.getCause() instanceof CSVException) {
          throw badQuote("a quoted field is not closed, or has text after its closing quote");
        }
        throw new IOException(e.getMessage(), e);
      }
    }

    private CliException badQuote(String cause) {
      return new CliException(
          "%s, line %s: %s. If quotes are ordinary text in this file, use --no-quotes."
              .formatted(file.name(), line, cause));
    }

    @Override
    public void close() throws IOException {
      parser.close();
    }

    private final class Bounded extends FilterReader {
      Bounded(Reader in) {
        super(in);
      }

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        if (rowChars > MAX_ROW_CHARS) {
          throw badQuote(
              "the row runs past the limit of " + Display.count(MAX_ROW_CHARS, "character"));
        }
        int count = super.read(target, offset, length);
        rowChars += count;
        return count;
      }
    }
  }
}
