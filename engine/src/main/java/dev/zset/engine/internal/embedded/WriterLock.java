package dev.zset.engine.internal.embedded;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The right to write, handed from client to client in order of arrival, so that a busy client
 * cannot starve the others into their timeouts. Every method needs the database's latch.
 */
final class WriterLock {
  private final Queue<Client> waiting = new ArrayDeque<>();
  private @Nullable Client owner;

  boolean isFree() {
    return owner == null;
  }

  void acquire(Client client, Cancellation cancellation) {
    client.checkOpen();
    if (owner == null) {
      owner = client;
      return;
    }
    waiting.add(client);
    try {
      long timeout = TimeUnit.NANOSECONDS.convert(client.lockTimeout());
      if (!client.await(() -> owner == client, timeout, cancellation)) {
        throw new StoreException(
            StoreException.Kind.CONFLICT,
            "Another connection kept the write lock for more than "
                + client.lockTimeout().toMillis()
                + " ms; it may have an open transaction");
      }
    } finally {
      waiting.remove(client);
    }
  }

  /** Does nothing unless the client holds the lock. */
  void release(Client client) {
    if (owner == client) {
      owner = waiting.poll();
      if (owner != null) {
        owner.wake();
      }
    }
  }
}
