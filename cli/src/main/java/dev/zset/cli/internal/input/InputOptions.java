package dev.zset.cli.internal.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how a file is cut into rows and cells. */
public final class InputOptions {
  @Option(
      names = "--sheet",
      paramLabel = "SHEET",
      description = "The sheet of a workbook, by name or by number from 1.")
  @Nullable String sheet;

  @Option(
      names = "--path",
      paramLabel = "PATH",
      description = "Where the rows are in JSON, such as data.players; . is the whole.")
  @Nullable String path;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The file's encoding, such as windows-1251. Detected by default.")
  @Nullable Charset encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = DelimiterConverter.class,
      description = "The character between fields, or tab. Detected by default.")
  @Nullable Character delimiter;

  @Option(names = "--no-quotes", description = "Double quotes are ordinary text.")
  boolean noQuotes;

  @Option(
      names = "--skip-lines",
      paramLabel = "LINES",
      split = ",",
      converter = LineRangeConverter.class,
      description = "Lines to leave out, such as 2 or 1-3,90.")
  List<LineRange> skipLines = new ArrayList<>();

  @Option(names = "--exact", description = "The file was written with --format csv --exact.")
  boolean exact;

  boolean skips(long line) {
    return !skipLines.isEmpty()
        && skipLines.stream().anyMatch(range -> line >= range.first() && line <= range.last());
  }

  record LineRange(long first, long last) {}

  static final class LineRangeConverter implements ITypeConverter<LineRange> {
    @Override
    public LineRange convert(String text) {
      if (text.matches("\\d{1,18}(-\\d{1,18})?")) {
        String[] ends = text.split("-", 2);
        long first = Long.parseLong(ends[0]);
        long last = Long.parseLong(ends[ends.length - 1]);
        if (first <= last) {
          return new LineRange(first, last);
        }
      }
      throw new TypeConversionException("'" + text + "' is not a line or a range such as 1-3");
    }
  }

  static final class DelimiterConverter implements ITypeConverter<Character> {
    @Override
    public Character convert(String text) {
      if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
        return '\t';
      }
      if (!text.matches("[^\"\\v]") || text.length() != 1) {
        throw new TypeConversionException("expected tab, or one character other than a quote");
      }
      return text.charAt(0);
    }
  }
}
