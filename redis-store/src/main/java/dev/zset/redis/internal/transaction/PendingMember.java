package dev.zset.redis.internal.transaction;

import dev.zset.redis.internal.write.Precondition;
import dev.zset.redis.internal.write.WriteCommands;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One member in a transaction. NaN stands for "no such member". */
final class PendingMember {
  private record Increment(double amount, boolean adds) {}

  private double onServer;
  private double score;
  private boolean checked;
  private double expected;
  private long writtenAt = Long.MAX_VALUE;

  /** Not null while the member has only been added to, which holds whatever its score becomes. */
  private @Nullable List<Increment> increments;

  PendingMember(double onServer) {
    this.onServer = onServer;
    score = onServer;
  }

  /** Returns the server's score when it was last read. */
  double onServer() {
    return onServer;
  }

  double score() {
    return score;
  }

  boolean isWritten() {
    return writtenAt != Long.MAX_VALUE;
  }

  boolean isWrittenBefore(long version) {
    return writtenAt < version;
  }

  /** Tells whether its score, or its absence, no longer follows from the server's. */
  boolean isOverwritten() {
    return isWritten() && increments == null;
  }

  /** Returns what it adds to the size of the server's set. */
  int growth() {
    return (Double.isNaN(score) ? 0 : 1) - (Double.isNaN(onServer) ? 0 : 1);
  }

  /** Tells whether the commit has a use for this member. */
  boolean isNeeded() {
    return checked || isWritten();
  }

  /** Tells whether an increment can be left to the server, since no known score is counted on. */
  boolean canDeferIncrement() {
    return !checked && !isOverwritten();
  }

  /** Makes the commit fail unless the server still has the score that was read. */
  void check() {
    if (!checked) {
      checked = true;
      expected = onServer;
    }
  }

  void set(double newScore, long version) {
    score = newScore + 0.0;
    increments = null;
    writtenAt = Math.min(writtenAt, version);
  }

  void increment(double amount, boolean adds, long version) {
    List<Increment> all = increments == null ? new ArrayList<>(1) : increments;
    Increment increment = new Increment(amount, adds);
    all.add(increment);
    set(sum(score, increment), version);
    increments = all;
  }

  private static double sum(double score, Increment increment) {
    return (Double.isNaN(score) && increment.adds() ? 0 : score) + increment.amount();
  }

  /** Takes in a newer score from the server. */
  void refresh(double current) {
    onServer = current;
    if (!isOverwritten()) {
      score = current;
      for (Increment increment : Objects.requireNonNullElse(increments, List.<Increment>of())) {
        score = sum(score, increment);
      }
    }
  }

  @Nullable Precondition precondition(byte[] key, byte[] member) {
    return checked ? Precondition.exactly(key, member, expected) : null;
  }

  /** Returns a command for each increment, since a sum of them would round differently. */
  List<List<byte[]>> incrementCommands(byte[] key, byte[] member) {
    return increments == null
        ? List.of()
        : increments.stream()
            .map(each -> WriteCommands.increment(key, member, each.amount(), each.adds()))
            .toList();
  }
}
