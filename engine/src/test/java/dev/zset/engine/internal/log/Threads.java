package dev.zset.engine.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

final class Threads {
  private Threads() {}

  static CompletableFuture<Void> start(Runnable task) {
    return CompletableFuture.runAsync(task, run -> new Thread(run).start())
        .orTimeout(2, TimeUnit.MINUTES);
  }

  static void await(String what, BooleanSupplier condition) {
    for (int waits = 0; !condition.getAsBoolean(); waits++) {
      assertThat(waits).as("milliseconds spent waiting until " + what).isLessThan(60_000);
      LockSupport.parkNanos(1_000_000);
    }
  }

  /** Returns the names of the live threads that a log starts. */
  static List<String> ofLogs() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.equals("zset-sync") || name.equals("zset-compaction"))
        .toList();
  }
}
