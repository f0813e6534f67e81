package dev.zset.store.internal;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A place between entries in Redis's order, which is by score and then by member bytes.
 *
 * <p>A cut lies just below or just above either all the entries with one score, or one (score,
 * member) pair, which need not exist. So one type expresses open and closed score bounds, keyset
 * paging, and the place where a paged scan resumes.
 */
public final class Cut implements Comparable<Cut> {
  public static final Cut BOTTOM = below(Double.NEGATIVE_INFINITY);
  public static final Cut TOP = above(Double.POSITIVE_INFINITY);

  private final double score;
  private final byte @Nullable [] member;
  private final boolean above;

  private Cut(double score, byte @Nullable [] member, boolean above) {
    if (Double.isNaN(score)) {
      throw new IllegalArgumentException("NaN has no place among scores");
    }
    this.score = score + 0.0; // Turns -0 into 0.
    this.member = member;
    this.above = above;
  }

  public static Cut below(double score) {
    return new Cut(score, null, false);
  }

  public static Cut below(double score, byte[] member) {
    return new Cut(score, member, false);
  }

  public static Cut above(double score) {
    return new Cut(score, null, true);
  }

  public static Cut above(double score, byte[] member) {
    return new Cut(score, member, true);
  }

  public double score() {
    return score;
  }

  /** Returns the member, or null if the cut lies outside all the ties of its score. */
  public byte @Nullable [] member() {
    return member;
  }

  /** Tells whether the cut lies above its own score or pair. */
  public boolean isAbove() {
    return above;
  }

  /** Tells whether an entry lies below this cut. */
  public boolean follows(double entryScore, byte[] entryMember) {
    if (entryScore != score) {
      return entryScore < score;
    }
    int order = member == null ? 0 : Arrays.compareUnsigned(entryMember, member);
    return order == 0 ? above : order < 0;
  }

  @Override
  public int compareTo(Cut other) {
    if (score != other.score) {
      return score < other.score ? -1 : 1;
    }
    if (member == null || other.member == null) {
      return Integer.compare(sideOfTies(), other.sideOfTies());
    }
    int order = Arrays.compareUnsigned(member, other.member);
    return order != 0 ? order : Boolean.compare(above, other.above);
  }

  private int sideOfTies() {
    if (member != null) {
      return 0;
    }
    return above ? 1 : -1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cut cut && compareTo(cut) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(score, Arrays.hashCode(member), above);
  }

  @Override
  public String toString() {
    return (above ? "above " : "below ") + score + (member == null ? "" : Arrays.toString(member));
  }
}
