package dev.zset.conformance.redis;

import static dev.zset.conformance.Jdbc.assertState;
import static dev.zset.conformance.Jdbc.query;
import static dev.zset.conformance.Jdbc.update;
import static dev.zset.conformance.redis.Boards.load;
import static dev.zset.conformance.redis.Boards.tables;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.zset.jdbc.ZsetDataSource;
import dev.zset.testservers.Certificates;
import dev.zset.testservers.RedisBinary;
import dev.zset.testservers.RedisCluster;
import dev.zset.testservers.RedisSentinel;
import dev.zset.testservers.RedisServer;
import java.net.PasswordAuthentication;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Logins, TLS, and the least that a reader needs. */
class AccessTest {
  private static final List<String> SELECTS =
      List.of(
          "SELECT * FROM lb",
          "SELECT * FROM lb WHERE score BETWEEN 2 AND 9 LIMIT 5 OFFSET 1500",
          "SELECT * FROM leaderboards.lb LIMIT 300",
          "SELECT member FROM lb ORDER BY score DESC, member LIMIT 5",
          "SELECT * FROM lb WHERE (score, member) > (3, 'm0000900x') ORDER BY score, member LIMIT 5",
          "SELECT COUNT(*), MIN(score), MAX(score) FROM lb WHERE score > 1",
          "SELECT b.* FROM friends f JOIN lb b ON b.member = f.member ORDER BY b.rank",
          "SELECT * FROM sys.keys ORDER BY key",
          "SELECT key, COUNT(*) FROM sys.entries GROUP BY key ORDER BY key",
          "SELECT COUNT(*) FROM missing");

  @Test
  void everySelectWorksOnAReplicaAndForARestrictedUser() throws SQLException {
    try (RedisServer master = RedisServer.start()) {
      load(master, "lb", 3000);
      master.call("ZADD", "friends", "0", "m0000007", "0", "m0002000");
      master.call("ACL", "SETUSER", "reader", "on", ">secret", "~*", "+@read", "+@connection");
      try (RedisServer replica = master.startReplica();
          Connection full = DriverManager.getConnection(master.jdbcUrl());
          Connection onReplica = DriverManager.getConnection(replica.jdbcUrl());
          Connection restricted =
              DriverManager.getConnection(master.jdbcUrl(), "reader", "secret")) {
        for (Connection limited : List.of(onReplica, restricted)) {
          limited.setAutoCommit(false);
          for (String sql : SELECTS) {
            assertThat(query(limited, sql)).as(sql).isNotEmpty().isEqualTo(query(full, sql));
          }
          assertThat(tables(limited)).containsExactly("friends", "lb");
          assertThat(limited.isValid(30)).isTrue();
          limited.commit();
          limited.setAutoCommit(true);
        }
        assertThat(onReplica.getMetaData().isReadOnly()).isTrue();
        assertState("25006", () -> update(onReplica, "UPSERT INTO lb VALUES ('a', 1)"));
        assertState("42501", () -> update(restricted, "UPSERT INTO lb VALUES ('a', 1)"));
      }
    }
  }

  @Test
  void missingKeyIsEmptyForAUserWhoMayNotSeeItsLowerCaseSpelling() throws SQLException {
    try (RedisServer server = RedisServer.start()) {
      server.call("ACL", "SETUSER", "app", "on", ">secret", "~App:*", "+@all");
      try (Connection connection = DriverManager.getConnection(server.jdbcUrl(), "app", "secret")) {
        assertThat(query(connection, "SELECT * FROM \"App:day\"")).isEmpty();
        assertState("42501", () -> query(connection, "SELECT * FROM \"Other:day\""));

        connection.setAutoCommit(false);
        update(connection, "INSERT INTO \"App:week\" VALUES ('a', 1)");
        assertThat(update(connection, "DELETE FROM \"App:day\" WHERE rank + score > 1")).isZero();
        connection.commit();
        assertThat(server.call("ZCARD", "App:week")).isEqualTo("1");
      }
    }
  }

  @Test
  void credentialsAndDatabaseComeFromTheUrl() throws SQLException {
    try (RedisServer server = RedisServer.start("--requirepass", "secret")) {
      server.call("ACL", "SETUSER", "ann", "on", ">p@ss", "~*", "+@all");
      String url = "jdbc:zset:redis://ann:p%40ss@" + server.address() + "/3";
      try (Connection connection = DriverManager.getConnection(url)) {
        update(connection, "ZADD lb 1 a");
      }
      assertThat(server.call("INFO", "keyspace")).contains("db3:keys=1");
      assertState("28000", () -> DriverManager.getConnection(server.jdbcUrl()));
      assertThat(
              (Throwable)
                  assertState(
                      "28000", () -> DriverManager.getConnection(url.replace("p%40ss", "hunter2"))))
          .hasMessageNotContaining("hunter2");
    }
  }

  @Test
  void tlsWorksOnEveryTopology() throws SQLException {
    assumeTrue(RedisBinary.get().supportsTls(), "This redis-server was built without TLS");
    try (Certificates certificates = Certificates.create();
        RedisSentinel sentinel = RedisSentinel.startTls(certificates);
        RedisCluster cluster = RedisCluster.startTls(certificates, "--tls-auth-clients", "yes")) {
      Properties options = new Properties();
      options.setProperty("trustStore", certificates.trustStore().toString());
      options.setProperty("trustStorePassword", Certificates.PASSWORD);
      assertState("08001", () -> DriverManager.getConnection(cluster.jdbcUrl(), options));
      options.setProperty("keyStore", certificates.clientKeyStore().toString());
      options.setProperty("keyStorePassword", Certificates.PASSWORD);
      for (String url :
          List.of(sentinel.master().jdbcUrl(), sentinel.jdbcUrl(), cluster.jdbcUrl())) {
        assertState("08001", () -> DriverManager.getConnection(url));
        try (Connection connection = DriverManager.getConnection(url, options)) {
          update(connection, "UPSERT INTO lb VALUES ('a', 1), ('b', 2)");
          assertThat(query(connection, "SELECT * FROM lb")).containsExactly("a|1|0", "b|2|1");
        }
      }
    }
  }

  @Test
  void dataSourceAsksItsSupplierForEachNewSocket() throws SQLException {
    try (RedisServer server = RedisServer.start()) {
      server.call("ACL", "SETUSER", "app", "on", ">first", "~*", "+@all");
      AtomicReference<String> token = new AtomicReference<>("first");
      ZsetDataSource source = new ZsetDataSource();
      source.setUrl(server.jdbcUrl());
      source.setCredentialsSupplier(
          () -> new PasswordAuthentication("app", token.get().toCharArray()));
      try (Connection supplied = source.getConnection();
          Connection fixed = source.getConnection("app", "first")) {
        server.call("ACL", "SETUSER", "app", "resetpass", ">second");
        token.set("second");
        String readsFirst = "DELETE FROM lb WHERE rank + score > 5";
        assertThat(update(supplied, readsFirst)).isZero();
        assertThat(supplied.isValid(30)).isTrue();
        assertState("28000", () -> update(fixed, readsFirst));
        assertThat(fixed.isValid(30)).isFalse();
      }
      token.set(null);
      assertState("28000", source::getConnection);
    }
  }
}
