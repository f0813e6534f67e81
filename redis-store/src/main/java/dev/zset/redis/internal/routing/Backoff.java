package dev.zset.redis.internal.routing;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** Random, growing pauses between attempts, so that rivals fall out of step. */
public final class Backoff {
  private static final long FIRST_NANOS = 200_000;

  private final long start = System.nanoTime();
  private final Duration bound;
  private final Duration maxPause;
  private long ceiling = FIRST_NANOS;

  public Backoff(Duration bound, Duration maxPause) {
    this.maxPause = maxPause;
    this.bound = bound;
  }

  public boolean hasTimeLeft() {
    return System.nanoTime() - start < bound.toNanos();
  }

  public void pause() {
    LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(ceiling));
    ceiling = Math.min(maxPause.toNanos(), ceiling * 2);
  }
}
