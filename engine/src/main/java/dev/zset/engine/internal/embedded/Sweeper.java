package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.exec.ExpiredKeys;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Frees expired keys that nobody asks for. Its thread runs only while a store is open and some key
 * has a deadline, and has ended by the time the last store's {@code close} returns.
 */
final class Sweeper {
  private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final History history;
  private int openStores;
  private volatile @Nullable Run running;
  private @Nullable Run latest;

  Sweeper(History history) {
    this.history = history;
  }

  synchronized void storeOpened() {
    openStores++;
    startIfNeeded();
  }

  void storeClosed() {
    Run last;
    synchronized (this) {
      if (--openStores > 0 || latest == null) {
        return;
      }
      last = latest;
      running = null;
    }
    last.stop();
  }

  /** Called after each write, so the usual case takes no lock. */
  void startIfNeeded() {
    if (history.hasDeadlines() && running == null) {
      synchronized (this) {
        if (openStores > 0 && running == null) {
          Run run = new Run();
          run.thread.start();
          running = run;
          latest = run;
        }
      }
    }
  }

  /** Steps down before looking again, so that a deadline set meanwhile is seen by one of us. */
  private synchronized boolean retire(Run run) {
    if (running == run) {
      running = null;
      if (history.hasDeadlines()) {
        running = run;
      }
    }
    return running != run;
  }

  private final class Run implements Runnable {
    private final Client client = history.newClient(Database.DEFAULT_LOCK_TIMEOUT);
    private final Thread thread = new Thread(null, this, "zset-expiry", 0, false);

    Run() {
      thread.setDaemon(true);
      thread.setContextClassLoader(null);
    }

    @Override
    public void run() {
      while (!retire(this)) {
        if (!sweep()) {
          LockSupport.parkNanos(PERIOD_NANOS);
        }
      }
    }

    private boolean sweep() {
      Cancellation never = new Cancellation();
      try {
        return history.read(ExpiredKeys.IS_DUE, never)
            && history.write(client, ExpiredKeys.RUN, never) > 0;
      } catch (StoreException | OutOfMemoryError e) {
        // The lock is taken, or disk or heap is full. The keys stay hidden, and the next round
        // retries.
        return false;
      }
    }

    void stop() {
      history.close(client);
      LockSupport.unpark(thread);
      Threads.awaitEnd(thread);
    }
  }
}
