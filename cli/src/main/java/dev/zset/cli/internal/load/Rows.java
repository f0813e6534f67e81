package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Display;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Reads the rows that hold anything, with their line numbers. */
final class Rows implements Closeable {
  /** Without a bound, one quote left open would pull the rest of the file into memory. */
  private static final int LONGEST_ROW = 4_000_000;

  private static final int SAMPLE_ROWS = 100;

  private final String name;
  private final ImportOptions options;
  private final long linesBefore;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private long line;
  private long rowChars;

  private Rows(Reader text, String name, ImportOptions options, CSVFormat format, long linesBefore)
      throws IOException {
    this.name = name;
    this.options = options;
    this.linesBefore = linesBefore;
    this.parser = format.parse(new Bounded(text));
    this.records = parser.iterator();
  }

  /** Reads the data. The lines above it are not parsed, since a title need not be valid CSV. */
  static Rows below(ColumnMapping layout, Reader text, String name, ImportOptions options)
      throws IOException {
    BufferedReader lines = new BufferedReader(text);
    for (long i = 0; i < layout.linesAbove(); i++) {
      lines.readLine();
    }
    CSVFormat format = format(layout.delimiter(), options).get();
    return new Rows(lines, name, options, format, layout.linesAbove());
  }

  /** Reads the first rows forgivingly, to see whether the delimiter makes sense of them. */
  static List<Row> sample(String head, char delimiter, ImportOptions options) throws IOException {
    CSVFormat format = format(delimiter, options).setLenientEof(true).setTrailingData(true).get();
    try (Rows rows = new Rows(new StringReader(head), options.file, options, format, 0)) {
      List<Row> sample = new ArrayList<>();
      for (Row row = rows.next(); row != null && sample.size() < SAMPLE_ROWS; row = rows.next()) {
        sample.add(row);
      }
      return sample;
    }
  }

  private static CSVFormat.Builder format(char delimiter, ImportOptions options) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setQuote(options.noQuotes ? null : Character.valueOf('"'))
        .setQuoteMode(QuoteMode.ALL_NON_NULL)
        .setIgnoreSurroundingSpaces(true)
        .setIgnoreEmptyLines(false);
  }

  @Nullable Row next() throws IOException {
    try {
      while (true) {
        line = linesBefore + parser.getCurrentLineNumber() + 1;
        rowChars = 0;
        if (!records.hasNext()) {
          return null;
        }
        List<@Nullable String> cells = Arrays.asList(records.next().values());
        Row row = new Row(cells, line, linesBefore + parser.getCurrentLineNumber());
        if (!row.isFiller() && !options.skips(line)) {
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
            .formatted(name, line, cause));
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
      if (rowChars > LONGEST_ROW) {
        throw badQuote("the row runs past the limit of " + Display.count(LONGEST_ROW, "character"));
      }
      int count = super.read(target, offset, length);
      rowChars += count;
      return count;
    }
  }
}
