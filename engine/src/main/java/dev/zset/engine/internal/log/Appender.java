package dev.zset.engine.internal.log;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.store.internal.StoreException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The end of the log: appends commits, and syncs them in groups.
 *
 * <p>The first thread that needs an fsync runs it, without the lock, for all that has been
 * appended. Those that arrive meanwhile append and wait, and one of them runs the next for the
 * rest.
 *
 * <p>A failed write is cut off again, and the next may succeed. A failed fsync is final: the kernel
 * may have dropped the pages, and a second fsync would succeed without them.
 */
final class Appender {
  /** Writes a commit's records. */
  interface Records {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Brings a new log up to the old one's last commit, and returns the new one's end. */
  interface CatchUp {
    Position finish(Position oldEnd) throws IOException;
  }

  private final LogSizes sizes;

  /** Guards the fields below. The volatile ones are read without it. */
  private final ReentrantLock lock = new ReentrantLock();

  private final Condition syncEnded = lock.newCondition();
  private FrameWriter frames;
  private Sync level;
  private volatile LogHead head;
  private LogHead synced;
  private volatile LogHead safe;

  private boolean syncing;
  private boolean switching;

  /** Whether a failed write may have left bytes past the head. */
  private boolean ragged;

  private @Nullable StoreException failure;

  Appender(LogHead recovered, Sync level, LogSizes sizes) {
    this.sizes = sizes;
    this.level = level;
    head = recovered;
    frames = framesFor(recovered.log());
    synced = recovered;
    safe = recovered;
  }

  LogHead head() {
    return head;
  }

  /** Returns the last commit that may be acknowledged. */
  LogHead safe() {
    return safe;
  }

  /** Raises the level to {@link Sync#ALWAYS}, and tells whether it was lower. */
  boolean syncAlways() {
    lock.lock();
    try {
      boolean raised = level != Sync.ALWAYS;
      level = Sync.ALWAYS;
      return raised;
    } finally {
      lock.unlock();
    }
  }

  LogHead append(Records records, Keyspace result) {
    lock.lock();
    try {
      if (failure != null) {
        throw Failures.storage("The store takes no writes until it is reopened, after", failure);
      }
      LogHead appended = new LogHead(head.log(), write(records), result, head.ticket() + 1);
      head = appended;
      ragged = false;
      if (level == Sync.EVERYSEC) {
        safe = appended;
      }
      return appended;
    } catch (IOException e) {
      throw Failures.storage("Nothing was changed, as " + head.log().path() + " took no write", e);
    } finally {
      tryTrim();
      lock.unlock();
    }
  }

  private Position write(Records records) throws IOException {
    if (ragged) {
      head.log().file().truncate(head.size());
    }
    ragged = true;
    frames.begin(head.end(), synced.size());
    records.writeTo(frames);
    return frames.finish();
  }

  private void tryTrim() {
    try {
      if (ragged && failure == null) {
        head.log().file().truncate(head.size());
        ragged = false;
      }
    } catch (IOException e) {
      // The next write tries again. Until then, the bytes read as a torn tail.
    }
  }

  /** Waits until a commit may be acknowledged. */
  void awaitSafe(long ticket) {
    if (ticket > safe.ticket()) {
      awaitSynced(ticket);
    }
  }

  /**
   * Waits until a commit is on the disk. An interrupt would leave its fate unknown, so it waits.
   */
  void awaitSynced(long ticket) {
    lock.lock();
    try {
      while (synced.ticket() < ticket) {
        checkHealthy();
        if (syncing || switching) {
          syncEnded.awaitUninterruptibly();
        } else {
          syncGroup();
        }
      }
    } finally {
      lock.unlock();
    }
  }

  private void syncGroup() {
    LogHead target = head;
    syncing = true;
    try {
      lock.unlock();
      try {
        target.log().file().sync();
      } finally {
        lock.lock();
      }
      markSynced(target);
    } catch (IOException e) {
      failSync(e);
    } finally {
      syncing = false;
      syncEnded.signalAll();
    }
  }

  /** Takes back what was never acknowledged, so that neither a watcher nor a reopen finds it. */
  private void failSync(IOException cause) {
    String outcome = "commits that waited for it were undone";
    try {
      head.log().file().truncate(safe.size());
      head.log().file().sync();
    } catch (IOException e) {
      cause.addSuppressed(e);
      outcome = "commits that waited for it may or may not be there after reopening";
    }
    stopWrites("An fsync of " + head.log().path() + " failed, and " + outcome, cause);
  }

  /** Moves to a new log. Writers wait for this: at most three fsyncs and a short copy. */
  void switchTo(NewLog next, CatchUp catchUp) throws IOException {
    lock.lock();
    try {
      switching = true;
      while (syncing) {
        syncEnded.awaitUninterruptibly();
      }
      settleOldLog();
      LogHead old = head;
      Position end = catchUp.finish(old.end());
      LogFile log = next.publish(end);
      frames = framesFor(log);
      head = new LogHead(log, end, old.contents(), old.ticket());
      ragged = false;
      markSynced(head);
      old.log().close();
    } catch (IOException | RuntimeException | Error e) {
      // Both logs hold every commit so far, but we cannot know which one a crash would leave.
      if (next.mayBeVisible()) {
        stopWrites("The switch from " + head.log().path() + " to a new log failed", e);
      }
      throw e;
    } finally {
      switching = false;
      syncEnded.signalAll();
      lock.unlock();
    }
  }

  /** Leaves no commit whose fate depends on whether the switch succeeds. */
  private void settleOldLog() {
    if (failure == null && safe.ticket() < head.ticket()) {
      try {
        head.log().file().sync();
        markSynced(head);
      } catch (IOException e) {
        failSync(e);
      }
    }
    checkHealthy();
  }

  /** Syncs, and closes the file whatever happens. Throws if an acknowledged commit is at risk. */
  void close() {
    try {
      awaitSynced(head.ticket());
      if (head.ticket() > 0) {
        // An empty commit vouches that the last real one was synced, so damage there is refused.
        awaitSynced(append(out -> {}, head.contents()).ticket());
      }
    } catch (StoreException e) {
      if (hasUnsyncedPromise()) {
        throw e;
      }
    } finally {
      head.log().close();
    }
  }

  private boolean hasUnsyncedPromise() {
    lock.lock();
    try {
      return synced.ticket() < safe.ticket();
    } finally {
      lock.unlock();
    }
  }

  private FrameWriter framesFor(LogFile log) {
    return new FrameWriter(log.file(), log.header().salt(), sizes.frameBytes());
  }

  private void markSynced(LogHead reached) {
    synced = reached;
    if (reached.ticket() >= safe.ticket()) {
      safe = reached;
    }
  }

  private void stopWrites(String what, Throwable cause) {
    failure = Failures.storage(what, cause);
  }

  private void checkHealthy() {
    if (failure != null) {
      throw new StoreException(failure.kind(), Failures.reason(failure), failure);
    }
  }
}
