package dev.zset.redis.internal.routing;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.ServerError;
import org.jspecify.annotations.Nullable;

/** What a MOVED or ASK error says: {@code MOVED 3999 10.0.0.7:6381}. */
record Redirect(int slot, Address target) {
  /** Returns null for any other error. */
  static @Nullable Redirect of(ServerError error, Address from) {
    String text = error.text();
    if (!text.matches("(MOVED|ASK) \\d{1,5} \\S*:\\d{1,5}")) {
      return null;
    }
    int space = text.lastIndexOf(' ');
    int colon = text.lastIndexOf(':');
    int slot = Integer.parseInt(text.substring(text.indexOf(' ') + 1, space));
    int port = Integer.parseInt(text.substring(colon + 1));
    return slot < ClusterLocator.SLOTS
        ? new Redirect(slot, announced(text.substring(space + 1, colon), port, from))
        : null;
  }

  /** A node that announces no host is on the host of the node that was asked. */
  static Address announced(String host, int port, Address asked) {
    return new Address(host.isEmpty() || host.equals("?") ? asked.host() : host, port);
  }
}
