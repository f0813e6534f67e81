package dev.zset.benchmarks;

import dev.zset.engine.internal.embedded.Database;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import java.util.List;

/** A fresh engine, entered where Redis starts its own clock: at a command split into words. */
final class Engine implements AutoCloseable {
  private final Store store = Database.inMemory().connect();
  private final Cancellation never = new Cancellation();

  Reply run(List<byte[]> command) {
    return store.execute(command, never);
  }

  @Override
  public void close() {
    store.close();
  }
}
