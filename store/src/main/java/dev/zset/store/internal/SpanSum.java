package dev.zset.store.internal;

/** The number of entries in a span, and the sum of their scores, which the caller may add to. */
public record SpanSum(long count, ExactSum sum) {}
