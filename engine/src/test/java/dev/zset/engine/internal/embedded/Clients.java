package dev.zset.engine.internal.embedded;

import dev.zset.engine.internal.data.Keyspace;
import dev.zset.store.internal.Store;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A database for one test, whose stores are closed afterwards. */
final class Clients implements AfterEachCallback {
  final ManualClock clock = new ManualClock();
  final Database database;
  private final List<Store> stores = new CopyOnWriteArrayList<>();

  Clients() {
    database = Database.inMemory(clock);
  }

  Clients(Journal journal) {
    database = Database.journaled(new Keyspace(), clock, journal);
  }

  /** Opens a store that waits for locks longer than any test takes. */
  Store connect() {
    return connect(Duration.ofMinutes(5));
  }

  Store connect(Duration lockTimeout) {
    Store store = database.connect(lockTimeout);
    stores.add(store);
    return store;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    stores.forEach(Store::close);
  }
}
