package dev.zset.engine.internal.embedded;

/** Waits for the engine's own threads. */
public final class Threads {
  private Threads() {}

  /** Returns only once a thread has ended, so that none outlives a close. An interrupt is kept. */
  public static void awaitEnd(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
