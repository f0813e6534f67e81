package dev.zset.redis.internal.config;

/** Where a server listens. An IPv6 host has no brackets. */
public record Address(String host, int port) {
  /** Stands for every port of a host, in an address map. */
  public static final int ANY_PORT = 0;

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
