package dev.zset.cli.internal.load;

import dev.zset.cli.internal.input.InputOptions;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** What to import, and the flags that settle what a file leaves open. */
public final class ImportOptions {
  @Parameters(
      index = "0",
      paramLabel = "KEY",
      description = "The sorted set to add to. Leave it out with --key-column.")
  String firstOperand = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      hideParamSyntax = true,
      description = "The file, or - for standard input.")
  @Nullable String secondOperand;

  @Option(
      names = "--member",
      paramLabel = "COLUMN",
      description = "The column of members, by name or by number from 1.")
  @Nullable String member;

  @Option(names = "--score", paramLabel = "COLUMN", description = "The column of scores, likewise.")
  @Nullable String score;

  @Option(
      names = "--key-column",
      paramLabel = "COLUMN",
      description = "The column that names each row's sorted set. Leave out KEY.")
  @Nullable String keyColumn;

  @Option(
      names = "--key-prefix",
      paramLabel = "PREFIX",
      description = "Text to put before each key of --key-column.")
  @Nullable String keyPrefix;

  @Option(
      names = "--details",
      paramLabel = "PREFIX",
      description = "Keep the other columns, in a hash named PREFIX and the member.")
  @Nullable String details;

  @Option(
      names = "--skip-bad-rows",
      description = "Leave out and report rows with no score, such as blank, NA or DNF.")
  boolean skipBadRows;

  @Option(names = "--header", description = "The first row is the header, though it has numbers.")
  boolean header;

  @Option(names = "--no-header", description = "The first row is data. Columns 1 and 2 by default.")
  boolean noHeader;

  @Option(
      names = "--duplicates",
      paramLabel = "RULE",
      description = "The score of a repeated member: first, last, min, max or sum.")
  @Nullable DuplicateRule duplicates;

  @Mixin final InputOptions input = new InputOptions();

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

  @Option(names = "--hours-minutes", description = "2:03 is hours and minutes, not 123 seconds.")
  boolean hoursAndMinutes;

  /** Refuses the arguments that do not go together, which picocli cannot tell. */
  public void validate(CommandLine parser) {
    String problem = null;
    if (keyColumn == null && secondOperand == null) {
      problem = "Give both KEY and FILE, or FILE and --key-column.";
    } else if (keyColumn != null && secondOperand != null) {
      problem = "With --key-column, leave out KEY. --key-prefix puts text before each key.";
    } else if (keyColumn == null && keyPrefix != null) {
      problem = "--key-prefix needs --key-column.";
    } else if (header && noHeader) {
      problem = "--header cannot go with --no-header.";
    }
    if (problem != null) {
      throw new ParameterException(parser, problem);
    }
  }

  public String file() {
    return Objects.requireNonNullElse(secondOperand, firstOperand);
  }

  /** Returns the key of a {@link ImportEntry#board}. */
  String key(String board) {
    return keyColumn == null ? firstOperand : Objects.requireNonNullElse(keyPrefix, "") + board;
  }

  /** A member's details may differ from board to board, so each board has its own hashes. */
  String hashKey(ImportEntry entry) {
    return details + (keyColumn == null ? "" : key(entry.board()) + ":") + entry.member();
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
