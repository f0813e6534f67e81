package dev.zset.redis.internal.write;

import dev.zset.redis.internal.routing.Backoff;
import dev.zset.redis.internal.routing.Pipeline;
import java.time.Duration;

/**
 * Bounds the attempts at one write that other clients keep beating: by time, by number, and by the
 * data that they move, so that a large write does not hammer a server that is busy already.
 */
public final class RetryBudget {
  /** Even a statement that passes a bound by itself gets this many. */
  private static final int MIN_ATTEMPTS = 3;

  private static final int MAX_ATTEMPTS = 1000;
  private static final long MAX_TRAFFIC_BYTES = 16 << 20;

  /** Short, since a client that pauses for long rarely finds a gap among those that never do. */
  private static final Duration MAX_PAUSE = Duration.ofMillis(20);

  private final Pipeline pipeline;
  private final Backoff backoff;
  private long lastTraffic;
  private long traffic;
  private int failures;

  public RetryBudget(Pipeline pipeline, Duration time) {
    this.pipeline = pipeline;
    backoff = new Backoff(time, MAX_PAUSE);
    lastTraffic = pipeline.traffic();
  }

  /** Counts data that a script reads on the server, which loads it as if it had been sent. */
  void charge(long bytes) {
    traffic += bytes;
  }

  /** Notes a failed attempt, and pauses if there may be another. */
  boolean allowsAnother() {
    traffic += Math.max(0, pipeline.traffic() - lastTraffic);
    lastTraffic = pipeline.traffic();
    if (++failures >= MIN_ATTEMPTS
        && (failures >= MAX_ATTEMPTS || traffic > MAX_TRAFFIC_BYTES || !backoff.hasTimeLeft())) {
      return false;
    }
    backoff.pause();
    return true;
  }

  int failures() {
    return failures;
  }
}
