package dev.zset.jdbc.internal.url;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig.Topology;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads what follows {@code ://} in a Redis URL, up to its options. */
final class RedisUrls {
  private static final int REDIS_PORT = 6379;
  private static final int SENTINEL_PORT = 26_379;

  private RedisUrls() {}

  /** Reads {@code user:password}. A lone word is the password, as it is for redis-cli. */
  static void readLogin(String login, Options options) throws SQLException {
    int colon = login.indexOf(':');
    options.set(Option.USER, UrlText.decode(login.substring(0, Math.max(colon, 0)), "the user"));
    options.set(Option.PASSWORD, UrlText.decode(login.substring(colon + 1), "the password"));
  }

  /** Reads the hosts and the path. */
  static Location.Redis readLocation(String scheme, String text) throws SQLException {
    Topology topology =
        switch (scheme) {
          case "redis", "rediss" -> Topology.STANDALONE;
          case "redis-sentinel", "rediss-sentinel" -> Topology.SENTINEL;
          case "redis-cluster", "rediss-cluster" -> Topology.CLUSTER;
          default -> throw ZsetUrl.unknownForm();
        };
    Deque<String> parts = new ArrayDeque<>(UrlText.split(text, '/'));
    List<Address> seeds = readHosts(parts.removeFirst(), topology);
    if ("".equals(parts.peekLast())) {
      parts.removeLast();
    }
    String masterName = "";
    if (topology == Topology.SENTINEL) {
      masterName = parts.isEmpty() ? "" : UrlText.decode(parts.removeFirst(), "the master's name");
      if (masterName.isEmpty()) {
        throw UrlText.invalid("A Sentinel URL needs the master's name: HOST:PORT/MASTER");
      }
    }
    int database = parts.isEmpty() ? 0 : UrlText.toNumber(parts.removeFirst());
    if (database < 0 || !parts.isEmpty()) {
      throw UrlText.invalid("The database in the URL must be a number, such as /0");
    }
    if (topology == Topology.CLUSTER && database != 0) {
      throw UrlText.invalid("Redis Cluster has only database 0");
    }
    return new Location.Redis(topology, scheme.startsWith("rediss"), seeds, masterName, database);
  }

  private static List<Address> readHosts(String text, Topology topology) throws SQLException {
    List<Address> seeds = new ArrayList<>();
    for (String host : UrlText.split(text, ',')) {
      Address seed =
          Addresses.parse(host, topology == Topology.SENTINEL ? SENTINEL_PORT : REDIS_PORT);
      if (seed == null) {
        throw UrlText.invalid(
            "The URL needs HOST or HOST:PORT, with a port from 1 to 65535 and an IPv6 host in"
                + " brackets");
      }
      seeds.add(seed);
    }
    if (topology == Topology.STANDALONE && seeds.size() > 1) {
      throw UrlText.invalid("Several hosts need redis-cluster:// or redis-sentinel://");
    }
    return seeds;
  }
}
