package dev.zset.engine.internal.log;

import dev.zset.engine.internal.embedded.Threads;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A daemon thread that runs a task each second, and when woken. */
final class PeriodicTask {
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final Runnable task;
  private final Thread thread;
  private volatile boolean stopped;

  PeriodicTask(String name, Runnable task) {
    this.task = task;
    // It inherits neither thread locals nor a class loader, which would outlive their owner.
    thread = new Thread(null, this::repeat, name, 0, false);
    thread.setContextClassLoader(null);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  /** Lets a running task finish, and returns when the thread has ended. */
  void stop() {
    stopped = true;
    wake();
    Threads.awaitEnd(thread);
  }

  private void repeat() {
    while (!stopped) {
      long start = System.nanoTime();
      task.run();
      // A stray interrupt would turn every pause into a spin.
      Thread.interrupted();
      if (!stopped) {
        LockSupport.parkNanos(PERIOD_NANOS - (System.nanoTime() - start));
      }
    }
  }
}
