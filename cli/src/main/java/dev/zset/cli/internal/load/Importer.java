package dev.zset.cli.internal.load;

import dev.zset.cli.internal.connection.UserConnection;
import dev.zset.cli.internal.io.CliException;
import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.UserFiles;
import java.io.IOException;
import java.io.Reader;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Loads a file into a sorted set in three steps: check every row while sorting them on disk, look
 * for duplicates, and only then write.
 *
 * <p>A transaction would be simpler, but a million rows in one would have to fit in memory, and
 * would stall a Redis. The price is that a store which fails half-way keeps the batches before the
 * failure. Scores are set and never added to, so running the import again completes it.
 */
public final class Importer {
  private static final long SORT_BUFFER_BYTES = 8 << 20;
  private static final String NOTHING_WRITTEN = "\nNothing was written.";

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

  /** Imports the file, and returns a sentence on what changed. */
  public String run() {
    try (EntrySorter entries = new EntrySorter(SORT_BUFFER_BYTES)) {
      return write(entries, check(entries));
    } catch (IOException e) {
      throw new CliException("Cannot remove a temporary file: " + e.getMessage());
    }
  }

  /** Returns the number of distinct members, if the file is fit to import. */
  private long check(EntrySorter entries) {
    try (DataFile file = openFile()) {
      readRows(file, entries);
      return countMembers(file.name(), entries);
    } catch (CliException e) {
      throw new CliException(e.getMessage() + NOTHING_WRITTEN);
    } catch (IOException e) {
      throw new CliException(
          "Cannot read the file, or sort it in %s: %s%s"
              .formatted(System.getProperty("java.io.tmpdir"), e.getMessage(), NOTHING_WRITTEN));
    }
  }

  private DataFile openFile() {
    try {
      return new DataFile(options, console);
    } catch (IOException e) {
      throw CliException.reading(UserFiles.describe(options.file), e);
    }
  }

  private void readRows(DataFile file, EntrySorter entries) throws IOException {
    ColumnMapping layout = new HeaderDetector(file.name(), options).find(file.head());
    // Notes wait until the progress bar has gone.
    List<String> notes = new ArrayList<>(List.of(layout.describe()));
    ScoreParser.Rereader rereader = () -> Rows.below(layout, file.open(), file.name(), options);
    RowValidator checker =
        new RowValidator(options, layout, new ScoreParser(options, layout, rereader, notes::add));
    try (ProgressBar progress = new ProgressBar(console, "Checking", file.size());
        Reader text = file.open(notes::add, progress::show);
        Rows rows = Rows.below(layout, text, file.name(), options)) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        connection.checkCancelled();
        ImportEntry entry = checker.check(row);
        if (entry != null) {
          entries.add(entry);
        }
      }
    } finally {
      notes.forEach(console::note);
    }
    checker.finish(file.name());
  }

  private long countMembers(String name, EntrySorter entries) throws IOException {
    DuplicateMerger members = new DuplicateMerger(entries.sorted(), rule);
    long count = 0;
    while (members.next() != null) {
      connection.checkCancelled();
      count++;
    }
    ProblemList repeats = members.repeats();
    String report = name + " has " + repeats.count("duplicate") + ":" + repeats.list();
    if (members.disagree() && options.duplicates == null) {
      throw new CliException(
          report + "\nChoose the score with --duplicates first, last, min, max or sum.");
    }
    if (!repeats.isEmpty()) {
      console.warning(report);
    }
    return count;
  }

  private String write(EntrySorter entries, long total) {
    BatchWriter writer = new BatchWriter(connection, options.key);
    try (ProgressBar progress = new ProgressBar(console, "Writing", total)) {
      DuplicateMerger members = new DuplicateMerger(entries.sorted(), rule);
      for (ImportEntry entry = members.next(); entry != null; entry = members.next()) {
        connection.checkCancelled();
        writer.add(entry);
        progress.show(writer.written());
      }
      writer.flush();
    } catch (SQLException e) {
      throw stopped(e, writer.written(), connection.failed(e) ? writer.unconfirmed() : 0, total);
    } catch (IOException | CliException e) {
      throw stopped(e, writer.written(), 0, total);
    }
    return String.format(
        Locale.ROOT,
        "Imported %s into %s: %,d new, %,d already there",
        Display.count(total, "member"),
        Display.quote(options.key),
        writer.added(),
        total - writer.added());
  }

  private static CliException stopped(Exception cause, long written, long inDoubt, long total) {
    if (written + inDoubt == 0) {
      return new CliException(cause.getMessage() + NOTHING_WRITTEN);
    }
    return new CliException(
        String.format(
            Locale.ROOT,
            "%s\nThe import stopped part-way: %,d of %,d members were written%s. Run it again to"
                + " finish; that is safe, as scores are set and not added to.",
            cause.getMessage(),
            written,
            total,
            inDoubt == 0 ? "" : String.format(Locale.ROOT, ", and perhaps %,d more", inDoubt)));
  }
}
