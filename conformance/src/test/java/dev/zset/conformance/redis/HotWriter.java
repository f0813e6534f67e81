package dev.zset.conformance.redis;

import dev.zset.testservers.RedisClient;
import dev.zset.testservers.RedisServer;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A client that moves the scores of a board's members without pause, and knows what it has added.
 */
final class HotWriter implements AutoCloseable {
  private final long[] added;
  private final AtomicLong writes = new AtomicLong();
  private final CompletableFuture<Void> running;
  private volatile boolean stopped;

  HotWriter(RedisServer server, String key, int members, long seed) {
    added = new long[members];
    running =
        CompletableFuture.runAsync(
            () -> write(server, key, new Random(seed)), task -> new Thread(task).start());
  }

  private void write(RedisServer server, String key, Random random) {
    try (RedisClient client = server.connect()) {
      while (!stopped) {
        int member = random.nextInt(added.length);
        int amount = random.nextInt(20_001) - 10_000;
        client.call("ZINCRBY", key, "" + amount, RedisClient.member(member));
        added[member] += amount;
        writes.incrementAndGet();
      }
    }
  }

  long writes() {
    return writes.get();
  }

  /** Returns the total added to a member. Call it after {@link #close}. */
  long addedTo(int member) {
    return added[member];
  }

  @Override
  public void close() {
    stopped = true;
    running.join();
  }
}
