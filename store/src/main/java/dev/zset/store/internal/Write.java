package dev.zset.store.internal;

import java.util.List;
import java.util.function.Function;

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

  /** ZADD XX INCR: counts 1, or 0 for an absent member. A NaN sum fails as {@code BAD_VALUE}. */
  record Increment(byte[] key, byte[] member, double amount) implements Write {}

  /** ZADD XX: counts 1, or 0 for an absent member. The score is never NaN. */
  record Replace(byte[] key, byte[] member, double score) implements Write {}

  /** ZREM: counts the members that were there. The list may be empty. */
  record Remove(byte[] key, List<byte[]> members) implements Write {}

  /** ZREMRANGEBYSCORE, for a span that {@link Span#isByScore}. Counts the members removed. */
  record RemoveByScore(byte[] key, Span span) implements Write {}

  /** ZREMRANGEBYRANK: both ends count, and negative ranks count from the top. */
  record RemoveByRank(byte[] key, long first, long last) implements Write {}

  /**
   * Reads, then changes, with no other write to the key in between. The store may call {@code plan}
   * again after a conflict. If it throws, nothing is written and the exception passes through.
   */
  record Computed(byte[] key, Function<StoreView, Changes> plan) implements Write {}
}
