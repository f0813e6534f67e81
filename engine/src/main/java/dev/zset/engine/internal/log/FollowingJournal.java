package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.engine.internal.embedded.Journal;
import dev.zset.store.internal.StoreException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows a log that another process may be writing.
 *
 * <p>Each statement opens the newest log and applies the commits that are new. Between statements
 * no file is open and no lock held, so an idle watcher never keeps the writer from deleting a log.
 * If the log is not the one we left, we read it from the start. After a compaction that costs no
 * more than the commits that led to it.
 */
final class FollowingJournal implements DirectoryJournal {
  /** The writer may delete or trim a log as we read it, so only a lasting failure is real. */
  private static final int ATTEMPTS = 5;

  private final LogDirectory directory;
  private final Runnable onDisconnect;
  private @Nullable FileHeader header;
  private Position position = Position.START;
  private Keyspace contents = new Keyspace();

  FollowingJournal(LogDirectory directory, Runnable onDisconnect) throws IOException {
    this.directory = directory;
    this.onDisconnect = onDisconnect;
    refresh();
  }

  @Override
  public synchronized Keyspace latest() {
    try {
      refresh();
      return contents;
    } catch (IOException e) {
      throw Failures.storage("Cannot read the store in " + directory.path(), e);
    }
  }

  private void refresh() throws IOException {
    long previous = LogDirectory.NONE;
    int failures = 0;
    while (true) {
      long number = directory.newest();
      try {
        follow(number);
        return;
      } catch (IOException e) {
        // Losing a race with a compaction says nothing about the next log.
        failures = number > previous ? 1 : failures + 1;
        previous = Math.max(previous, number);
        if (failures == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private void follow(long number) throws IOException {
    if (number == LogDirectory.NONE) {
      throw new IOException("there is no store there, and readOnly=true creates none");
    }
    try (LogFile log = directory.openToRead(number)) {
      long size = log.file().size();
      boolean continues = continuesOurs(log, size);
      if (continues && size == position.offset()) {
        return;
      }
      Keyspace next = continues ? contents.fork() : new Keyspace();
      position = Replay.run(log, continues ? position : Position.START, size, next);
      header = log.header();
      contents = next;
    }
  }

  /** A writer whose fsync failed takes commits back, and its successor writes others there. */
  private boolean continuesOurs(LogFile log, long size) throws IOException {
    if (!log.header().equals(header) || size < position.offset()) {
      return false;
    }
    if (position.equals(Position.START)) {
      return true;
    }
    FrameHeader last = log.frameBefore(position);
    return last != null && last.checksum() == position.checksum();
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public Journal.Draft begin() {
    throw new StoreException(StoreException.Kind.READ_ONLY, "A watched store takes no writes");
  }

  @Override
  public void sync(long ticket) {}

  @Override
  public List<String> takeWarnings() {
    return List.of();
  }

  @Override
  public void disconnected() {
    onDisconnect.run();
  }
}
