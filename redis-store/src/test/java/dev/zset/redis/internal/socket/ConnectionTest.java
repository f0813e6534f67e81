package dev.zset.redis.internal.socket;

import static dev.zset.redis.internal.Fixtures.addUser;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.fill;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.readAndAddOne;
import static dev.zset.redis.internal.Fixtures.rows;
import static dev.zset.redis.internal.Fixtures.split;
import static dev.zset.redis.internal.Fixtures.take;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.redis.internal.Fixtures;
import dev.zset.redis.internal.RelayedTest;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.Credentials;
import dev.zset.redis.internal.config.RedisConfig.KeyFile;
import dev.zset.redis.internal.config.RedisConfig.Tls;
import dev.zset.redis.internal.config.RedisConfig.Topology;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Isolation;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreInfo;
import dev.zset.testservers.Await;
import dev.zset.testservers.RedisBinary;
import dev.zset.testservers.RedisServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Logging in, and what happens when a single server fails. */
class ConnectionTest extends RelayedTest {
  @Test
  void loginTakesAPasswordOrAUserAndNeverShowsThePassword() {
    try (RedisServer guarded = RedisServer.start("--requirepass", "secret")) {
      addUser(guarded, "ann", "~* +@all");
      assertThat(whoAmI(guarded, "ann", "secret")).isEqualTo("ann");
      assertThat(whoAmI(guarded, null, "secret")).isEqualTo("default");
      assertThat(whoAmI(guarded, "", "secret")).isEqualTo("default");
      assertFails(Kind.CREDENTIALS, () -> whoAmI(guarded, "ann", "hunter2"))
          .hasMessageStartingWith("WRONGPASS")
          .hasMessageNotContaining("hunter2");
      assertFails(Kind.CREDENTIALS, () -> whoAmI(guarded, null, null))
          .hasMessageStartingWith("NOAUTH");
    }
    assertThat(whoAmI(server, "", "")).isEqualTo("default");
    assertFails(Kind.CREDENTIALS, () -> whoAmI(server, null, "unwanted"));
  }

  @Test
  void serverThatQuotesThePasswordBackIsNotQuoted() {
    try (RedisServer odd = RedisServer.start("--rename-command", "AUTH", "LOGIN")) {
      assertFails(Kind.CREDENTIALS, () -> whoAmI(odd, "ann", "hunter2"))
          .hasMessageNotContaining("hunter2");
    }
  }

  private static String whoAmI(RedisServer server, String user, String password) {
    try (Store own =
        at(server.port()).with(s -> s.credentials = new Credentials(user, password)).open()) {
      return raw(own, "ACL WHOAMI");
    }
  }

  @Test
  void configShowsNoPassword() {
    KeyFile file = new KeyFile(Path.of("keys.p12"), "secret");
    RedisConfig config =
        at(server.port())
            .as("ann")
            .with(s -> s.sentinelCredentials = new Credentials(null, "secret"))
            .with(s -> s.tls = new Tls(file, file))
            .config();
    assertThat(config.toString()).contains("ann", "keys.p12").doesNotContain("secret");
  }

  @Test
  void databaseIsSelectedAgainOnEachSocket() {
    try (Store third = at(relay.port()).with(s -> s.database = 3).open()) {
      third.write(put("lb", "a", 1), never());
      relay.hangUp();
      third.write(readAndAddOne("lb", "a", () -> {}), never());
      assertThat(raw(third, "ZSCORE lb a")).isEqualTo("2");
    }
    assertThat(onServer("INFO keyspace")).contains("db3:keys=1").doesNotContain("db0");
    assertFails(Kind.CANNOT_CONNECT, () -> at(server.port()).with(s -> s.database = 99).open())
        .hasMessageContaining("database 99");
  }

  @Test
  void writeAfterAnIdleHangUpGoesOnAFreshSocket() {
    relay.hangUp();
    assertThat(write(put("lb", "a", 1))).isEqualTo(1);
    relay.hangUp();
    assertThat(raw(store, "ZCARD lb")).isEqualTo("1");
  }

  @Test
  void killedServerIsReportedAndUsedAgainOnceItIsBack() {
    try (RedisServer own = RedisServer.start();
        Store client = at(own.port()).open()) {
      fill(own, "lb", 100, i -> i);
      EntryCursor cursor = client.read(never()).scan(whole("lb", 10));
      own.kill();
      assertFails(Kind.CONNECTION_LOST, () -> take(cursor, 100));
      assertFails(Kind.CONNECTION_LOST, () -> client.write(put("lb", "a", 1), never()));
      assertFails(Kind.CANNOT_CONNECT, () -> at(own.port()).open())
          .hasMessageContaining(own.address());
      assertThat(client.isAlive(Duration.ZERO)).isFalse();
      own.restart();
      assertThat(client.isAlive(Duration.ZERO)).isTrue();
    }
  }

  @Test
  void hungServerEndsEachKindOfWait() {
    relay.setFrozen(true);
    assertThat(store.isAlive(Duration.ofMillis(100))).isFalse();
    assertFails(
        Kind.CANNOT_CONNECT,
        () -> at(relay.port()).with(s -> s.timeout = Duration.ofMillis(100)).open());
    relay.setFrozen(false);

    whileFrozen(Kind.CONNECTION_LOST, () -> raw(store, "ZCARD lb"));
    whileFrozen(Kind.OUTCOME_UNKNOWN, () -> write(put("lb", "a", 1)));
    // This one is larger than the sockets' buffers, so it is the sending that waits.
    whileFrozen(Kind.OUTCOME_UNKNOWN, () -> write(put("lb", "x".repeat(32 << 20), 1)));
  }

  private void whileFrozen(Kind expected, ThrowingCallable call) {
    store.setNetworkTimeout(Fixtures.GENEROUS);
    assertThat(store.isAlive(Duration.ZERO)).isTrue();
    store.setNetworkTimeout(Duration.ofMillis(100));
    relay.setFrozen(true);
    assertFails(expected, call).hasMessageContaining("no answer within 100 ms");
    relay.hangUp();
    relay.setFrozen(false);
  }

  @Test
  void lateReplyToAnAbandonedReadIsNotTakenForTheNext() {
    relay.setFrozen(true);
    Cancellation timeout = new Cancellation(Duration.ofMillis(100));
    assertFails(Kind.TIMEOUT, () -> store.execute(split("ECHO first"), timeout));
    relay.setFrozen(false);
    assertThat(raw(store, "ECHO second")).isEqualTo("second");
  }

  @Test
  void writeThatIsCancelledInFlightReportsItsTrueOutcome() {
    Cancellation cancellation = never();
    relay.before("ZADD", cancellation::cancel);
    assertThat(store.write(put("lb", "a", 1), cancellation)).isEqualTo(1);
    assertFails(Kind.CANCELLED, () -> store.write(put("lb", "b", 1), cancellation));
    assertThat(contents("lb")).isEqualTo("a 1");
  }

  @Test
  void cancelStopsAScanAtItsNextPage() {
    fill(server, "lb", 100, i -> i);
    Cancellation cancellation = never();
    EntryCursor cursor = store.read(cancellation).scan(whole("lb", 10));
    cancellation.cancel();
    assertFails(Kind.CANCELLED, () -> take(cursor, 11));
  }

  @Test
  void closeEndsACallInAnotherThread() {
    relay.before(
        "ZCARD",
        () -> {
          store.close();
          relay.hangUp();
        });
    assertFails(Kind.CONNECTION_LOST, () -> raw(store, "ZCARD lb"));
    assertFails(Kind.CONNECTION_LOST, () -> raw(store, "PING")).hasMessageContaining("closed");
    assertThat(store.isAlive(Duration.ZERO)).isFalse();
  }

  @Test
  void storeStartsNoThreadAndLeavesNoSocket() {
    store.close();
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (Store own = at(server.port()).open()) {
      own.write(put("lb", "a", 1), never());
      own.begin(Isolation.READ_COMMITTED);
      raw(own, "ZADD lb 2 b");
      assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }
    Await.until(
        "only we are left", () -> onServer("INFO clients").contains("connected_clients:1\r"));
  }

  @Test
  void replicaServesReadsAndSaysThatItIsReadOnly() {
    onServer("ZADD lb 1 a");
    try (RedisServer replica = server.startReplica();
        Store reader = at(replica.port()).open()) {
      assertThat(reader.info().readOnly()).isTrue();
      reader.begin(Isolation.READ_COMMITTED);
      assertThat(rows(reader, whole("lb", 0))).containsExactly("a=1@0/0");
      reader.commit();
      assertFails(Kind.READ_ONLY, () -> reader.write(put("lb", "b", 2), never()));
      assertFails(Kind.READ_ONLY, () -> reader.write(readAndAddOne("lb", "a", () -> {}), never()));
    }
  }

  @Test
  void nameIsDialledAnewOnceItsServerIsDemoted() {
    try (RedisServer old = RedisServer.start()) {
      relay.pointAt(old);
      relay.hangUp();
      assertThat(store.isAlive(Duration.ZERO)).isTrue();
      old.call("REPLICAOF", RedisServer.HOST, "" + server.port());
      relay.pointAt(server);
      assertThat(raw(store, "ZINCRBY lb 1 a")).isEqualTo("1");
      assertThat(contents("lb")).isEqualTo("a 1");
    }
  }

  @Test
  void infoNeedsNoInfoCommand() {
    reconnectAs("reader");
    assertThat(store.info())
        .isEqualTo(
            new StoreInfo(
                RedisBinary.get().product(),
                server.version().toString(),
                Set.of(Isolation.READ_COMMITTED),
                false,
                false));
    assertThat(ServerInfo.of(split("server valkey version 8.1.0")).product()).isEqualTo("Valkey");
  }

  @Test
  void urlOfTheWrongKindIsToldTheRightOne() {
    assertFails(
            Kind.CANNOT_CONNECT,
            () -> at(server.port()).with(s -> s.topology = Topology.CLUSTER).open())
        .hasMessageContaining("jdbc:zset:redis://");
  }
}
