package dev.zset.store.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An atomic change to one sorted set. {@link Computed} can express any; the others exist because
 * Redis does them in one command, with no read first. All fail as {@code WRONG_TYPE} on a key of
 * another type.
 */
@SuppressWarnings("ArrayRecordComponent") // Keys are never copied or compared through a record.
public sealed interface Write {
  byte[] key();

  /** ZADD: adds or replaces. Counts every entry given; of repeated members the last wins. */
  record Put(byte[] key, List<ScoredMember> entries) implements Write {}

  /** ZADD NX, all or nothing: fails as {@code DUPLICATE} if one of the distinct members exists. */
  record Insert(byte[] key, List<ScoredMember> entries) implements Write {}

  /**
   * ZADD XX INCR, or ZINCRBY if it {@code adds} an absent member. Counts 1, or 0 for a member that
   * stays absent. A NaN sum fails as {@code BAD_VALUE}.
   */
  record Increment(
      byte[] key, byte[] member, double amount, boolean adds, @Nullable Observer observer)
      implements Write {
    public Increment(byte[] key, byte[] member, double amount) {
      this(key, member, amount, false, null);
    }

    /** Sees the new score, and may throw to refuse it. The old one is NaN if absent or unknown. */
    public interface Observer {
      void see(double old, double sum);
    }

    /** Returns the score that follows {@code old}. Either is NaN for an absent member. */
    public double applyTo(double old) {
      if (Double.isNaN(old) && !adds) {
        return old;
      }
      double sum = Double.isNaN(old) ? amount : old + amount;
      if (Double.isNaN(sum)) {
        throw new StoreException(
            StoreException.Kind.BAD_VALUE, "ERR resulting score is not a number (NaN)");
      }
      if (observer != null) {
        observer.see(old, sum);
      }
      return sum;
    }
  }

  /** ZADD NX, GT or LT, of distinct members. Counts those that it changes, or else all. */
  record PutIf(byte[] key, List<ScoredMember> entries, Rule rule, boolean countsAll)
      implements Plannable {
    /** When a member that exists gets the new score. The names are ZADD's. */
    public enum Rule {
      NX,
      GT,
      LT;

      /** {@code old} is NaN for an absent member. */
      public boolean admits(double old, double score) {
        return Double.isNaN(old) || (this == GT && score > old) || (this == LT && score < old);
      }
    }

    @Override
    public Function<StoreView, Changes> plan() {
      return view -> {
        Iterator<@Nullable Entry> found =
            view.lookUp(key, entries.stream().map(ScoredMember::member).toList(), false).iterator();
        List<ScoredMember> put = new ArrayList<>();
        for (ScoredMember entry : entries) {
          Entry old = found.next();
          if (rule.admits(old == null ? Double.NaN : old.score(), entry.score())) {
            put.add(entry);
          }
        }
        return new Changes(List.of(), put, (countsAll ? entries : put).size());
      };
    }
  }

  /** ZPOPMIN or ZPOPMAX. Counts the entries removed, and hands them over, the outermost first. */
  record Pop(byte[] key, boolean highest, long count, Consumer<List<ScoredMember>> receiver)
      implements Plannable {
    @Override
    public Function<StoreView, Changes> plan() {
      return view -> {
        EntryCursor end = view.scan(new Scan(key, Span.ALL, highest, 0, count, false, 0));
        List<ScoredMember> taken = new ArrayList<>();
        while (end.next()) {
          taken.add(new ScoredMember(end.member(), end.score()));
        }
        receiver.accept(taken);
        return new Changes(
            taken.stream().map(ScoredMember::member).toList(), List.of(), taken.size());
      };
    }
  }

  /** A write that can be run as a {@link Computed} is, by a store that has no better way. */
  sealed interface Plannable extends Write {
    Function<StoreView, Changes> plan();
  }

  /** ZADD XX: counts 1, or 0 for an absent member. The score is never NaN. */
  record Replace(byte[] key, byte[] member, double score) implements Write {}

  /** ZREM: counts the members that were there. The list may be empty. */
  record Remove(byte[] key, List<byte[]> members) implements Write {}

  /** ZREMRANGEBYSCORE, for a span that {@link Span#isByScore}. Counts the members removed. */
  record RemoveByScore(byte[] key, Span span) implements Write {}

  /** ZREMRANGEBYRANK: both ends count, and negative ranks count from the top. */
  record RemoveByRank(byte[] key, long first, long last) implements Write {}

  /**
   * Reads, then changes, with no write in between to what the changes depend on. The store may call
   * {@code plan} again after a conflict. If it throws, nothing is written and the exception passes
   * through.
   *
   * @param command makes a write to the same effect from other keys alone, if there is one
   */
  record Computed(
      byte[] key,
      Function<StoreView, Changes> plan,
      Dependency dependency,
      @Nullable Function<StoreView, Write> command)
      implements Plannable {
    public Computed(byte[] key, Function<StoreView, Changes> plan, Dependency dependency) {
      this(key, plan, dependency, null);
    }

    public Computed(byte[] key, Function<StoreView, Changes> plan) {
      this(key, plan, Dependency.READS);
    }
  }
}
