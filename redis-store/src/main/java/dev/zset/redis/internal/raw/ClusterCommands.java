package dev.zset.redis.internal.raw;

import dev.zset.redis.internal.routing.ClusterLocator;
import dev.zset.redis.internal.routing.Pipeline;
import dev.zset.redis.internal.routing.Request;
import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.text.Text;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands about the whole keyspace, which in a cluster take every master. */
final class ClusterCommands {
  private static final byte[] ALL_KEYS = {'*'};
  private static final BigInteger SLOTS = BigInteger.valueOf(ClusterLocator.SLOTS);

  private final Pipeline pipeline;

  ClusterCommands(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  static boolean handles(@Nullable Command command) {
    return command == Command.DBSIZE
        || command == Command.KEYS
        || command == Command.SCAN
        || command == Command.FLUSHDB
        || command == Command.FLUSHALL;
  }

  Reply run(Command command, List<byte[]> words, Cancellation cancellation) {
    if (command == Command.SCAN) {
      return scan(words, cancellation);
    }
    List<Request> requests = new ArrayList<>();
    for (int slot : firstSlots(cancellation)) {
      requests.add(Request.of(command.isWrite(), slot, words));
    }
    pipeline.run(requests, cancellation);
    if (command.isWrite()) {
      checkAllOrNoneRan(command, requests);
    }
    List<Object> replies = requests.stream().map(Request::reply).toList();
    return switch (command) {
      case DBSIZE -> new Reply.Int(replies.stream().mapToLong(Resp::integer).sum());
      case KEYS -> Resp.toReply(replies.stream().flatMap(r -> Resp.list(r).stream()).toList());
      default -> Resp.toReply(replies.get(0));
    };
  }

  /** One master's own error would say that nothing happened, though the others are empty now. */
  private static void checkAllOrNoneRan(Command command, List<Request> requests) {
    List<StoreException> failures = new ArrayList<>();
    for (Request request : requests) {
      try {
        request.check();
      } catch (StoreException e) {
        failures.add(e);
      }
    }
    int ran = requests.size() - failures.size();
    if (ran > 0 && !failures.isEmpty()) {
      throw new StoreException(
          Kind.OUTCOME_UNKNOWN,
          "%s was applied on %s of the %s masters, and not confirmed by the rest. %s"
              .formatted(command, ran, requests.size(), failures.get(0).getMessage()),
          failures.get(0));
    }
  }

  /** The cursor is the master's own, times 16,384, plus the first slot of that master. */
  private Reply scan(List<byte[]> words, Cancellation cancellation) {
    String text = words.size() > 1 ? Text.decode(words.get(1)) : "";
    List<byte[]> forwarded = new ArrayList<>(words);
    int slot = 0;
    if (text.matches("\\d{1,25}")) { // The server refuses any other, in its own words.
      BigInteger[] parts = new BigInteger(text).divideAndRemainder(SLOTS);
      forwarded.set(1, Text.encode(parts[0].toString()));
      slot = parts[1].intValue();
    }
    List<?> reply =
        Resp.list(pipeline.run(Request.of(false, slot, forwarded), cancellation).reply());
    BigInteger cursor = new BigInteger(Resp.text(reply.get(0)));
    if (cursor.signum() == 0) {
      slot = nextMaster(slot, cancellation);
    }
    BigInteger combined = cursor.multiply(SLOTS).add(BigInteger.valueOf(slot));
    return Resp.toReply(List.of(Text.encode(combined.toString()), reply.get(1)));
  }

  private int nextMaster(int slot, Cancellation cancellation) {
    return firstSlots(cancellation).stream().filter(first -> first > slot).findFirst().orElse(0);
  }

  private List<Integer> firstSlots(Cancellation cancellation) {
    return pipeline.servers(ALL_KEYS, cancellation).values().stream()
        .map(slots -> slots.nextSetBit(0))
        .sorted()
        .toList();
  }
}
