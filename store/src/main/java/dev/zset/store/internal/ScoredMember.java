package dev.zset.store.internal;

/** A member and the score to give it, which is never NaN. */
@SuppressWarnings("ArrayRecordComponent") // Members are never copied or compared through a record.
public record ScoredMember(byte[] member, double score) {}
