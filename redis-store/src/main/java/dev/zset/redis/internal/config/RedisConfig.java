package dev.zset.redis.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a Redis. No part of it shows a password in {@code toString}.
 *
 * @param seeds the server; or the Sentinels, or some nodes of the cluster, tried in order
 * @param masterName what the Sentinels call the master; empty for other topologies
 * @param database the number for SELECT
 * @param credentials the login on the data servers
 * @param sentinelCredentials the login on the Sentinels
 * @param tls null for plain TCP
 * @param connectTimeout bounds connecting and logging in to one server; zero means no bound
 * @param socketTimeout bounds each wait for a server, and for a failover; zero means no bound on
 *     the former and 30 seconds for the latter
 * @param addressMap from an address that a Sentinel or cluster node announces to the one to dial
 */
public record RedisConfig(
    Topology topology,
    List<Address> seeds,
    String masterName,
    int database,
    Credentials credentials,
    Credentials sentinelCredentials,
    @Nullable Tls tls,
    Duration connectTimeout,
    Duration socketTimeout,
    Map<Address, Address> addressMap) {

  public RedisConfig {
    if (seeds.isEmpty()) {
      throw new IllegalArgumentException("A Redis needs at least one address");
    }
    seeds = List.copyOf(seeds);
    addressMap = Map.copyOf(addressMap);
  }

  /** How the servers are arranged. */
  public enum Topology {
    STANDALONE,
    SENTINEL,
    CLUSTER
  }

  /** A login. With no user it is Redis's default user; with neither part, no AUTH is sent. */
  public record Credentials(@Nullable String user, @Nullable String password) {
    public static final Credentials NONE = new Credentials(null, null);

    @Override
    public String toString() {
      return user == null ? "default" : user;
    }
  }

  /**
   * TLS, which always checks the server's certificate and host name.
   *
   * @param trustStore the certificates to trust; null for the JVM's own
   * @param keyStore the client's key and certificate; null to present none
   */
  public record Tls(@Nullable KeyFile trustStore, @Nullable KeyFile keyStore) {}

  /** A PKCS #12 or JKS file. A trust store may also be a file of PEM certificates. */
  public record KeyFile(Path path, @Nullable String password) {
    @Override
    public String toString() {
      return path.toString();
    }
  }
}
