package dev.zset.redis.internal.routing;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.ServerError;
import dev.zset.store.internal.Cancellation;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Sends reads to a replica of each master, or to the master if none is fit. A store keeps to one
 * replica, so that the pages of a scan agree, and stores spread over the replicas at random.
 */
final class ReplicaLocator implements Locator {
  /** How long a replica is left alone after it failed. */
  private static final long AVOID_NANOS = Duration.ofSeconds(30).toNanos();

  private final Locator masters;
  private final int choice = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
  private final Map<Address, Long> failedAt = new HashMap<>();

  ReplicaLocator(Locator masters) {
    this.masters = masters;
  }

  @Override
  public int slotOf(byte[] key) {
    return masters.slotOf(key);
  }

  @Override
  public void refresh(Cancellation cancellation) {
    masters.refresh(cancellation);
    failedAt.values().removeIf(time -> System.nanoTime() - time > AVOID_NANOS);
  }

  @Override
  public Address serverOf(int slot) {
    List<Address> fit =
        masters.replicasOf(slot).stream()
            .filter(replica -> !failedAt.containsKey(replica))
            .toList();
    return fit.isEmpty() ? masters.serverOf(slot) : fit.get(choice % fit.size());
  }

  @Override
  public boolean suspect(Address address) {
    failedAt.put(address, System.nanoTime());
    return masters.suspect(address);
  }

  /** A replica also answers MOVED to a user who may not send READONLY. */
  @Override
  public @Nullable Address follow(ServerError error, Address from) {
    if (error.is("MOVED")) {
      failedAt.put(from, System.nanoTime());
    }
    return masters.follow(error, from);
  }

  @Override
  public Map<Address, BitSet> servers(byte[] glob, Cancellation cancellation) {
    Map<Address, BitSet> servers = new LinkedHashMap<>();
    for (BitSet slots : masters.servers(glob, cancellation).values()) {
      servers.put(serverOf(slots.nextSetBit(0)), slots);
    }
    return servers;
  }
}
