package dev.zset.jdbc.internal.url;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.config.RedisConfig;
import java.nio.file.Path;
import java.util.List;

/** Where a URL's store is. */
public sealed interface Location {
  /** Tells whether options of this scope have an effect here. */
  boolean isIn(Option.Scope scope);

  /** In the heap. An empty name makes the store private to its connection. */
  record Memory(String name) implements Location {
    @Override
    public boolean isIn(Option.Scope scope) {
      return scope == Option.Scope.ALL || scope == Option.Scope.EMBEDDED;
    }
  }

  /** In the heap and in a directory. */
  record Directory(Path path) implements Location {
    @Override
    public boolean isIn(Option.Scope scope) {
      return scope == Option.Scope.ALL
          || scope == Option.Scope.EMBEDDED
          || scope == Option.Scope.FILE;
    }
  }

  /** On real Redis. The master's name is empty unless Sentinels find it. */
  record Redis(
      RedisConfig.Topology topology,
      boolean tls,
      List<Address> seeds,
      String masterName,
      int database)
      implements Location {
    @Override
    public boolean isIn(Option.Scope scope) {
      return switch (scope) {
        case ALL, REDIS -> true;
        case REPLICATED -> topology != RedisConfig.Topology.STANDALONE;
        case SENTINEL -> topology == RedisConfig.Topology.SENTINEL;
        case TLS -> tls;
        case EMBEDDED, FILE -> false;
      };
    }
  }
}
