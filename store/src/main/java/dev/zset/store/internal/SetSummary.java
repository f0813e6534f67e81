package dev.zset.store.internal;

/** The size and extremes of a sorted set. {@code ttlMillis} is negative if it never expires. */
public record SetSummary(long members, double minScore, double maxScore, long ttlMillis) {}
