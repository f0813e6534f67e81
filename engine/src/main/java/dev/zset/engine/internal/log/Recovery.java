package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Keyspace;
import java.io.IOException;
import java.nio.file.Path;

/** Brings a locked directory to where commits can be appended. It changes nothing it refuses. */
final class Recovery {
  private Recovery() {}

  static LogHead run(LogDirectory directory, LogSizes sizes, PendingWarnings warnings)
      throws IOException {
    long number = directory.newest();
    if (number == LogDirectory.NONE) {
      return create(directory, sizes);
    }
    if (number == LogDirectory.FIRST && isCutInHeader(directory)) {
      // The first log starts from nothing, so even this much of it is a prefix of history.
      warnings.add("Dropped a torn header from " + directory.log(number) + ": the store is empty");
      return create(directory, sizes);
    }
    LogFile log = directory.openToWrite(number);
    try {
      LogHead head = replay(log, warnings);
      // A killed writer leaves data and names that only the page cache holds.
      rewriteUnsynced(log, head.end());
      log.file().sync();
      directory.disk().syncDirectory(directory.path());
      directory.deleteAllBut(number);
      return log.header().version() == FileHeader.VERSION
          ? head
          : upgrade(head, directory, sizes, warnings);
    } catch (IOException | RuntimeException | Error e) {
      log.close();
      throw e;
    }
  }

  /**
   * Replaces a log of an older format by a snapshot. A store must open on a full disk too, so if
   * that fails the old log stays in use, and takes only the records that its version has.
   */
  private static LogHead upgrade(
      LogHead old, LogDirectory directory, LogSizes sizes, PendingWarnings warnings)
      throws IOException {
    long number = old.log().number() + 1;
    NewLog next = null;
    try {
      next = new NewLog(directory, number, sizes);
      EffectEncoder.writeSnapshot(old.contents(), next.base());
      Position end = next.finishBase();
      LogHead upgraded = new LogHead(next.publish(end), end, old.contents(), 0);
      old.log().close();
      directory.deleteAllBut(number);
      return upgraded;
    } catch (IOException e) {
      if (next != null && next.mayBeVisible()) {
        throw e;
      }
      warnings.add("Could not upgrade " + old.log().path() + ": " + Failures.reason(e));
      return old;
    } finally {
      if (next != null) {
        next.close();
      }
    }
  }

  private static LogHead replay(LogFile log, PendingWarnings warnings) throws IOException {
    Keyspace contents = new Keyspace();
    long size = log.file().size();
    Position end = Replay.run(log, Position.START, size, contents);
    if (end.offset() < size) {
      log.file().truncate(end.offset());
      warnings.add(
          "Dropped a torn tail of "
              + (size - end.offset())
              + " bytes from "
              + log.path()
              + ", offset "
              + end.offset()
              + ": the last writer stopped in the middle of a commit");
    }
    return new LogHead(log, end, contents, 0);
  }

  /**
   * A failed fsync leaves pages cached but marked clean, and only a write makes them dirty again.
   */
  private static void rewriteUnsynced(LogFile log, Position end) throws IOException {
    FrameHeader last = log.frameBefore(end);
    long from = Math.max(log.header().baseEnd(), last == null ? 0 : last.synced());
    byte[] bytes = new byte[FrameHeader.MAX_PAYLOAD];
    for (long offset = from; offset < end.offset(); offset += bytes.length) {
      int length =
          log.file().read(offset, bytes, (int) Math.min(bytes.length, end.offset() - offset));
      try {
        log.file().write(offset, bytes, length);
      } catch (IOException e) {
        // A full copy-on-write file system refuses even this, and must still open for reading.
        return;
      }
    }
  }

  private static boolean isCutInHeader(LogDirectory directory) throws IOException {
    try (DiskFile file = directory.disk().openToRead(directory.log(LogDirectory.FIRST))) {
      return FileHeader.isCutShort(file);
    }
  }

  private static LogHead create(LogDirectory directory, LogSizes sizes) throws IOException {
    // The directory may be as new as the log, and so may its parents.
    for (Path above = directory.path().getParent(); above != null; above = above.getParent()) {
      directory.disk().syncDirectory(above);
    }
    try (NewLog first = new NewLog(directory, LogDirectory.FIRST, sizes)) {
      return new LogHead(first.publish(Position.START), Position.START, new Keyspace(), 0);
    }
  }
}
