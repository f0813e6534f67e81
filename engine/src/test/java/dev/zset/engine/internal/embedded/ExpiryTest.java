package dev.zset.engine.internal.embedded;

import static dev.zset.engine.internal.embedded.Calls.awaitUntil;
import static dev.zset.engine.internal.embedded.Calls.bytes;
import static dev.zset.engine.internal.embedded.Calls.drain;
import static dev.zset.engine.internal.embedded.Calls.run;
import static dev.zset.engine.internal.embedded.Calls.scanAll;
import static dev.zset.engine.internal.embedded.Calls.view;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreView;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(120)
class ExpiryTest {
  @RegisterExtension final Clients clients = new Clients();
  private final Store store = clients.connect();

  @Test
  void aKeyLivesThroughItsLastMillisecond() {
    run(store, "ZADD k 1 a");
    run(store, "EXPIRE k 10");
    clients.clock.advance(8500);
    assertThat(run(store, "TTL k") + " " + run(store, "PTTL k")).isEqualTo("2 1500");
    clients.clock.advance(1500);
    assertThat(run(store, "PTTL k")).isEqualTo("0");
    clients.clock.advance(1);
    assertThat(run(store, "PTTL k")).isEqualTo("-2");
  }

  @Test
  void anExpiredKeyIsGoneEvenBeforeItIsSwept() {
    run(store, "ZADD k 1 a");
    run(store, "PEXPIRE k 5");
    // The transaction holds the writer lock, which keeps the sweeper out.
    store.begin(Isolation.READ_COMMITTED);
    run(store, "SADD live x");
    clients.clock.advance(6);
    assertThat(run(store, "DBSIZE")).isEqualTo("1");
    assertThat(run(store, "KEYS *") + ", " + run(store, "SCAN 0")).isEqualTo("live, 0 live");
    assertThat(view(store).keys(bytes("*"))).isExhausted();
    assertThat(run(store, "DEL k") + run(store, "PERSIST k") + run(store, "ZREM k a"))
        .isEqualTo("000");
    assertThat(run(store, "SADD k fresh") + " " + run(store, "TTL k")).isEqualTo("1 -1");
  }

  @Test
  void aViewKeepsAKeyThatExpiresLater() {
    run(store, "ZADD k 1 a");
    run(store, "PEXPIRE k 5");
    StoreView view = view(store);
    clients.clock.advance(6);
    assertThat(drain(scanAll(view, "k"))).isEqualTo("a 1");
  }

  @Test
  void expiredKeysAreFreedUnaskedAndThenTheThreadEnds() {
    Set<Thread> before = sweepers();
    for (int i = 0; i < 2500; i++) {
      run(store, "SADD k" + i + " x");
    }
    assertThat(sweepers()).isSubsetOf(before);
    for (int i = 1; i < 2500; i++) {
      run(store, "PEXPIRE k" + i + " 5");
    }
    clients.clock.advance(6);
    awaitUntil(() -> !clients.database.snapshot().hasDeadlines());
    assertThat(clients.database.snapshot().keys()).toIterable().hasSize(1);
    awaitUntil(() -> before.containsAll(sweepers()));
  }

  @Test
  void theThreadEndsWithTheLastStoreAndReturnsWithTheNext() {
    Set<Thread> before = sweepers();
    Store second = clients.connect();
    run(store, "SADD k x");
    run(store, "PEXPIRE k 5");
    store.close();
    store.close();
    assertThat(sweepers()).anyMatch(thread -> !before.contains(thread));
    second.close();
    assertThat(before).containsAll(sweepers());

    clients.clock.advance(6);
    clients.connect();
    awaitUntil(() -> !clients.database.snapshot().keys().hasNext());
  }

  private static Set<Thread> sweepers() {
    Set<Thread> threads = new HashSet<>(Thread.getAllStackTraces().keySet());
    threads.removeIf(thread -> !thread.getName().equals("zset-expiry"));
    return threads;
  }
}
