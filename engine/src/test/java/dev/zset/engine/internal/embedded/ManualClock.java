package dev.zset.engine.internal.embedded;

import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicLong;

final class ManualClock implements InstantSource {
  private final AtomicLong millis = new AtomicLong(1_000_000);

  void advance(long by) {
    millis.addAndGet(by);
  }

  @Override
  public Instant instant() {
    return Instant.ofEpochMilli(millis.get());
  }
}
