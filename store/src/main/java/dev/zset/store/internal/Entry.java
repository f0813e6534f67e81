package dev.zset.store.internal;

/** A member found in a sorted set. Its ranks are {@link #UNRANKED} unless they were asked for. */
@SuppressWarnings("ArrayRecordComponent") // Members are never copied or compared through a record.
public record Entry(byte[] member, double score, long rank, long reverseRank) {
  public static final long UNRANKED = -1;
}
