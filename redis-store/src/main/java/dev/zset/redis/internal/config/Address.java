package dev.zset.redis.internal.config;

/** Where a server listens. An IPv6 host has no brackets. */
public record Address(String host, int port) {
  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
