package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.write.PlanEvaluator;
import dev.zset.redis.internal.write.ReadTracker;
import dev.zset.redis.internal.write.WriteCommands;
import dev.zset.store.internal.Cancellation;
import dev.zset.store.internal.Changes;
import dev.zset.store.internal.Dependency;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.EntryCursor;
import dev.zset.store.internal.Scan;
import dev.zset.store.internal.ScoredMember;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.Write;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies writes to a transaction. Whatever can fail happens before the first change. */
public final class PendingWriter implements ReadTracker {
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
    PendingSet set =
        write instanceof Write.RemoveByRank || WriteCommands.emptiesKey(write)
            ? transaction.openWatched(write.key(), cancellation)
            : transaction.open(write.key(), membersOf(write), cancellation);
    long rowCount = apply(write, set);
    set.endStatement();
    return rowCount;
  }

  private long apply(Write write, PendingSet set) {
    if (WriteCommands.emptiesKey(write)) {
      long size = set.size();
      set.clear();
      return size;
    } else if (write instanceof Write.Put put) {
      return put(set, put.entries());
    } else if (write instanceof Write.Insert insert) {
      for (ScoredMember entry : insert.entries()) {
        if (!Double.isNaN(set.score(entry.member()))) {
          throw WriteCommands.duplicate(set.key(), entry.member());
        }
      }
      return put(set, insert.entries());
    } else if (write instanceof Write.Increment increment) {
      increment.applyTo(set.score(increment.member())); // It may refuse the sum.
      return increment(
          set, List.of(new ScoredMember(increment.member(), increment.amount())), increment.adds());
    } else if (write instanceof Write.Replace replace) {
      boolean absent = Double.isNaN(set.score(replace.member()));
      return absent ? 0 : put(set, List.of(new ScoredMember(replace.member(), replace.score())));
    } else if (write instanceof Write.Remove remove) {
      return remove(set, remove.members());
    } else if (write instanceof Write.RemoveByScore scores) {
      return removeByScore(set, scores.span());
    } else if (write instanceof Write.RemoveByRank ranks) {
      long first = ranks.first() < 0 ? Math.max(0, set.size() + ranks.first()) : ranks.first();
      long last = ranks.last() < 0 ? set.size() + ranks.last() : ranks.last();
      last = Math.min(last, set.size() - 1);
      return remove(
          set,
          read(
              new Scan(
                  set.key(),
                  Span.ALL,
                  false,
                  first,
                  last < first ? 0 : last - first + 1,
                  false,
                  0)));
    }
    return compute(
        write instanceof Write.Computed computed
            ? computed
            : new Write.Computed(write.key(), ((Write.Plannable) write).plan()),
        set);
  }

  /**
   * The row count is final, so a change that rests on a score at all makes a conflict of any move.
   */
  private long compute(Write.Computed write, PendingSet set) {
    PlanEvaluator evaluator =
        new PlanEvaluator(
            write, transaction.view(cancellation), transaction.scratchStores(), cancellation);
    Changes changes = evaluator.evaluate(this);
    if (evaluator.dependency() instanceof Dependency.InRange range) {
      if (range.isUnconditional(changes)) {
        return increment(set, changes.increments(), range.adds()) + remove(set, changes.removed());
      }
      changes = evaluator.evaluateOnOwnRows(this);
    }
    transaction.open(set.key(), changes.removed(), cancellation);
    transaction.open(set.key(), WriteCommands.membersOf(changes.put()), cancellation);
    changes.removed().forEach(member -> set.set(member, Double.NaN));
    put(set, changes.put());
    return changes.rowCount();
  }

  private static long put(PendingSet set, List<ScoredMember> entries) {
    entries.forEach(entry -> set.set(entry.member(), entry.score()));
    return entries.size();
  }

  private long increment(PendingSet set, List<ScoredMember> amounts, boolean adds) {
    transaction.open(set.key(), WriteCommands.membersOf(amounts), cancellation);
    transaction.reserveIncrements(amounts.size());
    return countChanged(amounts, each -> set.increment(each.member(), each.score(), adds));
  }

  private long remove(PendingSet set, List<byte[]> members) {
    transaction.open(set.key(), members, cancellation);
    return countChanged(members, set::remove);
  }

  private static <T> long countChanged(List<T> members, Predicate<T> change) {
    long count = 0;
    for (T member : members) {
      count += change.test(member) ? 1 : 0;
    }
    return count;
  }

  /** One page cannot miss a member that moves within the span. More need the key to stand still. */
  private long removeByScore(PendingSet set, Span span) {
    List<byte[]> members =
        read(
            new Scan(
                set.key(), span, false, 0, Scan.MAX_PAGE_SIZE, false, Scan.MAX_SINGLE_PAGE_SIZE));
    if (members.size() == Scan.MAX_PAGE_SIZE) {
      transaction.watch(set.key(), cancellation);
      members = read(new Scan(set.key(), span, false, 0, Scan.NO_LIMIT, false, 0));
    }
    transaction.open(set.key(), members, cancellation);
    List<byte[]> inSpan =
        members.stream()
            .filter(
                member ->
                    !Double.isNaN(set.score(member)) && span.contains(set.score(member), member))
            .toList();
    inSpan.forEach(set::dependOn);
    return countChanged(inSpan, set::remove);
  }

  private List<byte[]> read(Scan scan) {
    EntryCursor cursor = transaction.view(cancellation).scan(scan);
    List<byte[]> members = new ArrayList<>();
    long memberBytes = 0;
    while (cursor.next()) {
      members.add(cursor.member());
      memberBytes += cursor.member().length;
      transaction.checkRoom(members.size(), memberBytes);
    }
    return members;
  }

  @Override
  public void watch(byte[] key) {
    if (transaction.canGuard(key)) {
      transaction.watch(key, cancellation);
    }
  }

  @Override
  public boolean watchOptimistically(byte[] key) {
    return transaction.isWatching(key);
  }

  @Override
  public List<@Nullable Entry> lookUp(byte[] key, List<byte[]> members) {
    if (!transaction.canGuard(key) || transaction.isWatching(key)) {
      return transaction.view(cancellation).lookUp(key, members, false);
    }
    PendingSet set = transaction.open(key, members, cancellation);
    List<@Nullable Entry> entries = new ArrayList<>(members.size());
    for (byte[] member : members) {
      set.dependOn(member);
      double score = set.score(member);
      entries.add(
          Double.isNaN(score) ? null : new Entry(member, score, Entry.UNRANKED, Entry.UNRANKED));
    }
    return entries;
  }
}
