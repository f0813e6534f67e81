package dev.zset.engine;

import dev.zset.store.internal.text.Scores;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run of a sorted set's entries, chosen by rank, score or member. A range is immutable, and both
 * its ends count unless they are excluded.
 *
 * <pre>{@code
 * Range topTen = Range.ranks(0, 9).reversed();
 * Range secondPage = Range.scores(60, 100).excludingMax().limit(20, 20);
 * }</pre>
 */
public final class Range {
  enum By {
    RANK,
    SCORE,
    LEX
  }

  private final By by;
  private final String min;
  private final String max;
  private final boolean reversed;
  private final List<String> limit;

  private Range(By by, String min, String max, boolean reversed, List<String> limit) {
    this.by = by;
    this.min = min;
    this.max = max;
    this.reversed = reversed;
    this.limit = limit;
  }

  /** Returns the whole set. */
  public static Range all() {
    return scores(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns a range of ranks, which count from 0. Negative ranks count back from the last, -1. */
  public static Range ranks(long first, long last) {
    return new Range(By.RANK, Long.toString(first), Long.toString(last), false, List.of());
  }

  /** Returns a range of scores. Infinities leave an end open. */
  public static Range scores(double min, double max) {
    return new Range(By.SCORE, Scores.format(min), Scores.format(max), false, List.of());
  }

  /** Returns a range of members, for a set whose scores are all equal. Null leaves an end open. */
  public static Range members(@Nullable String min, @Nullable String max) {
    return new Range(
        By.LEX, min == null ? "-" : "[" + min, max == null ? "+" : "[" + max, false, List.of());
  }

  /** Returns this range of scores or members without its lower end. */
  public Range excludingMin() {
    return new Range(by, excluded(min), max, reversed, limit);
  }

  /** Returns this range of scores or members without its upper end. */
  public Range excludingMax() {
    return new Range(by, min, excluded(max), reversed, limit);
  }

  /** Returns this range read from the highest entry down. Ranks then count from the highest. */
  public Range reversed() {
    return new Range(by, min, max, !reversed, limit);
  }

  /**
   * Returns at most {@code count} entries of this range of scores or members, after some skipped.
   */
  public Range limit(long offset, long count) {
    requireNotByRank("take a limit");
    return new Range(
        by, min, max, reversed, List.of("LIMIT", Long.toString(offset), Long.toString(count)));
  }

  By by() {
    return by;
  }

  /** Returns the words of ZRANGE that follow the key. */
  List<String> toQuery() {
    boolean swapped = reversed && by != By.RANK;
    List<String> words = new ArrayList<>(swapped ? List.of(max, min) : List.of(min, max));
    if (by != By.RANK) {
      words.add("BY" + by);
    }
    if (reversed) {
      words.add("REV");
    }
    words.addAll(limit);
    return words;
  }

  /** Returns the two ends, for the commands that have no direction and no limit. */
  List<String> toEnds() {
    if (!limit.isEmpty()) {
      throw new IllegalArgumentException("A range with a limit cannot be counted or removed");
    }
    return reversed && by == By.RANK ? List.of(mirrored(max), mirrored(min)) : List.of(min, max);
  }

  void requireNotByRank(String action) {
    if (by == By.RANK) {
      throw new IllegalArgumentException("A range of ranks cannot " + action);
    }
  }

  private static String mirrored(String rank) {
    return Long.toString(-1 - Long.parseLong(rank));
  }

  private String excluded(String end) {
    requireNotByRank("exclude an end");
    if (by == By.LEX) {
      return end.startsWith("[") ? "(" + end.substring(1) : end;
    }
    return end.startsWith("(") ? end : "(" + end;
  }

  /** Returns the range as ZRANGE would spell it. */
  @Override
  public String toString() {
    return String.join(" ", toQuery());
  }
}
