package dev.zset.redis.internal.write;

import static dev.zset.redis.internal.socket.Resp.words;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.zset.redis.internal.socket.Resp;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Spells changes to one sorted set as commands. */
public final class WriteCommands {
  /** Redis frees a set's members one by one, with all clients waiting, unless it is unlinked. */
  public static final long LARGE_SET = 10_000;

  /** Redis 6.2 refuses a command of more than 1,048,576 words. */
  private static final int MEMBERS_PER_COMMAND = 100_000;

  private static final byte[] ZADD = "ZADD".getBytes(US_ASCII);
  private static final byte[] NX = "NX".getBytes(US_ASCII);

  private WriteCommands() {}

  /**
   * A ZADD that spells its scores only as it is sent. In a batch, that work then overlaps with the
   * server's work on the commands before it.
   */
  private static final class Zadd extends AbstractList<byte[]> {
    private final List<byte[]> head;
    private final List<ScoredMember> entries;

    Zadd(List<byte[]> head, List<ScoredMember> entries) {
      this.head = head;
      this.entries = entries;
    }

    @Override
    public byte[] get(int index) {
      int at = index - head.size();
      if (at < 0) {
        return head.get(index);
      }
      ScoredMember entry = entries.get(at / 2);
      return at % 2 == 0 ? Scores.format(entry.score()).getBytes(US_ASCII) : entry.member();
    }

    @Override
    public int size() {
      return head.size() + 2 * entries.size();
    }
  }

  public static List<List<byte[]>> put(byte[] key, List<ScoredMember> entries) {
    List<List<byte[]>> commands = new ArrayList<>(1);
    for (List<ScoredMember> chunk : Resp.chunks(entries, MEMBERS_PER_COMMAND)) {
      commands.add(new Zadd(List.of(ZADD, key), chunk));
    }
    return commands;
  }

  static List<byte[]> putIfAbsent(byte[] key, List<ScoredMember> entries) {
    return new Zadd(List.of(ZADD, key, NX), entries);
  }

  static List<List<byte[]>> putIf(Write.PutIf put) {
    List<byte[]> head = words("ZADD", put.key(), put.rule().name(), "CH");
    return Resp.chunks(put.entries(), MEMBERS_PER_COMMAND).stream()
        .<List<byte[]>>map(chunk -> new Zadd(head, chunk))
        .toList();
  }

  public static List<byte[]> increment(byte[] key, byte[] member, double amount, boolean adds) {
    return adds
        ? words(ZADD, key, "INCR", amount, member)
        : words(ZADD, key, "XX", "INCR", amount, member);
  }

  public static List<List<byte[]>> remove(byte[] key, List<byte[]> members) {
    List<List<byte[]>> commands = new ArrayList<>(1);
    for (List<byte[]> chunk : Resp.chunks(members, MEMBERS_PER_COMMAND)) {
      List<byte[]> command = words("ZREM", key);
      command.addAll(chunk);
      commands.add(command);
    }
    return commands;
  }

  /** Adds before it removes, so that the key is never empty on the way and keeps its expiry. */
  static List<List<byte[]>> change(byte[] key, Changes changes) {
    List<byte[]> removed = changes.removed();
    if (!removed.isEmpty() && !changes.put().isEmpty()) {
      Set<ByteString> kept = new HashSet<>();
      changes.put().forEach(entry -> kept.add(new ByteString(entry.member())));
      removed = removed.stream().filter(each -> !kept.contains(new ByteString(each))).toList();
    }
    List<List<byte[]>> commands = put(key, changes.put());
    commands.addAll(remove(key, removed));
    return commands;
  }

  /** Stands in for no commands at all, so that a key of another type fails all the same. */
  static List<List<byte[]>> orTypeCheck(byte[] key, List<List<byte[]>> commands) {
    return commands.isEmpty() ? List.of(words("ZCARD", key)) : commands;
  }

  public static boolean emptiesKey(Write write) {
    return write instanceof Write.RemoveByRank ranks
        ? ranks.first() == 0 && ranks.last() == -1
        : write instanceof Write.RemoveByScore scores && scores.span().equals(Span.ALL);
  }

  public static List<byte[]> membersOf(List<ScoredMember> entries) {
    return entries.stream().map(ScoredMember::member).toList();
  }

  /** Plans an insert: all its entries if none of their members exists. */
  static Changes planInsert(Write.Insert insert, StoreView view) {
    for (Entry found : view.lookUp(insert.key(), membersOf(insert.entries()), false)) {
      if (found != null) {
        throw duplicate(insert.key(), found.member());
      }
    }
    return new Changes(List.of(), insert.entries(), insert.entries().size());
  }

  public static StoreException duplicate(byte[] key, byte[] member) {
    return new StoreException(
        Kind.DUPLICATE,
        "Member '" + Text.decode(member) + "' is already in '" + Text.decode(key) + "'");
  }
}
