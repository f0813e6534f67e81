package dev.zset.redis.internal;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Random, growing pauses between attempts, so that rivals fall out of step. */
final class Backoff {
  private static final long FIRST_NANOS = 200_000;

  private final long start = System.nanoTime();
  private final Duration bound;
  private final Duration longestPause;
  private long ceiling = FIRST_NANOS;

  Backoff(Duration bound, Duration longestPause) {
    this.longestPause = longestPause;
    this.bound = bound;
  }

  boolean hasTimeLeft() {
    return System.nanoTime() - start < bound.toNanos();
  }

  void pause() {
    LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(ceiling));
    ceiling = Math.min(longestPause.toNanos(), ceiling * 2);
  }
}
