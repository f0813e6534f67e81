package dev.zset.cli.internal.load;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.input.InputFile;
import dev.zset.cli.internal.input.InputRow;
import dev.zset.cli.internal.input.RowReader;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.UserFiles;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * Loads a file into sorted sets in three steps: check every row while sorting them on disk, look
 * for duplicates, and only then write.
 *
 * <p>A transaction would be simpler, but a million rows in one would have to fit in memory, and
 * would stall a Redis. The price is that a store which fails half-way keeps the batches before the
 * failure. Scores are set and never added to, so running the import again completes it.
 */
public final class Importer {
  private static final long SORT_BUFFER_BYTES = 8 << 20;
  private static final String NOTHING_WRITTEN = "\nNothing was written.";

  /**
   * What an import did.
   *
   * @param summary a sentence, without its full stop
   * @param view the statement that shows the details, if any were kept
   */
  public record Report(String summary, Optional<String> view) {}

  /** What a file that is fit to import holds. */
  private record Contents(long members, long boards, List<String> fields) {}

  private final Console console;
  private final UserConnection connection;
  private final ImportOptions options;
  private final DuplicateRule rule;

  public Importer(Console console, UserConnection connection, ImportOptions options) {
    this.console = console;
    this.connection = connection;
    this.options = options;
    this.rule = Objects.requireNonNullElse(options.duplicates, DuplicateRule.LAST);
  }

  public Report run() {
    try (EntrySorter entries = new EntrySorter(SORT_BUFFER_BYTES)) {
      Contents contents = check(entries);
      return new Report(
          write(entries, contents),
          contents.fields().isEmpty()
              ? Optional.empty()
              : Optional.of(DetailsView.statement(options, contents.fields())));
    } catch (IOException e) {
      throw new CliException("Cannot remove a temporary file: " + e.getMessage());
    }
  }

  private Contents check(EntrySorter entries) {
    try (InputFile file = openFile()) {
      ColumnMapping mapping =
          new HeaderDetector(file.name(), options).find(file.tables(console::note));
      describe(mapping);
      readRows(file, mapping, entries);
      return count(file.name(), mapping, entries);
    } catch (CliException e) {
      throw new CliException(e.getMessage() + NOTHING_WRITTEN);
    } catch (IOException e) {
      throw new CliException(
          "Cannot read the file, or sort it in %s: %s%s"
              .formatted(System.getProperty("java.io.tmpdir"), e.getMessage(), NOTHING_WRITTEN));
    }
  }

  private InputFile openFile() {
    try {
      return new InputFile(options.file(), options.input, console);
    } catch (IOException e) {
      throw CliException.reading(UserFiles.describe(options.file()), e);
    }
  }

  private void describe(ColumnMapping mapping) {
    console.note(mapping.describe());
    List<Integer> others = mapping.otherColumns();
    if (options.details == null && !others.isEmpty()) {
      console.note(
          "Left out: " + mapping.describe(others) + ". --details PREFIX keeps other columns.");
    } else if (options.details != null && others.isEmpty()) {
      console.warning("There are no other columns for --details to keep.");
    } else if (options.details != null) {
      String hash = options.details + (options.keyColumn == null ? "MEMBER" : "KEY:MEMBER");
      console.note("The hash " + Display.quote(hash) + " gets " + mapping.describe(others) + ".");
    }
  }

  private void readRows(InputFile file, ColumnMapping mapping, EntrySorter entries)
      throws IOException {
    // Notes wait until the progress bar has gone.
    List<String> notes = new ArrayList<>();
    RowValidator validator = new RowValidator(options, mapping, notes::add);
    try (ProgressBar progress = new ProgressBar(console, "Checking", file.size());
        RowReader rows =
            mapping.table().rowsAfter(mapping.linesAbove(), notes::add, progress::show)) {
      for (InputRow row = rows.next(); row != null; row = rows.next()) {
        connection.checkCancelled();
        ImportEntry entry = validator.check(row);
        if (entry != null) {
          entries.add(entry);
        }
      }
    } finally {
      notes.forEach(console::note);
    }
    validator.finish(file.name(), console::warning);
  }

  private Contents count(String name, ColumnMapping mapping, EntrySorter entries)
      throws IOException {
    String unit = mapping.table().unit();
    ProblemList repeats = new ProblemList(unit);
    DuplicateMerger merger =
        new DuplicateMerger(
            entries.sorted(),
            rule,
            (first, repeat) ->
                repeats.add(
                    repeat.line(),
                    "%s is also on %s %s, with %s score"
                        .formatted(
                            Display.quote(first.member()),
                            unit,
                            first.line(),
                            repeat.score() == first.score() ? "the same" : "another")));
    long members = 0;
    long boards = 0;
    String board = null;
    for (ImportEntry entry = merger.next(); entry != null; entry = merger.next()) {
      connection.checkCancelled();
      if (Double.isNaN(entry.score())) {
        throw new CliException(
            "The sum of inf and -inf is no number, on " + unit + " " + entry.line() + ".");
      }
      members++;
      boards += entry.board().equals(board) ? 0 : 1;
      board = entry.board();
    }
    String report = name + " has " + repeats.count("duplicate") + ":" + repeats.list();
    if (merger.disagree() && options.duplicates == null) {
      throw new CliException(
          report + "\nChoose the score with --duplicates first, last, min, max or sum.");
    }
    if (!repeats.isEmpty()) {
      console.warning(report);
    }
    return new Contents(
        members, boards, options.details == null ? List.of() : DetailsView.fields(mapping));
  }

  private String write(EntrySorter entries, Contents contents) {
    long total = contents.members();
    BatchWriter writer = new BatchWriter(connection, options, contents.fields());
    try (ProgressBar progress = new ProgressBar(console, "Writing", total)) {
      DuplicateMerger merger = new DuplicateMerger(entries.sorted(), rule, (first, repeat) -> {});
      for (ImportEntry entry = merger.next(); entry != null; entry = merger.next()) {
        connection.checkCancelled();
        writer.add(entry);
        progress.show(writer.written());
      }
      writer.flush();
    } catch (SQLException e) {
      long inDoubt = connection.failed(e) ? writer.unconfirmed() : 0;
      throw stopped(writer.describeFailure(e), writer.written(), inDoubt, total);
    } catch (IOException | CliException e) {
      throw stopped(String.valueOf(e.getMessage()), writer.written(), 0, total);
    }
    return String.format(
        Locale.ROOT,
        "Imported %s into %s: %,d new, %,d already there",
        Display.count(total, "member"),
        options.keyColumn == null
            ? Display.quote(options.key(""))
            : Display.count(contents.boards(), "key"),
        writer.added(),
        total - writer.added());
  }

  private static CliException stopped(String cause, long written, long inDoubt, long total) {
    if (written + inDoubt == 0) {
      return new CliException(cause + NOTHING_WRITTEN);
    }
    return new CliException(
        String.format(
            Locale.ROOT,
            "%s\nThe import stopped part-way: %,d of %,d members were written%s. Run it again to"
                + " finish; that is safe, as scores are set and not added to.",
            cause,
            written,
            total,
            inDoubt == 0 ? "" : String.format(Locale.ROOT, ", and perhaps %,d more", inDoubt)));
  }
}
