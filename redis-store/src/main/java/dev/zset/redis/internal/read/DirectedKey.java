package dev.zset.redis.internal.read;

import static dev.zset.redis.internal.socket.Resp.words;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Span;
import dev.zset.store.internal.text.Scores;
import java.util.List;

/**
 * One key read in one direction, and the commands for that. A position counts entries from where
 * the scan begins, so it is ZRANK when ascending and ZREVRANK when descending.
 */
public final class DirectedKey {
  private final byte[] key;
  private final boolean descending;

  public DirectedKey(byte[] key, boolean descending) {
    this.key = key;
    this.descending = descending;
  }

  byte[] key() {
    return key;
  }

  public Cut start(Span span) {
    return descending ? span.high() : span.low();
  }

  Cut end(Span span) {
    return descending ? span.low() : span.high();
  }

  /** Returns the span from the scan's beginning up to a cut. */
  public Span upTo(Cut cut) {
    return descending ? new Span(cut, Cut.TOP) : new Span(Cut.BOTTOM, cut);
  }

  boolean isBeginning(Cut cut) {
    return cut.equals(start(Span.ALL));
  }

  /** Returns the cut just past an entry. */
  Cut after(double score, byte[] member) {
    return descending ? Cut.below(score, member) : Cut.above(score, member);
  }

  /** Tells whether the scan meets an entry before it meets a cut. */
  boolean isBefore(double score, byte[] member, Cut cut) {
    return cut.follows(score, member) != descending;
  }

  List<byte[]> size() {
    return words("ZCARD", key);
  }

  /** Counts the entries before a cut, leaving out all the ties that a cut with a member lies in. */
  List<byte[]> countBefore(Cut cut) {
    Cut edge = cut;
    if (cut.member() != null) {
      edge = descending ? Cut.above(cut.score()) : Cut.below(cut.score());
    }
    return count(key, upTo(edge));
  }

  List<byte[]> positionOf(byte[] member) {
    return words(descending ? "ZREVRANK" : "ZRANK", key, member);
  }

  List<byte[]> byPosition(long first, int count) {
    long last = first + Math.min(count - 1L, Long.MAX_VALUE - first);
    return words(descending ? "ZREVRANGE" : "ZRANGE", key, first, last, "WITHSCORES");
  }

  /** Reads between two cuts, taking in all the ties that a cut with a member lies in. */
  List<byte[]> byScore(Cut start, Cut end, long offset, int count) {
    return words(
        descending ? "ZREVRANGEBYSCORE" : "ZRANGEBYSCORE",
        key,
        bound(start, descending),
        bound(end, !descending),
        "WITHSCORES",
        "LIMIT",
        offset,
        count);
  }

  /** Counts a span, taking in all the ties that a cut with a member lies in. */
  static List<byte[]> count(byte[] key, Span span) {
    return span.equals(Span.ALL) ? words("ZCARD", key) : onScores("ZCOUNT", key, span);
  }

  public static List<byte[]> onScores(String command, byte[] key, Span span) {
    return words(command, key, bound(span.low(), false), bound(span.high(), true));
  }

  private static String bound(Cut cut, boolean upper) {
    String score = Scores.format(cut.score());
    return cut.member() != null || cut.isAbove() == upper ? score : "(" + score;
  }
}
