package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.write.ByteString;
import dev.zset.redis.internal.write.WriteCommands;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Write;
import java.util.ArrayList;
import java.util.List;

/** Applies writes to a transaction. Whatever can fail happens before the first change. */
public final class PendingWriter {
  private final RedisTransaction transaction;
  private final Cancellation cancellation;

  public PendingWriter(RedisTransaction transaction, Cancellation cancellation) {
    this.transaction = transaction;
    this.cancellation = cancellation;
  }

  /** Returns the members that a write names. */
  public static List<byte[]> membersOf(Write write) {
    if (write instanceof Write.Put put) {
      return WriteCommands.membersOf(put.entries());
    } else if (write instanceof Write.Insert insert) {
      return WriteCommands.membersOf(insert.entries());
    } else if (write instanceof Write.Increment increment) {
      return List.of(increment.member());
    } else if (write instanceof Write.Replace replace) {
      return List.of(replace.member());
    }
    return write instanceof Write.Remove remove ? remove.members() : List.of();
  }

  public long write(Write write) {
    cancellation.check();
    PendingSet set = transaction.open(write.key(), membersOf(write), cancellation);
    if (WriteCommands.emptiesKey(write)) {
      long size = set.size();
      set.clear();
      return size;
    }
    Changes changes = plan(write, set);
    transaction.open(write.key(), changes.removed(), cancellation);
    transaction.open(write.key(), WriteCommands.membersOf(changes.put()), cancellation);
    changes.removed().forEach(member -> set.set(member, Double.NaN));
    changes.put().forEach(entry -> set.set(entry.member(), entry.score()));
    set.endStatement();
    return changes.rowCount();
  }

  private Changes plan(Write write, PendingSet set) {
    if (write instanceof Write.Put put) {
      return putting(put.entries());
    } else if (write instanceof Write.Insert insert) {
      for (ScoredMember entry : insert.entries()) {
        if (!Double.isNaN(set.score(entry.member()))) {
          throw WriteCommands.duplicate(set.key(), entry.member());
        }
      }
      return putting(insert.entries());
    } else if (write instanceof Write.Increment increment) {
      return putting(incremented(set, increment));
    } else if (write instanceof Write.Replace replace) {
      boolean absent = Double.isNaN(set.score(replace.member()));
      return putting(
          absent ? List.of() : List.of(new ScoredMember(replace.member(), replace.score())));
    } else if (write instanceof Write.Remove remove) {
      return removing(
          remove.members().stream()
              .filter(member -> !Double.isNaN(set.score(member)))
              .map(ByteString::new)
              .distinct()
              .map(ByteString::bytes)
              .toList());
    } else if (write instanceof Write.RemoveByScore scores) {
      return removing(set, scores.span(), 0, Scan.NO_LIMIT);
    } else if (write instanceof Write.RemoveByRank ranks) {
      long first = ranks.first() < 0 ? Math.max(0, set.size() + ranks.first()) : ranks.first();
      long last = ranks.last() < 0 ? set.size() + ranks.last() : ranks.last();
      last = Math.min(last, set.size() - 1);
      return removing(set, Span.ALL, first, last < first ? 0 : last - first + 1);
    }
    return ((Write.Plannable) write).plan().apply(transaction.watchingView(cancellation));
  }

  private static List<ScoredMember> incremented(PendingSet set, Write.Increment increment) {
    double sum = increment.applyTo(set.score(increment.member()));
    return Double.isNaN(sum) ? List.of() : List.of(new ScoredMember(increment.member(), sum));
  }

  private Changes removing(PendingSet set, Span span, long offset, long limit) {
    EntryCursor cursor =
        transaction
            .view(cancellation)
            .scan(new Scan(set.key(), span, false, offset, limit, false, 0));
    List<byte[]> members = new ArrayList<>();
    long memberBytes = 0;
    while (cursor.next()) {
      members.add(cursor.member());
      memberBytes += cursor.member().length;
      transaction.checkRoom(members.size(), memberBytes);
    }
    return removing(members);
  }

  private static Changes removing(List<byte[]> members) {
    return new Changes(members, List.of(), members.size());
  }

  private static Changes putting(List<ScoredMember> entries) {
    return new Changes(List.of(), entries, entries.size());
  }
}
