package dev.zset.engine;

/**
 * A member of a sorted set and its score.
 *
 * @param member the member's text
 * @param score the member's score, never NaN
 */
public record ZsetEntry(String member, double score) {}
