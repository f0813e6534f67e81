package dev.zset.redis.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a Redis. No part of it shows a password in {@code toString}.
 *
 * @param seeds the server; or the Sentinels, or some nodes of the cluster, tried in order
 * @param masterName what the Sentinels call the master; empty for other topologies
 * @param database the number for SELECT
 * @param credentials gives the login on the data servers, and is asked for each new socket
 * @param sentinelCredentials the login on the Sentinels
 * @param tls null for plain TCP
 * @param connectTimeout bounds connecting and logging in to one server; zero means no bound
 * @param socketTimeout bounds each wait for a server, and for a failover; zero means no bound on
 *     the former and 30 seconds for the latter
 * @param addressMap from an address that a Sentinel or cluster node announces to the one to dial; a
 *     pair with {@link Address#ANY_PORT} maps a host and keeps the port
 */
public record RedisConfig(
    Topology topology,
    List<Address> seeds,
    String masterName,
    int database,
    Supplier<Credentials> credentials,
    Credentials sentinelCredentials,
    @Nullable Tls tls,
    Duration connectTimeout,
    Duration socketTimeout,
    Map<Address, Address> addressMap,
    Preferences preferences) {

  public RedisConfig {
    if (seeds.isEmpty()) {
      throw new IllegalArgumentException("A Redis needs at least one address");
    }
    seeds = List.copyOf(seeds);
    addressMap = Map.copyOf(addressMap);
  }

  /** Returns where to dial an announced address. */
  public Address mapped(Address announced) {
    Address host = addressMap.get(new Address(announced.host(), Address.ANY_PORT));
    return addressMap.getOrDefault(
        announced, host == null ? announced : new Address(host.host(), announced.port()));
  }

  /**
   * How to use the servers once they are reached.
   *
   * @param clientName what CLIENT LIST shows for each socket
   * @param readFromReplicas whether queries go to the replicas of a cluster or of Sentinel's master
   * @param scripts whether writes may use EVAL
   */
  public record Preferences(String clientName, boolean readFromReplicas, boolean scripts) {
    public static final Preferences DEFAULT = new Preferences("zset-jdbc", false, true);
  }

  /** How the servers are arranged. */
  public enum Topology {
    STANDALONE,
    SENTINEL,
    CLUSTER
  }

  /** A login. With no user it is Redis's default user; with neither part, no AUTH is sent. */
  public record Credentials(@Nullable String user, @Nullable String password)
      implements Supplier<Credentials> {
    public static final Credentials NONE = new Credentials(null, null);

    /** A fixed login supplies itself. */
    @Override
    public Credentials get() {
      return this;
    }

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
