package dev.zset.redis.internal.routing;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.redis.internal.socket.SocketPool;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.util.JedisClusterCRC16;

/**
 * Keeps a cluster's map of slots to masters. It comes from CLUSTER SLOTS; a user who may not run
 * that learns it slot by slot from MOVED errors, which need no permission.
 */
public final class ClusterLocator implements Locator {
  public static final int SLOTS = 16_384;

  private final SocketPool sockets;
  private final List<Address> known;
  private final @Nullable Address[] owners = new Address[SLOTS];
  private final Map<Address, List<Address>> replicas = new HashMap<>();
  private @Nullable Address anyMaster;
  private boolean stale = true;
  private boolean mayAskForSlots = true;

  public ClusterLocator(SocketPool sockets, List<Address> seeds) {
    this.sockets = sockets;
    known = new ArrayList<>(seeds);
  }

  @Override
  public int slotOf(byte[] key) {
    return JedisClusterCRC16.getSlot(key);
  }

  @Override
  public Address serverOf(int slot) {
    Address owner = slot == ANY_SLOT ? null : owners[slot];
    return owner != null ? owner : Objects.requireNonNullElse(anyMaster, known.get(0));
  }

  @Override
  public List<Address> replicasOf(int slot) {
    return replicas.getOrDefault(serverOf(slot), List.of());
  }

  @Override
  public void refresh(Cancellation cancellation) {
    if (stale) {
      Failover.firstAnswer(known, node -> readSlots(node, cancellation));
      stale = false;
    }
  }

  @Override
  public boolean suspect(Address address) {
    stale = true;
    if (known.remove(address)) {
      known.add(address);
    }
    return true;
  }

  @Override
  public @Nullable Address follow(ServerError error, Address from) {
    Redirect redirect = Redirect.of(error, from);
    if (redirect == null) {
      return null;
    }
    if (error.is("MOVED")) {
      owners[redirect.slot()] = remember(redirect.target());
      stale |= mayAskForSlots;
    }
    return redirect.target();
  }

  @Override
  public Map<Address, BitSet> servers(byte[] glob, Cancellation cancellation) {
    stale = true;
    refresh(cancellation);
    if (!mayAskForSlots) {
      RedisSocket socket = sockets.get(known.get(0), SocketPool.Lane.MAIN, false, cancellation);
      SlotProbe.run(socket, glob, (slot, owner) -> owners[slot] = remember(owner));
    }
    Map<Address, BitSet> masters = new LinkedHashMap<>();
    for (int slot = 0; slot < SLOTS; slot++) {
      Address owner = owners[slot];
      if (owner != null) {
        masters.computeIfAbsent(owner, unused -> new BitSet(SLOTS)).set(slot);
      }
    }
    if (masters.isEmpty()) {
      throw new StoreException(Kind.CONNECTION_LOST, "No slot of the cluster has a master");
    }
    return masters;
  }

  private Address readSlots(Address node, Cancellation cancellation) {
    Object reply = askForSlots(node, cancellation);
    if (reply instanceof ServerError error && error.isBusy()) {
      throw new StoreException(Kind.CANNOT_CONNECT, "Redis at " + node + " says: " + error.text());
    }
    if (reply instanceof ServerError error && error.is("NOPERM")) {
      mayAskForSlots = false;
    }
    List<?> ranges = mayAskForSlots ? Resp.list(reply) : List.of();
    Arrays.fill(owners, null);
    replicas.clear();
    for (Object item : ranges) {
      List<?> range = Resp.list(item);
      List<Address> nodes =
          range.stream().skip(2).map(each -> remember(addressOf(each, node))).toList();
      int first = (int) Resp.integer(range.get(0));
      Arrays.fill(owners, first, (int) Resp.integer(range.get(1)) + 1, nodes.get(0));
      replicas.put(nodes.get(0), nodes.subList(1, nodes.size()));
    }
    anyMaster = Arrays.asList(owners).contains(node) ? node : owners[0]; // A seed may be a replica.
    return node;
  }

  /** Checks the socket as for a write, since a read here is not tried again on the same node. */
  private Object askForSlots(Address node, Cancellation cancellation) {
    RedisSocket socket = sockets.get(node, SocketPool.Lane.MAIN, true, cancellation);
    socket.begin(sockets.waitPolicy(cancellation, false));
    return socket.call(mayAskForSlots ? words("CLUSTER", "SLOTS") : words("PING"));
  }

  private static Address addressOf(Object description, Address asked) {
    List<?> node = Resp.list(description);
    String host = Resp.isNil(node.get(0)) ? "" : Resp.text(node.get(0));
    return Redirect.announced(host, (int) Resp.integer(node.get(1)), asked);
  }

  private Address remember(Address node) {
    int index = known.indexOf(node);
    if (index >= 0) {
      return known.get(index);
    }
    known.add(node);
    return node;
  }
}
