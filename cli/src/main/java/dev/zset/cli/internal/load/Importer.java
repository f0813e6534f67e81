package dev.zset.cli.internal.load;

import dev.zset.cli.internal.io.Console;
import dev.zset.cli.internal.io.Display;
import dev.zset.cli.internal.io.Failure;
import dev.zset.cli.internal.io.UserFiles;
import dev.zset.cli.internal.session.Session;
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
  private final Session session;
  private final ImportOptions options;
  private final DuplicateRule rule;

  public Importer(Console console, Session session, ImportOptions options) {
    this.console = console;
    this.session = session;
    this.options = options;
    this.rule = Objects.requireNonNullElse(options.duplicates, DuplicateRule.LAST);
  }

  /** Imports the file, and returns a sentence on what changed. */
  public String run() {
    try (EntrySorter entries = new EntrySorter(SORT_BUFFER_BYTES)) {
      return write(entries, check(entries));
    } catch (IOException e) {
      throw new Failure("Cannot remove a temporary file: " + e.getMessage());
    }
  }

  /** Returns the number of distinct members, if the file is fit to import. */
  private long check(EntrySorter entries) {
    try (DataFile file = openFile()) {
      readRows(file, entries);
      return countMembers(file.name(), entries);
    } catch (Failure e) {
      throw new Failure(e.getMessage() + NOTHING_WRITTEN);
    } catch (IOException e) {
      throw new Failure(
          "Cannot read the file, or sort it in %s: %s%s"
              .formatted(System.getProperty("java.io.tmpdir"), e.getMessage(), NOTHING_WRITTEN));
    }
  }

  private DataFile openFile() {
    try {
      return new DataFile(options, console);
    } catch (IOException e) {
      throw Failure.reading(UserFiles.describe(options.file), e);
    }
  }

  private void readRows(DataFile file, EntrySorter entries) throws IOException {
    Layout layout = new LayoutFinder(file.name(), options).find(file.head());
    // Notes wait until the progress bar has gone.
    List<String> notes = new ArrayList<>(List.of(layout.describe()));
    Scores.Rereader rereader = () -> Rows.below(layout, file.open(), file.name(), options);
    RowChecker checker =
        new RowChecker(options, layout, new Scores(options, layout, rereader, notes::add));
    try (ProgressBar progress = new ProgressBar(console, "Checking", file.size());
        Reader text = file.open(notes::add, progress::show);
        Rows rows = Rows.below(layout, text, file.name(), options)) {
      for (Row row = rows.next(); row != null; row = rows.next()) {
        session.checkCancelled();
        Entry entry = checker.check(row);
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
    Members members = new Members(entries.sorted(), rule);
    long count = 0;
    while (members.next() != null) {
      session.checkCancelled();
      count++;
    }
    Findings repeats = members.repeats();
    String report = name + " has " + repeats.count("duplicate") + ":" + repeats.list();
    if (members.disagree() && options.duplicates == null) {
      throw new Failure(
          report + "\nChoose the score with --duplicates first, last, min, max or sum.");
    }
    if (!repeats.isEmpty()) {
      console.warning(report);
    }
    return count;
  }

  private String write(EntrySorter entries, long total) {
    BatchWriter writer = new BatchWriter(session, options.key);
    try (ProgressBar progress = new ProgressBar(console, "Writing", total)) {
      Members members = new Members(entries.sorted(), rule);
      for (Entry entry = members.next(); entry != null; entry = members.next()) {
        session.checkCancelled();
        writer.add(entry);
        progress.show(writer.written());
      }
      writer.flush();
    } catch (SQLException e) {
      throw stopped(e, writer.written(), session.failed(e) ? writer.unconfirmed() : 0, total);
    } catch (IOException | Failure e) {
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

  private static Failure stopped(Exception cause, long written, long inDoubt, long total) {
    if (written + inDoubt == 0) {
      return new Failure(cause.getMessage() + NOTHING_WRITTEN);
    }
    return new Failure(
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
