package dev.zset.testservers;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for a condition, with a bound that is generous even on a loaded machine. */
public final class Await {
  static final Duration BOUND = Duration.ofSeconds(90);
  private static final long POLL_NANOS = Duration.ofMillis(10).toNanos();

  private Await() {}

  /** Returns once the condition holds, or throws an error that says what was awaited. */
  public static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > BOUND.toNanos()) {
        throw new IllegalStateException("Gave up waiting until " + what);
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
