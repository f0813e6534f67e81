package dev.zset.jdbc.internal.url;

import dev.zset.redis.internal.config.Address;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads {@code host:port}, where an IPv6 host stands in brackets. */
final class Addresses {
  private static final int HIGHEST_PORT = 65_535;

  private Addresses() {}

  /** Returns the address, or null if it is malformed. */
  static @Nullable Address parse(String text, int defaultPort) {
    boolean bracketed = text.startsWith("[");
    int hostEnd = bracketed ? text.indexOf(']') + 1 : (text + ':').indexOf(':');
    if (hostEnd == 0) {
      return null;
    }
    String host = bracketed ? text.substring(1, hostEnd - 1) : text.substring(0, hostEnd);
    int port = defaultPort;
    if (hostEnd < text.length()) {
      port = text.charAt(hostEnd) == ':' ? UrlText.toNumber(text.substring(hostEnd + 1)) : -1;
      if (port <= 0 || port > HIGHEST_PORT) {
        return null;
      }
    }
    return isHost(host, bracketed ? ".-_:%" : ".-_") ? new Address(host, port) : null;
  }

  private static boolean isHost(String host, String punctuation) {
    return !host.isEmpty()
        && host.chars().allMatch(c -> Character.isLetterOrDigit(c) || punctuation.indexOf(c) >= 0);
  }

  /**
   * Reads {@code from=to,from=to}, or returns null if it is malformed. Both sides have a port, or
   * neither.
   */
  static @Nullable Map<Address, Address> parsePairs(String text) {
    Map<Address, Address> pairs = new HashMap<>();
    for (String pair : UrlText.split(text, ',')) {
      List<String> sides = UrlText.split(pair, '=');
      if (sides.size() != 2) {
        return null;
      }
      Address from = parse(sides.get(0).strip(), Address.ANY_PORT);
      Address to = parse(sides.get(1).strip(), Address.ANY_PORT);
      if (from == null
          || to == null
          || (from.port() == Address.ANY_PORT) != (to.port() == Address.ANY_PORT)
          || pairs.put(from, to) != null) {
        return null;
      }
    }
    return pairs;
  }
}
