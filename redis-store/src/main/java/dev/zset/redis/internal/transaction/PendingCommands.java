package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.raw.CommandCatalog;
import dev.zset.redis.internal.write.Precondition;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Reply;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Store;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.StoreException.Kind;
import dev.zset.store.internal.StoreView;
import dev.zset.store.internal.Write;
import dev.zset.store.internal.command.Command;
import dev.zset.store.internal.command.CommandTable;
import dev.zset.store.internal.text.Scores;
import dev.zset.store.internal.text.Text;
import dev.zset.store.internal.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs, inside a transaction, raw commands that write or that read a changed key.
 *
 * <p>A raw statement must return its reply at once, long before EXEC, so only commands whose reply
 * can be worked out here are allowed. Those that touch just the members they name run on a scratch
 * copy of those members, in a store that knows Redis's options and errors.
 */
public final class PendingCommands {
  /** Far beyond any real expiry, and small enough that Redis cannot refuse it inside EXEC. */
  private static final long MAX_EXPIRY = 1L << 50;

  private final RedisTransaction transaction;

  private final Cancellation cancellation;

  public PendingCommands(RedisTransaction transaction, Cancellation cancellation) {

    this.cancellation = cancellation;
    this.transaction = transaction;
  }

  /** Returns the words of a write that may be members; none if it does not go by members. */
  public static List<byte[]> membersWritten(List<byte[]> words) {
    Command command = words.size() < 3 ? null : CommandTable.find(words.get(0));
    if (command == Command.ZREM) {
      return words.subList(2, words.size());
    }
    List<byte[]> members = new ArrayList<>();
    if (command == Command.ZADD || command == Command.ZINCRBY) {
      for (int i = words.size() - 1; i >= 2; i -= 2) {
        members.add(words.get(i));
      }
    }
    return members;
  }

  public Reply run(List<byte[]> words) {
    Command command = CommandTable.find(words.get(0));
    if (command == null) {
      throw unsupported(words);
    }
    if (command.arity() < 0 ? words.size() < -command.arity() : words.size() != command.arity()) {
      checkArguments(words);
    }
    StoreView view = transaction.view(cancellation);
    List<byte[]> arguments = words.subList(1, words.size());
    return switch (command) {
      case ZADD, ZINCRBY, ZREM -> writeMembers(words);
      case DEL, UNLINK -> delete(arguments);
      case EXPIRE -> expire(words, 1000);
      case PEXPIRE -> expire(words, 1);
      case ZSCORE -> scores(view, words).get(0);
      case ZMSCORE -> new Reply.Array(scores(view, words));
      case ZRANK, ZREVRANK -> rank(view, words, command == Command.ZREVRANK);
      case ZCARD -> new Reply.Int(view.count(words.get(1), List.of(Span.ALL))[0]);
      case TYPE -> new Reply.Status(view.typeOf(words.get(1)));
      case EXISTS ->
          new Reply.Int(arguments.stream().filter(key -> !view.typeOf(key).equals("none")).count());
      default -> throw unsupported(words);
    };
  }

  private Reply writeMembers(List<byte[]> words) {
    byte[] key = words.get(1);
    List<byte[]> members = membersWritten(words);
    PendingSet set;
    try {
      set = transaction.open(key, members, cancellation);
    } catch (StoreException e) {
      if (e.kind() == Kind.WRONG_TYPE) {
        checkArguments(words); // Redis finds fault with those before it looks at the key.
      }
      throw e;
    }
    List<ScoredMember> present = new ArrayList<>();
    for (byte[] member : members) {
      if (!Double.isNaN(set.score(member))) {
        present.add(new ScoredMember(member, set.score(member)));
      }
    }
    try (Store copy = transaction.scratchStores().get()) {
      copy.write(new Write.Put(key, present), cancellation);
      Reply reply = copy.execute(words, cancellation);
      takeIn(words, set, copy.read(cancellation));
      set.endStatement();
      return reply;
    }
  }

  /** Takes in a command that has run on the copy. Increments and removals hold for any score. */
  private void takeIn(List<byte[]> words, PendingSet set, StoreView copy) {
    Command command = CommandTable.find(words.get(0));
    List<byte[]> members = membersWritten(words);
    Set<String> options = new HashSet<>();
    words.subList(2, Math.max(2, words.size() - 2)).stream()
        .limit(3)
        .forEach(word -> options.add(Text.decode(word).toUpperCase(Locale.ROOT)));
    if (command == Command.ZREM) {
      members.forEach(set::remove);
    } else if (command == Command.ZINCRBY
        || options.equals(Set.of("INCR"))
        || options.equals(Set.of("XX", "INCR"))) {
      transaction.reserveIncrements(1);
      set.increment(
          members.get(0), Scores.parse(words.get(words.size() - 2)), !options.contains("XX"));
    } else {
      Iterator<@Nullable Entry> after = copy.lookUp(set.key(), members, false).iterator();
      members.forEach(member -> set.set(member, Precondition.scoreOf(after.next())));
    }
  }

  /** Fails with Redis's text if the command is malformed. */
  private void checkArguments(List<byte[]> words) {
    try (Store empty = transaction.scratchStores().get()) {
      empty.execute(words, cancellation);
    }
  }

  private Reply delete(List<byte[]> keys) {
    List<PendingSet> sets = keys.stream().map(key -> openKey(key, true)).toList();
    long deleted = 0;
    for (PendingSet set : sets) {
      deleted += set.size() > 0 ? 1 : 0;
      set.clear();
    }
    return new Reply.Int(deleted);
  }

  private Reply expire(List<byte[]> words, long millisPerUnit) {
    byte[] amount = words.get(2);
    if (words.size() > 3
        || !Words.isInteger(amount)
        || Words.toLong(amount) <= 0
        || Words.toLong(amount) > MAX_EXPIRY) {
      throw unsupported(words);
    }
    PendingSet set = openKey(words.get(1), false);
    if (transaction.view(cancellation).typeOf(set.key()).equals("none")) {
      return new Reply.Int(0);
    }
    set.expireIn(Words.toLong(amount) * millisPerUnit);
    return new Reply.Int(1);
  }

  /** Opens the key of a command that Redis would run on any type. */
  private PendingSet openKey(byte[] key, boolean watched) {
    try {
      return watched
          ? transaction.openWatched(key, cancellation)
          : transaction.open(key, cancellation);
    } catch (StoreException e) {
      if (e.kind() != Kind.WRONG_TYPE) {
        throw e;
      }
      throw new StoreException(
          Kind.UNSUPPORTED,
          "A transaction on Redis can write only sorted sets, and '"
              + Text.decode(key)
              + "' is not one. Run the command with auto-commit on",
          e);
    }
  }

  private static List<Reply> scores(StoreView view, List<byte[]> words) {
    List<Reply> scores = new ArrayList<>();
    for (Entry entry : view.lookUp(words.get(1), words.subList(2, words.size()), false)) {
      scores.add(entry == null ? Reply.NIL : new Reply.Score(entry.score()));
    }
    return scores;
  }

  private static Reply rank(StoreView view, List<byte[]> words, boolean reverse) {
    if (words.size() > 3) {
      throw unsupported(words);
    }
    Entry entry = view.lookUp(words.get(1), List.of(words.get(2)), true).get(0);
    return entry == null ? Reply.NIL : new Reply.Int(reverse ? entry.reverseRank() : entry.rank());
  }

  private static StoreException unsupported(List<byte[]> words) {
    return new StoreException(
        Kind.UNSUPPORTED,
        "Redis applies a transaction only at commit, so the reply to this "
            + CommandCatalog.nameOf(words)
            + " cannot be known yet. Use SQL, commit first, or switch auto-commit on");
  }
}
