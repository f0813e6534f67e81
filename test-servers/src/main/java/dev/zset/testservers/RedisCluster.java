package dev.zset.testservers;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Redis Cluster of three masters that share the slots evenly. */
public final class RedisCluster implements AutoCloseable {
  private static final int MASTERS = 3;
  private static final int SLOTS = 16_384;

  private final List<RedisServer> masters = new ArrayList<>();
  private final List<RedisServer> replicas = new ArrayList<>();
  private final RedisServer[] owners = new RedisServer[SLOTS];
  private final List<String> args = new ArrayList<>(List.of("--cluster-enabled", "yes"));
  private final @Nullable Certificates certificates;

  private RedisCluster(@Nullable Certificates certificates, String... extraArgs) {
    this.certificates = certificates;
    args.addAll(List.of(extraArgs));
    try {
      form();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Starts a cluster whose nodes all take these options. It is ready in about two seconds. */
  public static RedisCluster start(String... extraArgs) {
    return new RedisCluster(null, extraArgs);
  }

  /** Starts a cluster that speaks only TLS. */
  public static RedisCluster startTls(Certificates certificates, String... extraArgs) {
    return new RedisCluster(certificates, extraArgs);
  }

  private void form() {
    for (int i = 0; i < MASTERS; i++) {
      RedisServer node = RedisServer.start(certificates, "", args);
      masters.add(node);
      List<String> addSlots = new ArrayList<>(List.of("CLUSTER", "ADDSLOTS"));
      for (int slot : IntStream.range(i * SLOTS / MASTERS, (i + 1) * SLOTS / MASTERS).toArray()) {
        addSlots.add(Integer.toString(slot));
        owners[slot] = node;
      }
      node.call(addSlots.toArray(String[]::new));
      node.call("CLUSTER", "SET-CONFIG-EPOCH", Integer.toString(i + 1));
      masters.subList(0, i).forEach(other -> meet(node, other));
    }
    for (RedisServer node : masters) {
      Await.until(
          "the cluster is up", () -> node.call("CLUSTER", "INFO").contains("cluster_state:ok"));
    }
  }

  /** Returns the cluster's URL, with every master as a seed. */
  public String jdbcUrl() {
    return masters.get(0).scheme()
        + "-cluster://"
        + masters.stream().map(RedisServer::address).collect(joining(","));
  }

  /** Returns the three nodes that started as masters. */
  public List<RedisServer> masters() {
    return List.copyOf(masters);
  }

  /** Returns the master that was last given the key's slot. */
  public RedisServer masterOf(String key) {
    return owners[slotOf(key)];
  }

  /** Removes every key. */
  public void flushAll() {
    masters.forEach(node -> node.call("FLUSHALL"));
  }

  /** Moves a key's slot, with all its keys, to another master. */
  public void moveSlot(String key) {
    SlotMove move = beginMove(key);
    move.moveKeys();
    move.finish();
  }

  /** Marks a key's slot as on its way to another master. No key has moved yet. */
  public SlotMove beginMove(String key) {
    return new SlotMove(slotOf(key));
  }

  /** Adds a replica to a master, and waits until it has the data and every master knows it. */
  public RedisServer startReplica(RedisServer master) {
    RedisServer replica = RedisServer.start(certificates, "", args);
    replicas.add(replica);
    masters.forEach(other -> meet(replica, other));
    String masterId = idOf(master);
    Await.until(
        "the replica knows its master", () -> replica.call("CLUSTER", "NODES").contains(masterId));
    replica.call("CLUSTER", "REPLICATE", masterId);
    replica.awaitSync();
    for (RedisServer node : masters) {
      Await.until(
          "the masters know the replica",
          () -> node.call("CLUSTER", "REPLICAS", masterId).contains(replica.address()));
    }
    return replica;
  }

  @Override
  public void close() {
    replicas.forEach(RedisServer::close);
    masters.forEach(RedisServer::close);
  }

  private int slotOf(String key) {
    return Integer.parseInt(masters.get(0).call("CLUSTER", "KEYSLOT", key));
  }

  private static void meet(RedisServer node, RedisServer other) {
    node.call("CLUSTER", "MEET", RedisServer.HOST, Integer.toString(other.port()));
  }

  private static String idOf(RedisServer node) {
    return node.call("CLUSTER", "MYID");
  }

  /** A slot's migration, step by step. */
  public final class SlotMove {
    private final String slot;
    private final RedisServer source;
    private final RedisServer target;

    private SlotMove(int slot) {
      this.slot = Integer.toString(slot);
      source = owners[slot];
      target = masters.get((masters.indexOf(source) + 1) % MASTERS);
      target.call("CLUSTER", "SETSLOT", this.slot, "IMPORTING", idOf(source));
      source.call("CLUSTER", "SETSLOT", this.slot, "MIGRATING", idOf(target));
    }

    /** Moves the slot's keys, after which the old master answers ASK for them. */
    public void moveKeys() {
      String port = Integer.toString(target.port());
      String timeout = Long.toString(Await.BOUND.toMillis());
      for (String key : source.call("CLUSTER", "GETKEYSINSLOT", slot, "100000").lines().toList()) {
        source.call("MIGRATE", RedisServer.HOST, port, key, "0", timeout);
      }
    }

    /** Hands the slot over, after which the old master answers MOVED. */
    public void finish() {
      String targetId = idOf(target);
      target.call("CLUSTER", "SETSLOT", slot, "NODE", targetId);
      masters.forEach(node -> node.call("CLUSTER", "SETSLOT", slot, "NODE", targetId));
      owners[Integer.parseInt(slot)] = target;
    }
  }
}
