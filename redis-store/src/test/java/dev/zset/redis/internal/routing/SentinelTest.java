package dev.zset.redis.internal.routing;

import static dev.zset.redis.internal.Fixtures.address;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.fill;
import static dev.zset.redis.internal.Fixtures.inBackground;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.result;
import static dev.zset.redis.internal.Fixtures.take;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.Fixtures;
import dev.zset.redis.internal.config.RedisConfig.Credentials;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.testservers.Await;
import dev.zset.testservers.RedisSentinel;
import dev.zset.testservers.RedisServer;
import dev.zset.testservers.Relay;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SentinelTest {
  @Test
  void plannedFailoverIsFollowedThoughTheOldMasterStillTakesWrites() {
    try (RedisSentinel servers = RedisSentinel.start();
        Store store = at(servers).open();
        Store inTransaction = at(servers).open()) {
      store.write(put("lb", "before", 1), never());
      servers.awaitReplication();
      inTransaction.begin(Isolation.READ_COMMITTED);
      inTransaction.write(put("lb", "pending", 1), never());
      inTransaction.write(Fixtures.readAndAddOne("lb", "before", () -> {}), never());
      servers.failOver();

      store.write(put("lb", "after", 2), never());
      assertFails(Kind.CONNECTION_LOST, inTransaction::commit).hasMessageContaining("rolled back");
      assertThat(servers.master().call("ZRANGE", "lb", "0", "-1")).isEqualTo("before\nafter");
    }
  }

  @Test
  void newsOfAFailoverSurvivesACancelledQuestion() {
    try (RedisSentinel servers = RedisSentinel.start();
        Relay relay = new Relay(servers.sentinel());
        Store store = at(servers).with(s -> s.seeds = List.of(address(relay.port()))).open()) {
      servers.failOver();
      relay.hangUp();
      relay.setFrozen(true);
      assertThat(store.isAlive(Duration.ofMillis(200))).isFalse();
      relay.setFrozen(false);
      assertThat(raw(store, "INFO server")).contains("tcp_port:" + servers.master().port());
    }
  }

  @Test
  void scanWaitsOutACrashAndThenOutlivesTheSentinel() throws Throwable {
    try (RedisSentinel servers = RedisSentinel.start();
        Store store = at(servers).open()) {
      fill(servers.master(), "lb", 1000, i -> Math.floorDiv(i, 100));
      servers.awaitReplication();
      EntryCursor cursor = store.read(never()).scan(whole("lb", 50));
      assertThat(take(cursor, 250)).isEqualTo(members(0, 250));

      servers.master().kill();
      CompletableFuture<List<String>> more = inBackground(() -> take(cursor, 250));
      servers.failOver();
      assertThat(result(more)).isEqualTo(members(250, 500));

      servers.sentinel().kill();
      assertThat(take(cursor, 1000)).isEqualTo(members(500, 1000));

      servers.master().kill();
      store.setNetworkTimeout(Duration.ofMillis(200));
      assertFails(Kind.CONNECTION_LOST, () -> raw(store, "ZCARD lb"));
      assertThat(store.isAlive(Duration.ofMillis(100))).isFalse();
    }
  }

  @Test
  void sentinelsHaveTheirOwnLoginAndAreTriedInTurn() {
    try (RedisSentinel servers = RedisSentinel.start("data", "watch");
        RedisServer dead = RedisServer.start();
        Relay tunnel = new Relay(servers.master())) {
      dead.kill();
      Fixtures.Setup setup = at(servers).with(s -> s.credentials = new Credentials(null, "data"));
      assertFails(Kind.CREDENTIALS, setup::open);

      setup.sentinelCredentials = new Credentials(null, "watch");
      setup.seeds = List.of(address(dead.port()), address(servers.sentinel().port()));
      setup.addressMap = Map.of(address(servers.master().port()), address(tunnel.port()));
      try (Store store = setup.open()) {
        assertThat(raw(store, "ZADD lb 1 a")).isEqualTo("1");
        assertThat(tunnel.commands()).contains("ZADD lb 1 a");
      }

      setup.masterName = "typo";
      assertFails(Kind.CANNOT_CONNECT, setup::open).hasMessageContaining("no master named 'typo'");
    }
  }

  @Test
  void hungMasterIsLeftOnceTheSentinelHasSwitched() throws Throwable {
    try (RedisSentinel servers = RedisSentinel.start();
        Relay tunnel = new Relay(servers.master())) {
      servers.master().call("ZADD", "lb", "1", "a");
      servers.awaitReplication();
      Fixtures.Setup setup =
          at(servers)
              .with(
                  s ->
                      s.addressMap =
                          Map.of(address(servers.master().port()), address(tunnel.port())))
              .with(s -> s.timeout = Duration.ZERO);
      try (Store reader = setup.open();
          Store writer = setup.open()) {
        CompletableFuture<Void> sent = new CompletableFuture<>();
        tunnel.before(
            "ZADD",
            () -> {
              tunnel.setFrozen(true);
              sent.complete(null);
              Await.until("the write is given up", () -> tunnel.commands().isEmpty());
            });
        CompletableFuture<String> write = inBackground(() -> raw(writer, "ZADD other 1 a"));
        result(sent);
        CompletableFuture<String> read = inBackground(() -> raw(reader, "ZCARD lb"));
        servers.failOver();

        assertThat(result(read)).isEqualTo("1");
        assertFails(Kind.OUTCOME_UNKNOWN, () -> result(write));
        assertThat(raw(writer, "ZADD lb 2 b")).isEqualTo("1");
        tunnel.reset();
      }
    }
  }
}
