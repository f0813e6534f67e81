package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.write.ByteString;
import dev.zset.store.internal.Element;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Outcome;
import dev.zset.store.internal.PagedIterator;
import dev.zset.store.internal.Probe;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.command.Command;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Probes and element scans inside a transaction. The server answers for the keys that it has not
 * changed. Any other key is a sorted set by now, or is gone.
 */
final class PendingKeys {
  private PendingKeys() {}

  static List<Outcome<Reply>> probe(
      List<Probe> probes, Predicate<byte[]> isChanged, StoreView server, StoreView merged) {
    List<Probe> unchanged = new ArrayList<>();
    Map<ByteString, List<Probe>> changed = new HashMap<>();
    for (Probe probe : probes) {
      (isChanged.test(probe.key())
              ? changed.computeIfAbsent(new ByteString(probe.key()), unused -> new ArrayList<>())
              : unchanged)
          .add(probe);
    }
    Map<Probe, Outcome<Reply>> local = new HashMap<>();
    changed.forEach((key, onKey) -> answer(key.bytes(), onKey, merged, local));
    Iterator<Outcome<Reply>> remote = server.probe(unchanged).iterator();
    return probes.stream()
        .map(probe -> Objects.requireNonNullElseGet(local.get(probe), remote::next))
        .toList();
  }

  private static void answer(
      byte[] key, List<Probe> probes, StoreView merged, Map<Probe, Outcome<Reply>> replies) {
    List<byte[]> members =
        probes.stream()
            .map(probe -> Objects.requireNonNullElse(probe.element(), new byte[0]))
            .toList();
    boolean withRanks =
        probes.stream()
            .anyMatch(
                probe -> probe.command() == Command.ZRANK || probe.command() == Command.ZREVRANK);
    Iterator<@Nullable Entry> entries = merged.lookUp(key, members, withRanks).iterator();
    for (Probe probe : probes) {
      Entry entry = entries.next();
      replies.put(probe, Outcome.of(() -> replyTo(probe, entry, merged)));
    }
  }

  private static Reply replyTo(Probe probe, @Nullable Entry entry, StoreView merged) {
    return switch (probe.command()) {
      case ZSCORE -> entry == null ? Reply.NIL : new Reply.Score(entry.score());
      case ZRANK -> entry == null ? Reply.NIL : new Reply.Int(entry.rank());
      case ZREVRANK -> entry == null ? Reply.NIL : new Reply.Int(entry.reverseRank());
      case TYPE -> new Reply.Status(merged.typeOf(probe.key()));
      default -> {
        requireGone(probe.key(), merged);
        yield probe.command() == Command.HGET || probe.command() == Command.GET
            ? Reply.NIL
            : new Reply.Int(0);
      }
    };
  }

  static List<Iterator<Element>> elements(
      String type,
      List<byte[]> keys,
      Predicate<byte[]> isChanged,
      StoreView server,
      StoreView merged) {
    Iterator<Iterator<Element>> remote =
        server.elements(type, keys.stream().filter(isChanged.negate()).toList()).iterator();
    return keys.stream()
        .map(key -> isChanged.test(key) ? noElements(key, merged) : remote.next())
        .toList();
  }

  private static Iterator<Element> noElements(byte[] key, StoreView merged) {
    return new PagedIterator<>() {
      @Override
      protected boolean fetch(Consumer<Element> page) {
        requireGone(key, merged);
        return false;
      }
    };
  }

  private static void requireGone(byte[] key, StoreView merged) {
    if (!merged.typeOf(key).equals("none")) {
      throw new StoreException(
          StoreException.Kind.WRONG_TYPE,
          "WRONGTYPE Operation against a key holding the wrong kind of value");
    }
  }
}
