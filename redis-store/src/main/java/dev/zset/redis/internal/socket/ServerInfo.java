package dev.zset.redis.internal.socket;

import dev.zset.store.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a server says of itself in its reply to HELLO. Unlike INFO, that needs no permission and has
 * the same fields on Redis and Valkey. A field is empty if the server did not give it.
 */
public record ServerInfo(String server, String version, String mode, String role, String clientId) {
  static final ServerInfo NONE = new ServerInfo("", "", "", "", "");

  static ServerInfo of(Object reply) {
    if (!(reply instanceof List<?> items)) {
      return NONE;
    }
    Map<String, String> fields = new HashMap<>();
    for (int i = 0; i + 1 < items.size(); i += 2) {
      Object value = items.get(i + 1);
      fields.put(
          Resp.text(items.get(i)),
          value instanceof byte[] bytes ? Text.decode(bytes) : value.toString());
    }
    return new ServerInfo(
        fields.getOrDefault("server", ""),
        fields.getOrDefault("version", ""),
        fields.getOrDefault("mode", ""),
        fields.getOrDefault("role", ""),
        fields.getOrDefault("id", ""));
  }

  public String product() {
    return server.equalsIgnoreCase("valkey") ? "Valkey" : "Redis";
  }

  public boolean isReplica() {
    return role.equals("replica");
  }

  /** HELLO came with Redis 6.0, so that is the one older release which can be told by it. */
  boolean isTooOld() {
    return version.startsWith("6.0.");
  }
}
