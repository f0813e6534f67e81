package dev.zset.redis.internal.socket;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.bytes;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.readAndAddOne;
import static dev.zset.redis.internal.Fixtures.result;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.split;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.Credentials;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.Write;
import dev.zset.testservers.Await;
import dev.zset.testservers.RedisBinary;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Servers as hosting services run them: with commands taken out, rotated logins and busy spells.
 */
class HostedTest {
  @Test
  void lookUpsFallBackWithoutZmscore() {
    try (RedisServer server = RedisServer.startWithout("ZMSCORE")) {
      server.call("ZADD", "lb", "1", "a", "2", "b");
      for (boolean withRanks : List.of(false, true)) {
        try (Store store = at(server.port()).open()) {
          List<Entry> found =
              store.read(never()).lookUp(bytes("lb"), split("b nobody a"), withRanks);
          assertThat(found)
              .map(entry -> entry == null ? null : entry.score())
              .containsExactly(2.0, null, 1.0);
          assertThat(found.get(0).rank()).isEqualTo(withRanks ? 1 : Entry.UNRANKED);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HELLO", "CLIENT", "HELLO CLIENT"})
  void serverIsKnownAndPopsEndWithoutHelloOrClient(String missing) {
    try (RedisServer server = RedisServer.startWithout(missing.split(" ", -1));
        Store store = at(server.port()).open()) {
      assertThat(store.info().product()).isEqualTo(RedisBinary.get().product());
      assertThat(store.info().version()).isEqualTo(server.version().toString());
      assertFails(
          Kind.TIMEOUT,
          () -> store.execute(split("BZPOPMIN none 0"), new Cancellation(Duration.ofMillis(50))));
      assertFails(
              Kind.CANNOT_CONNECT,
              () -> at(server.port()).with(s -> s.topology = RedisConfig.Topology.CLUSTER).open())
          .hasMessageContaining("jdbc:zset:redis://");
      server.call("CONFIG", "SET", "requirepass", "secret");
      assertFails(Kind.CREDENTIALS, () -> at(server.port()).open());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LOLWUT", "HELLO"})
  void socketsNameThemselves(String missing) {
    try (RedisServer server = RedisServer.startWithout(missing);
        Store store = at(server.port()).open()) {
      assertThat(raw(store, "CLIENT LIST")).contains("name=zset-jdbc ");
    }
  }

  @Test
  void replicaWithoutHelloIsNotDialledAgainAndAgain() {
    try (RedisServer master = RedisServer.startWithout("HELLO");
        RedisServer replica = master.startReplica();
        Relay relay = new Relay(replica)) {
      addUser(replica, "informed", "~* +@all");
      addUser(replica, "blind", "~* +@all -info");
      try (Store informed = at(relay.port()).as("informed").open();
          Store blind = at(relay.port()).as("blind").open()) {
        assertThat(informed.info().readOnly()).isTrue();
        relay.reset();
        for (Store store : List.of(informed, blind)) {
          assertFails(Kind.READ_ONLY, () -> store.write(put("lb", "a", 1), never()));
          assertFails(Kind.READ_ONLY, () -> store.write(put("lb", "a", 1), never()));
        }
        assertThat(relay.commands())
            .filteredOn(command -> command.startsWith("AUTH"))
            .containsExactly("AUTH blind secret");
      }
    }
  }

  @Test
  void rejectedLoginMakesTheStoreInvalidUntilTheSupplierHasTheNewOne() {
    try (RedisServer server = RedisServer.start()) {
      addUser(server, "app", "~* +@all");
      server.call("ZADD", "lb", "1", "a");
      AtomicReference<Credentials> login = new AtomicReference<>(new Credentials("app", "secret"));
      try (Store store = at(server.port()).with(s -> s.credentials = login::get).open()) {
        server.call("ACL", "SETUSER", "app", "resetpass", ">rotated");
        Write needsSecondSocket = readAndAddOne("lb", "a", () -> {});
        assertFails(Kind.CREDENTIALS, () -> store.write(needsSecondSocket, never()));
        assertThat(store.isAlive(Duration.ZERO)).isFalse();

        login.set(new Credentials("app", "rotated"));
        assertThat(store.isAlive(Duration.ZERO)).isTrue();
        assertThat(store.write(needsSecondSocket, never())).isEqualTo(1);
      }
    }
  }

  @Test
  void connectingToABusyServerCostsNoFeature() {
    try (RedisServer server = RedisServer.start()) {
      server.call("ZADD", "lb", "1", "a");
      Runnable endScript = server.makeBusy();
      try (Store store = at(server.port()).open()) {
        assertFails(Kind.STORAGE, () -> raw(store, "ZCARD lb")).hasMessageStartingWith("BUSY");
        endScript.run();
        long before = server.callsOf("ZCARD");
        assertThat(rows(store, whole("lb", 0))).containsExactly("a=1@0/0");
        assertThat(server.callsOf("ZCARD") - before)
            .as("once in MULTI, twice without")
            .isEqualTo(1);
      }
    }
  }

  @Test
  void loadingServerIsWaitedFor() throws Throwable {
    try (RedisServer server =
            RedisServer.start(
                "--key-load-delay",
                "5000",
                "--loading-process-events-interval-bytes",
                "1024",
                "--rdbcompression",
                "no");
        Store store = at(server.port()).open()) {
      store.writeAll(
          members(0, 300).stream().map(key -> put(key, "x".repeat(2000), 1)).toList(), never());
      server.call("SAVE");
      CompletableFuture<Void> restart = CompletableFuture.runAsync(server::restart);
      Await.until("the server loads", () -> server.refusesWith("LOADING"));
      assertThat(raw(store, "ZADD lb 1 a")).isEqualTo("1");
      assertThat(raw(store, "DBSIZE")).isEqualTo("301");
      result(restart);
    }
  }
}
