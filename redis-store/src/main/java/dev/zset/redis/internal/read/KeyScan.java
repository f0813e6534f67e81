package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.redis.internal.config.Address;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.RedisSocket;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists the keys of a type with SCAN, one master after another.
 *
 * <p>SCAN may repeat a key, so the keys returned are remembered. That also makes it safe to start a
 * master again, which is needed when the socket was replaced: a cursor means nothing to another
 * process. After all masters, those that gained slots meanwhile are scanned once more.
 */
final class KeyScan implements Iterator<byte[]> {
  private static final int KEYS_PER_CALL = 1000;
  private static final int MAX_PASSES = 4;
  private static final String START = "0";

  private final Pipeline pipeline;
  private final byte[] glob;
  private final String type;
  private final Cancellation cancellation;
  private final SeenSet seen = new SeenSet();
  private final Deque<byte[]> ready = new ArrayDeque<>();

  /** A slot of each master that this pass has yet to finish; SCAN is routed by it. */
  private final Deque<Integer> mastersLeft = new ArrayDeque<>();

  private final Set<Address> scanned = new HashSet<>();
  private final BitSet coveredSlots = new BitSet();
  private Map<Address, BitSet> layout = Map.of();
  private int passes;
  private String cursor = START;
  private @Nullable RedisSocket socket;

  KeyScan(Pipeline pipeline, byte[] glob, String type, Cancellation cancellation) {
    this.type = type;
    pipeline.features().refuseOnProxy("list keys, so name the table in the query");
    this.pipeline = pipeline;
    this.glob = glob;
    this.cancellation = cancellation;
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && (!mastersLeft.isEmpty() || startPass())) {
      fetch();
    }
    return !ready.isEmpty();
  }

  @Override
  public byte[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private boolean startPass() {
    if (passes == MAX_PASSES) {
      return false;
    }
    Map<Address, BitSet> current = pipeline.servers(glob, cancellation);
    current.forEach(
        (master, slots) -> {
          BitSet before = layout.get(master);
          if (before != null && scanned.contains(master)) {
            before.and(slots);
            coveredSlots.or(before);
          }
          if (slots.stream().anyMatch(slot -> !coveredSlots.get(slot))) {
            mastersLeft.add(slots.nextSetBit(0));
          }
        });
    layout = current;
    scanned.clear();
    passes = mastersLeft.isEmpty() ? MAX_PASSES : passes + 1;
    return !mastersLeft.isEmpty();
  }

  private void fetch() {
    List<byte[]> command =
        words("SCAN", cursor, "MATCH", glob, "COUNT", KEYS_PER_CALL, "TYPE", type);
    Request request = Request.read(mastersLeft.element(), List.of(command));
    List<?> reply = Resp.list(pipeline.run(request, cancellation).reply());
    for (Object item : Resp.list(reply.get(1))) {
      byte[] key = Resp.bytes(item);
      if (seen.add(key)) {
        ready.add(key);
      }
    }
    boolean replaced = !cursor.equals(START) && !request.socket().equals(socket);
    socket = request.socket();
    cursor = replaced ? START : Resp.text(reply.get(0));
    if (cursor.equals(START) && !replaced) {
      scanned.add(request.socket().address());
      mastersLeft.remove();
    }
  }
}
