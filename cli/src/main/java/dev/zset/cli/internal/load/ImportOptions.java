package dev.zset.cli.internal.load;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** What to import, and the flags that settle what a file leaves open. */
public final class ImportOptions {
  @Parameters(index = "0", paramLabel = "KEY", description = "The sorted set to add to.")
  String key = "";

  @Parameters(index = "1", paramLabel = "FILE", description = "The file, or - for standard input.")
  String file = "";

  @Option(
      names = "--member",
      paramLabel = "COLUMN",
      description = "The column of members, by name or by number from 1.")
  @Nullable String member;

  @Option(names = "--score", paramLabel = "COLUMN", description = "The column of scores, likewise.")
  @Nullable String score;

  @Option(names = "--no-header", description = "The first row is data. Columns 1 and 2 by default.")
  boolean noHeader;

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      description = "The score of a repeated member: first, last, min, max or sum.")
  @Nullable DuplicateRule duplicates;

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

  @Option(names = "--keep-total", description = "Import a last row that looks like a total.")
  boolean keepTotal;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point (1,234.5) or comma (1.234,5). Detected by default.")
  @Nullable DecimalMark decimal;

  @Option(names = "--round", description = "Round integers that a score cannot hold exactly.")
  boolean round;

  @Option(
      names = "--date-format",
      paramLabel = "PATTERN",
      converter = DateFormatConverter.class,
      description = "For dates that are not ISO, such as d/M/yyyy or \"M/d/yyyy H:mm\".")
  @Nullable DateTimeFormatter dateFormat;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The time zone of dates without one, such as Asia/Tokyo. Default: UTC.")
  ZoneId zone = ZoneOffset.UTC;

  @Option(names = "--millis", description = "Dates become epoch milliseconds, not seconds.")
  boolean millis;

  @Option(names = "--exact", description = "The file was written with --format csv --exact.")
  boolean exact;

  public String file() {
    return file;
  }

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

  static final class DateFormatConverter implements ITypeConverter<DateTimeFormatter> {
    @Override
    public DateTimeFormatter convert(String pattern) {
      try {
        return DateParser.format(pattern);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
