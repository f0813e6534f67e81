package dev.zset.testservers;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A master, its replica, and one Sentinel that watches them. */
public final class RedisSentinel implements AutoCloseable {
  /** The name that the Sentinel knows the master by. */
  public static final String MASTER_NAME = "boards";

  private final RedisServer sentinel;
  private RedisServer master;
  private RedisServer replica;

  private RedisSentinel(@Nullable Certificates certificates, String password, List<String> extra) {
    master =
        RedisServer.start(
            certificates,
            "",
            password.isEmpty()
                ? List.of()
                : List.of("--requirepass", password, "--masterauth", password));
    replica = master.startReplica();
    String config =
        "sentinel monitor %s %s %d 1\n".formatted(MASTER_NAME, RedisServer.HOST, master.port())
            + (password.isEmpty() ? "" : "sentinel auth-pass " + MASTER_NAME + " " + password);
    sentinel = RedisServer.start(certificates, config, extra);
  }

  /** Starts the three servers, with no passwords. */
  public static RedisSentinel start() {
    return new RedisSentinel(null, "", List.of("--sentinel"));
  }

  /** Starts them with one password for the data servers and another for the Sentinel. */
  public static RedisSentinel start(String password, String sentinelPassword) {
    return new RedisSentinel(
        null, password, List.of("--requirepass", sentinelPassword, "--sentinel"));
  }

  /** Starts three servers that speak only TLS. */
  public static RedisSentinel startTls(Certificates certificates) {
    return new RedisSentinel(certificates, "", List.of("--sentinel"));
  }

  /** Returns the URL, with no credentials and no options. */
  public String jdbcUrl() {
    return sentinel.scheme() + "-sentinel://" + sentinel.address() + "/" + MASTER_NAME;
  }

  /** Returns the Sentinel itself. */
  public RedisServer sentinel() {
    return sentinel;
  }

  /** Returns the server that is the master now. */
  public RedisServer master() {
    return master;
  }

  /** Returns the other data server. */
  public RedisServer replica() {
    return replica;
  }

  /** Waits until the replica has every write made so far. */
  public void awaitReplication() {
    try (RedisClient client = master.connect()) {
      // WAIT covers only its own connection's writes, and PUBLISH is one that leaves no key.
      client.call("PUBLISH", "replication-marker", "");
      Await.until("the replica has caught up", () -> client.call("WAIT", "1", "100").equals("1"));
    }
  }

  /** Has the Sentinel promote the replica, whether the master lives or was killed, and waits. */
  public void failOver() {
    Await.until("the Sentinel starts a failover", this::askForFailover);
    String promoted = RedisServer.HOST + "\n" + replica.port();
    Await.until(
        "the Sentinel names the new master",
        () -> sentinel.call("SENTINEL", "GET-MASTER-ADDR-BY-NAME", MASTER_NAME).equals(promoted));
    RedisServer demoted = master;
    master = replica;
    replica = demoted;
  }

  private boolean askForFailover() {
    try {
      sentinel.call("SENTINEL", "FAILOVER", MASTER_NAME);
      return true;
    } catch (IllegalStateException e) {
      if (String.valueOf(e.getMessage()).startsWith("NOGOODSLAVE")) {
        return false; // The Sentinel has not heard from the replica yet.
      }
      throw e;
    }
  }

  @Override
  public void close() {
    sentinel.close();
    replica.close();
    master.close();
  }
}
