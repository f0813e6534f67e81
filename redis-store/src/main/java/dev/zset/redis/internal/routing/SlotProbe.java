package dev.zset.redis.internal.routing;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.redis.internal.socket.ServerError;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import redis.clients.jedis.util.JedisClusterCRC16;

/**
 * Finds every slot's master for a user who may not run CLUSTER SLOTS, by asking one node for the
 * type of a key in each slot: it either answers or names the master. The keys start as the glob
 * does, since the user may be allowed no others.
 */
final class SlotProbe {
  /** Far more than the 170,000 or so numbered keys that it takes to meet every slot. */
  private static final int MAX_CANDIDATES = 1_000_000;

  private static final int PROBES_PER_ROUND_TRIP = 4096;

  private SlotProbe() {}

  static void run(RedisSocket socket, byte[] glob, BiConsumer<Integer, Address> found) {
    for (List<byte[]> keys : Resp.chunks(keyForEachSlot(prefixOf(glob)), PROBES_PER_ROUND_TRIP)) {
      keys.forEach(key -> socket.send(words("TYPE", key)));
      socket.flush();
      List<Object> replies = Stream.generate(socket::receive).limit(keys.size()).toList();
      for (int i = 0; i < keys.size(); i++) {
        found.accept(JedisClusterCRC16.getSlot(keys.get(i)), ownerBy(replies.get(i), socket));
      }
    }
  }

  private static Address ownerBy(Object reply, RedisSocket socket) {
    if (!(reply instanceof ServerError error) || error.is("ASK")) {
      return socket.address();
    }
    Redirect redirect = Redirect.of(error, socket.address());
    if (redirect == null) {
      throw error.toException();
    }
    return redirect.target();
  }

  /** A prefix with a hash tag allows just one slot, and then so does the glob. */
  private static List<byte[]> keyForEachSlot(String prefix) {
    List<byte[]> keys = new ArrayList<>();
    BitSet met = new BitSet(ClusterLocator.SLOTS);
    for (int i = 0; i < MAX_CANDIDATES && keys.size() < ClusterLocator.SLOTS; i++) {
      byte[] key = (prefix + i).getBytes(ISO_8859_1);
      int slot = JedisClusterCRC16.getSlot(key);
      if (!met.get(slot)) {
        met.set(slot);
        keys.add(key);
      }
    }
    return keys;
  }

  private static String prefixOf(byte[] glob) {
    StringBuilder prefix = new StringBuilder();
    for (int i = 0; i < glob.length && "*?[".indexOf(glob[i]) < 0; i++) {
      if (glob[i] == '\\' && i + 1 < glob.length) {
        i++;
      }
      prefix.append((char) Byte.toUnsignedInt(glob[i]));
    }
    return prefix.toString();
  }
}
