package dev.zset.engine.internal.embedded;

import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;

/**
 * Lets any number of threads run commands on embedded stores. Each write borrows a store of its
 * own, since it may hold a lock or wait. Reads outside a transaction use no state of their store,
 * so they all share one, and do not contend for the pool.
 */
public final class StorePool implements AutoCloseable {
  private final Supplier<Store> connector;
  private final Deque<Store> idle = new ConcurrentLinkedDeque<>();
  private final List<Store> all = new ArrayList<>();
  private final Store reader;
  private boolean closed;

  /** Opens the first store at once, so that a failure to connect shows here. */
  public StorePool(Supplier<Store> connector) {
    this.connector = connector;
    reader = connect();
  }

  public Reply execute(List<byte[]> words) {
    Command command = CommandTable.find(words.get(0));
    if (command == null || !command.isWrite()) {
      return reader.execute(words, new Cancellation());
    }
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
  public List<String> takeWarnings() {
    return reader.takeWarnings();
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
