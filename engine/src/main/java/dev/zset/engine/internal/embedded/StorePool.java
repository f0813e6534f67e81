package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.store.Cancellation;
import dev.zset.engine.internal.store.Reply;
import dev.zset.engine.internal.store.Store;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

/** Lets any number of threads run commands, by lending each call a store of its own. */
public final class StorePool implements AutoCloseable {
  private final Supplier<Store> connector;
  private final Deque<Store> idle = new ConcurrentLinkedDeque<>();
  private final List<Store> all = new ArrayList<>();
  private boolean closed;

  /** Opens the first store at once, so that a failure to connect shows here. */
  public StorePool(Supplier<Store> connector) {
    this.connector = connector;
    idle.push(connect());
  }

  public Reply execute(List<byte[]> words) {
    Store store = idle.poll();
    if (store == null) {
      store = connect();
    }
    try {
      return store.execute(words, new Cancellation());
    } finally {
      idle.push(store);
    }
  }

  /** Warnings belong to the database, so any one store has them all. */
  public synchronized List<String> takeWarnings() {
    return all.get(0).takeWarnings();
  }

  private synchronized Store connect() {
    if (closed) {
      throw Client.closedError();
    }
    Store store = connector.get();
    all.add(store);
    return store;
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(Store::close);
  }
}
