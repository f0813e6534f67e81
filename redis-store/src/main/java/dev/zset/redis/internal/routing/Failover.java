package dev.zset.redis.internal.routing;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Asks servers in turn until one answers. */
final class Failover {
  private Failover() {}

  /** Returns the first answer, and moves the server that gave it to the front for next time. */
  static <T> T firstAnswer(List<Address> servers, Function<Address, T> question) {
    List<StoreException> failures = new ArrayList<>();
    for (Address server : List.copyOf(servers)) {
      try {
        T answer = question.apply(server);
        servers.remove(server);
        servers.add(0, server);
        return answer;
      } catch (StoreException e) {
        if (!isUnreachable(e)) {
          throw e;
        }
        failures.add(e);
      }
    }
    throw new StoreException(
        Kind.CANNOT_CONNECT,
        failures.stream().map(RedisSocket::describe).collect(Collectors.joining("; ")),
        failures.get(0));
  }

  static boolean isUnreachable(StoreException failure) {
    return failure.kind() == Kind.CANNOT_CONNECT || failure.kind() == Kind.CONNECTION_LOST;
  }
}
