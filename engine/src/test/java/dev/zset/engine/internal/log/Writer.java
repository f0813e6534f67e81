package dev.zset.engine.internal.log;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.InstantSource;

/**
 * A durable store on a {@link MemoryDisk}. It syncs and compacts only when it has to or is told.
 */
final class Writer implements AutoCloseable {
  static final InstantSource CLOCK = InstantSource.fixed(Instant.ofEpochMilli(1_000_000));

  /** Makes commits of many frames, overflowing drafts and compactions out of a few commands. */
  static final LogSizes TINY = new LogSizes(96, 300, 200);

  static final LogSizes NEVER_COMPACT = new LogSizes(96, 300, 1L << 40);

  final WritingJournal journal;
  final Database database;
  final Store store;

  Writer(MemoryDisk disk, Sync sync, LogSizes sizes) throws IOException {
    this(disk, sync, sizes, CLOCK);
  }

  Writer(MemoryDisk disk, Sync sync, LogSizes sizes, InstantSource clock) throws IOException {
    journal = new WritingJournal(disk.directory(), sync, sizes, () -> {});
    database = Database.journaled(journal.latest(), clock, journal);
    store = database.connect();
  }

  /** Opens a disk as the next process would, and describes what it finds. */
  static String recover(MemoryDisk disk) {
    try (WritingJournal journal =
        new WritingJournal(disk.directory(), Sync.ALWAYS, NEVER_COMPACT, () -> {})) {
      return Contents.of(journal.latest());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void commit(String commands) {
    Contents.commit(store, commands);
  }

  /** Describes what readers see. */
  String contents() {
    return Contents.of(database.snapshot());
  }

  @Override
  public void close() {
    store.close();
    journal.close();
  }
}
