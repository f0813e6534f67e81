package dev.zset.redis.internal.socket;

import static dev.zset.redis.internal.Fixtures.address;
import static dev.zset.redis.internal.Fixtures.assertFails;
import static dev.zset.redis.internal.Fixtures.at;
import static dev.zset.redis.internal.Fixtures.members;
import static dev.zset.redis.internal.Fixtures.never;
import static dev.zset.redis.internal.Fixtures.outcomes;
import static dev.zset.redis.internal.Fixtures.put;
import static dev.zset.redis.internal.Fixtures.raw;
import static dev.zset.redis.internal.Fixtures.split;
import static dev.zset.redis.internal.Fixtures.take;
import static dev.zset.redis.internal.Fixtures.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.zset.redis.internal.Fixtures;
import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import dev.zset.redis.internal.config.RedisConfig.KeyFile;
import dev.zset.redis.internal.config.RedisConfig.Tls;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.Write;
import dev.zset.testservers.Certificates;
import dev.zset.testservers.RedisBinary;
import dev.zset.testservers.RedisCluster;
import dev.zset.testservers.RedisServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsTest {
  private static Certificates certificates;
  private static RedisServer server;

  @BeforeAll
  static void start() {
    assumeTrue(RedisBinary.get().supportsTls(), "This redis-server was built without TLS");
    certificates = Certificates.createFor("dns:localhost");
    server = RedisServer.startTls(certificates);
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
      certificates.close();
    }
  }

  private static Fixtures.Setup trusting(String host) {
    return at(server.port())
        .with(s -> s.seeds = List.of(new Address(host, server.port())))
        .with(s -> s.tls = new Tls(keyFile(certificates.trustStore()), null));
  }

  private static KeyFile keyFile(Path path) {
    return new KeyFile(path, Certificates.PASSWORD);
  }

  @Test
  void largeTransfersTimeoutsAndReconnectsWork() {
    try (Store store = trusting("localhost").open()) {
      List<Write> batch = members(0, 20_000).stream().map(m -> put("lb", m, 1)).toList();
      assertThat(outcomes(store.writeAll(batch, never()))).containsOnly("1");
      Cancellation timeout = new Cancellation(Duration.ofMillis(100));
      assertFails(Kind.TIMEOUT, () -> store.execute(split("BZPOPMIN none 0"), timeout));
      EntryCursor cursor = store.read(never()).scan(whole("lb", 0));
      server.call("CLIENT", "KILL", "TYPE", "normal");
      assertThat(take(cursor, 30_000)).isEqualTo(members(0, 20_000));
    }
  }

  @Test
  void untrustedCertificateIsRefused() {
    assertFails(
            Kind.CANNOT_CONNECT,
            () -> trusting("localhost").with(s -> s.tls = new Tls(null, null)).open())
        .hasMessageContaining("certification path");
  }

  @Test
  void certificateForAnotherNameIsRefused() {
    assertFails(Kind.CANNOT_CONNECT, () -> trusting(RedisServer.HOST).open())
        .hasMessageContaining("No subject alternative names matching");
  }

  @ParameterizedTest
  @CsvSource({"localhost, 127.0.0.1", "127.0.0.1, localhost"})
  void mappedServerMayBeCertifiedByEitherName(String announced, String dialled) {
    Map<Address, Address> map =
        Map.of(new Address(announced, server.port()), new Address(dialled, server.port()));
    try (Store store = trusting(announced).with(s -> s.addressMap = map).open()) {
      assertThat(raw(store, "PING")).isEqualTo("PONG");
    }
  }

  @Test
  void clientCertificateIsPresented() {
    try (RedisServer strict = RedisServer.startTls(certificates, "--tls-auth-clients", "yes")) {
      Fixtures.Setup setup =
          trusting("localhost")
              .with(s -> s.seeds = List.of(new Address("localhost", strict.port())));
      assertFails(Kind.CANNOT_CONNECT, setup::open);
      setup.tls = new Tls(setup.tls.trustStore(), keyFile(certificates.clientKeyStore()));
      try (Store store = setup.open()) {
        assertThat(raw(store, "PING")).isEqualTo("PONG");
      }
    }
  }

  @Test
  void trustStoreMayBePem() {
    Tls tls = new Tls(new KeyFile(certificates.serverPem(), null), null);
    try (Store store = trusting("localhost").with(s -> s.tls = tls).open()) {
      assertThat(raw(store, "PING")).isEqualTo("PONG");
    }
  }

  @Test
  void unreadableKeyFileIsNamed(@TempDir Path directory) {
    for (KeyFile file :
        List.of(
            new KeyFile(certificates.clientKeyStore(), "hunter2"),
            new KeyFile(directory.resolve("missing.p12"), "hunter2"))) {
      for (Tls tls : List.of(new Tls(file, null), new Tls(null, file))) {
        assertFails(Kind.CANNOT_CONNECT, () -> trusting("localhost").with(s -> s.tls = tls).open())
            .hasMessageContaining(file.path().toString())
            .hasMessageNotContaining("hunter2");
      }
    }
  }

  @Test
  void plainClientIsToldToUseTls() {
    assertFails(Kind.CANNOT_CONNECT, () -> at(server.port()).open()).hasMessageContaining("rediss");
  }

  @Test
  void announcedAddressMayCarryTheCertificateOfTheUrlsHost() {
    try (RedisCluster cluster = RedisCluster.startTls(certificates)) {
      Fixtures.Setup setup =
          trusting("localhost").with(s -> s.topology = RedisConfig.Topology.CLUSTER);
      int port = cluster.masters().get(0).port();
      try (Store store =
          setup.with(s -> s.seeds = List.of(new Address("localhost", port))).open()) {
        assertThat(
                outcomes(
                    store.writeAll(
                        members(0, 20).stream().map(key -> put(key, "a", 1)).toList(), never())))
            .containsOnly("1");
        assertThat(cluster.masters()).noneMatch(node -> node.call("DBSIZE").equals("0"));
      }
      assertFails(
          Kind.CANNOT_CONNECT, () -> setup.with(s -> s.seeds = List.of(address(port))).open());
    }
  }
}
