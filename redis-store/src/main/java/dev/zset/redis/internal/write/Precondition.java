package dev.zset.redis.internal.write;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.Entry;
import dev.zset.store.internal.Span;
import org.jspecify.annotations.Nullable;

/** That a member's score lies between two others, both included. NaN for both says it is absent. */
@SuppressWarnings("ArrayRecordComponent") // Keys are never copied or compared through a record.
public record Precondition(byte[] key, byte[] member, double min, double max) {
  public static Precondition exactly(byte[] key, byte[] member, double score) {
    return new Precondition(key, member, score, score);
  }

  static Precondition within(byte[] key, byte[] member, Span scores) {
    Cut low = scores.low();
    Cut high = scores.high();
    return new Precondition(
        key,
        member,
        low.isAbove() ? Math.nextUp(low.score()) : low.score(),
        high.isAbove() ? high.score() : Math.nextDown(high.score()));
  }

  /** Returns a found entry's score, with NaN for none. */
  public static double scoreOf(@Nullable Entry entry) {
    return entry == null ? Double.NaN : entry.score();
  }

  boolean wantsAbsent() {
    return Double.isNaN(min);
  }

  boolean holdsFor(@Nullable Entry entry) {
    return entry == null ? wantsAbsent() : min <= entry.score() && entry.score() <= max;
  }
}
