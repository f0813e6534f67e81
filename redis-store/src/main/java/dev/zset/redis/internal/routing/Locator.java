package dev.zset.redis.internal.routing;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.store.internal.Cancellation;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Knows which server holds which keys. Without a cluster, every key is in slot 0. */
public interface Locator {
  /** Stands for the slot of a command that any master can run. */
  int ANY_SLOT = -1;

  default int slotOf(byte[] key) {
    return 0;
  }

  /** Learns the layout again if there is reason to. Fails if no server is left to ask. */
  default void refresh(Cancellation cancellation) {}

  /** Returns the server for a slot, as far as is known. */
  Address serverOf(int slot);

  /** Notes that a server failed, and tells whether another may take its place. */
  default boolean suspect(Address address) {
    return false;
  }

  /** Returns the replicas of the slot's master, as far as they are known to be in good health. */
  default List<Address> replicasOf(int slot) {
    return List.of();
  }

  /** Tells whether a master that keeps us waiting is known to be the master no longer. */
  default boolean isReplaced(Address master) {
    return false;
  }

  /** Learns from a MOVED or ASK error and returns where it points; null for any other error. */
  default @Nullable Address follow(ServerError error, Address from) {
    return null;
  }

  /** Returns, up to date, the servers that may hold keys which match a glob, with their slots. */
  default Map<Address, BitSet> servers(byte[] glob, Cancellation cancellation) {
    refresh(cancellation);
    BitSet slots = new BitSet();
    slots.set(0);
    return Map.of(serverOf(0), slots);
  }
}
