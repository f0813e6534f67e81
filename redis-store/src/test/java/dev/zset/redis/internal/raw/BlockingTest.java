package dev.zset.redis.internal.raw;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.inBackground;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.result;
import static dev.zset.redis.internal.Fixtures.show;
import static dev.zset.redis.internal.Fixtures.split;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.RelayedTest;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.testservers.Await;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocking pops, for a user who may unblock clients and for one who may not. */
class BlockingTest extends RelayedTest {
  @BeforeAll
  static void addUsers() {
    addUser(server, "admin", "~* +@all");
    addUser(server, "worker", "~* +@all -@dangerous");
  }

  @ParameterizedTest
  @ValueSource(strings = {"admin", "worker"})
  void popOutlastsTheSocketTimeout(String user) throws Throwable {
    reconnectAs(user);
    store.setNetworkTimeout(Duration.ofSeconds(2));
    long start = System.nanoTime();
    CompletableFuture<String> pop = startPop(store, never());
    Await.until("the timeout has passed", () -> System.nanoTime() - start > 2_300_000_000L);
    onServer("ZADD jobs 1 a");
    assertThat(result(pop)).isEqualTo("jobs a 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"admin", "worker"})
  void popEndsAtItsOwnTimeoutOrTheStatements(String user) {
    reconnectAs(user);
    assertThat(raw(store, "BZPOPMIN jobs 0.3")).isEqualTo("nil");
    Cancellation timeout = new Cancellation(Duration.ofMillis(100));
    assertFails(Kind.TIMEOUT, () -> store.execute(split("BZPOPMIN jobs 0"), timeout));
    assertNobodyWaits();
  }

  @ParameterizedTest
  @ValueSource(strings = {"admin", "worker"})
  void cancelAndCloseEndTheWait(String user) {
    reconnectAs(user);
    Cancellation cancellation = never();
    CompletableFuture<String> cancelled = startPop(store, cancellation);
    cancellation.cancel();
    assertFails(Kind.CANCELLED, () -> result(cancelled));
    assertThat(raw(store, "PING")).isEqualTo("PONG");

    CompletableFuture<String> closed = startPop(store, never());
    store.close();
    assertFails(Kind.CONNECTION_LOST, () -> result(closed));
    assertNobodyWaits();
  }

  @Test
  void memberPoppedJustAsTheCancelArrivesIsReturned() throws Throwable {
    Cancellation cancellation = never();
    CompletableFuture<String> pop = startPop(store, cancellation);
    relay.before("CLIENT", () -> onServer("ZADD jobs 1 a"));
    cancellation.cancel();
    assertThat(result(pop)).isEqualTo("jobs a 1");
  }

  @Test
  void waitersAreServedInOrder() throws Throwable {
    CompletableFuture<String> first = startPop(store, never());
    try (Store other = at(server.port()).open()) {
      CompletableFuture<String> second = inBackground(() -> raw(other, "BZPOPMIN jobs 0"));
      awaitBlocked(2);
      onServer("ZADD jobs 1 a 2 b");
      assertThat(result(first)).isEqualTo("jobs a 1");
      assertThat(result(second)).isEqualTo("jobs b 2");
    }
  }

  @Test
  void serverThatHangsDuringAPopIsNoticed() {
    raw(store, "BZPOPMIN jobs 0.01");
    store.setNetworkTimeout(Duration.ofMillis(300));
    relay.setFrozen(true);
    assertFails(Kind.OUTCOME_UNKNOWN, () -> raw(store, "BZPOPMIN jobs 0"));
  }

  private static CompletableFuture<String> startPop(Store store, Cancellation cancellation) {
    awaitBlocked(0);
    CompletableFuture<String> pop =
        inBackground(() -> show(store.execute(split("BZPOPMIN jobs 0"), cancellation)));
    awaitBlocked(1);
    return pop;
  }

  private static void awaitBlocked(int clients) {
    Await.until(
        clients + " clients wait",
        () -> onServer("INFO clients").contains("blocked_clients:" + clients));
  }

  private static void assertNobodyWaits() {
    onServer("ZADD jobs 1 kept");
    assertThat(contents("jobs")).isEqualTo("kept 1");
  }
}
