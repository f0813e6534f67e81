package dev.zset.redis.internal.socket;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a server says of itself. HELLO is preferred to INFO, since it needs no permission and has
 * the same fields on Redis and Valkey. A field is empty if the server did not give it.
 */
public record ServerInfo(String server, String version, String mode, String role, String clientId) {
  static final ServerInfo NONE = new ServerInfo("", "", "", "", "");

  static ServerInfo of(Object reply) {
    if (!(reply instanceof List<?> items)) {
      return NONE;
    }
    Map<String, String> fields = Resp.fields(items);
    return new ServerInfo(
        fields.getOrDefault("server", ""),
        fields.getOrDefault("version", ""),
        fields.getOrDefault("mode", ""),
        fields.getOrDefault("role", ""),
        fields.getOrDefault("id", ""));
  }

  /** Reads the text of INFO, where Valkey gives its own version beside the one it imitates. */
  static ServerInfo ofInfo(String info, String clientId) {
    Map<String, String> fields = new HashMap<>();
    info.lines()
        .map(line -> line.split(":", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> fields.put(parts[0], parts[1]));
    return new ServerInfo(
        fields.getOrDefault("server_name", ""),
        fields.getOrDefault("valkey_version", fields.getOrDefault("redis_version", "")),
        fields.getOrDefault("server_mode", fields.getOrDefault("redis_mode", "")),
        fields.getOrDefault("role", ""),
        clientId);
  }

  public String product() {
    return server.equalsIgnoreCase("valkey") ? "Valkey" : "Redis";
  }

  public boolean isReplica() {
    return role.equals("replica") || role.equals("slave");
  }
}
