package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.embedded.Journal;
import dev.zset.store.internal.StoreException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** The journal of the one process that writes a directory. */
final class WritingJournal implements DirectoryJournal {
  private final LogDirectory directory;
  private final LogSizes sizes;
  private final Runnable onDisconnect;
  private final PendingWarnings warnings = new PendingWarnings();
  private final Closeable lock;
  private final Appender appender;
  private final Compactor compactor;
  private final PeriodicTask compacting;
  private final PeriodicTask syncing;
  private final Sync initialLevel;

  /** Locks and recovers the directory. No thread runs before {@link #start}. */
  WritingJournal(LogDirectory directory, Sync level, LogSizes sizes, Runnable onDisconnect)
      throws IOException {
    this.directory = directory;
    this.sizes = sizes;
    this.onDisconnect = onDisconnect;
    initialLevel = level;
    lock = directory.disk().lock(directory.path());
    try {
      appender = new Appender(Recovery.run(directory, sizes, warnings), level, sizes);
    } catch (IOException | RuntimeException | Error e) {
      LocalDisk.release(lock);
      throw e;
    }
    compactor = new Compactor(directory, appender, sizes, warnings);
    compacting = new PeriodicTask("zset-compaction", compactor::checkIfDue);
    syncing = new PeriodicTask("zset-sync", this::flush);
  }

  @Override
  public void start() {
    compacting.start();
    if (initialLevel == Sync.EVERYSEC) {
      syncing.start();
    }
  }

  /** One log has one level, and nobody gets less than they asked for. */
  @Override
  public void require(Sync level) {
    if (level == Sync.ALWAYS && appender.syncAlways()) {
      warnings.add(
          directory.path() + " was open with sync=everysec, and uses sync=always until it closes");
    }
  }

  @Override
  public Journal.Draft begin() {
    return new LogDraft(this, Math.max(sizes.draftBytes(), appender.head().size() / 2));
  }

  /** Refuses a commit that the log has no records for, because its upgrade failed. */
  void requireVersion(int version) {
    LogFile log = appender.head().log();
    if (version > log.header().version()) {
      throw new StoreException(
          StoreException.Kind.STORAGE,
          "Nothing was changed, as "
              + log.path()
              + " could not be upgraded to hold hashes and strings; make room and reopen the store");
    }
  }

  long append(Appender.Records records, Keyspace result) {
    LogHead head = appender.append(records, result);
    if (compactor.isUrgent(head)) {
      compacting.wake();
    }
    return head.ticket();
  }

  @Override
  public void sync(long ticket) {
    appender.awaitSafe(ticket);
  }

  /** Syncs all commits so far. */
  void flush() {
    try {
      appender.awaitSynced(appender.head().ticket());
    } catch (StoreException e) {
      warnings.add(Failures.reason(e));
    }
  }

  /** Compacts now, if that is worth it. The threads must not be running. */
  void compact() {
    compactor.check();
  }

  @Override
  public boolean isReadOnly() {
    return false;
  }

  @Override
  public Keyspace latest() {
    return appender.head().contents();
  }

  @Override
  public List<String> takeWarnings() {
    return warnings.take();
  }

  @Override
  public void disconnected() {
    onDisconnect.run();
  }

  @Override
  public void close() {
    try {
      compacting.stop();
      syncing.stop();
      // A short-lived process would otherwise never get to it.
      compact();
      closeLog();
    } finally {
      LocalDisk.release(lock);
    }
  }

  private void closeLog() {
    try {
      appender.close();
    } catch (StoreException unsynced) {
      // After a failed fsync the cache can show what the disk lacks, but memory has it all.
      try {
        compactor.rewrite(appender.safe());
      } catch (IOException e) {
        unsynced.addSuppressed(e);
        throw unsynced;
      }
    }
  }
}
