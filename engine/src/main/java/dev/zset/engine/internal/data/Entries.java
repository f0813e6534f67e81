package dev.zset.engine.internal.data;

import java.util.Arrays;

/** A growing list of members with scores, in two parallel arrays. */
public final class Entries implements MemberSet.Visitor {
  private static final int INSERTION_SORT_BELOW = 12;

  private byte[][] members;
  private double[] scores;
  private int size;

  public Entries(int expectedSize) {
    members = new byte[expectedSize][];
    scores = new double[expectedSize];
  }

  public int size() {
    return size;
  }

  public byte[] member(int index) {
    return members[index];
  }

  public double score(int index) {
    return scores[index];
  }

  /** Appends an entry, turning -0 into 0. */
  @Override
  public void visit(byte[] member, double score) {
    if (size == scores.length) {
      int capacity = size + size / 2 + 8;
      members = Arrays.copyOf(members, capacity);
      scores = Arrays.copyOf(scores, capacity);
    }
    members[size] = member;
    scores[size++] = score + 0.0;
  }

  void prefetchMembers() {
    Slots.prefetch(members);
  }

  public void swap(int i, int j) {
    byte[] member = members[i];
    double score = scores[i];
    set(i, this, j);
    members[j] = member;
    scores[j] = score;
  }

  /** Sorts into Redis's order. The JDK sorts no parallel arrays, so this is a merge sort. */
  public void sort() {
    sort(0, size, new Entries(size / 2));
  }

  private void sort(int from, int to, Entries spare) {
    if (to - from < INSERTION_SORT_BELOW) {
      for (int i = from + 1; i < to; i++) {
        for (int j = i; j > from && isBefore(j, this, j - 1); j--) {
          swap(j, j - 1);
        }
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(from, middle, spare);
    sort(middle, to, spare);
    if (isBefore(middle, this, middle - 1)) {
      merge(from, middle, to, spare);
    }
  }

  private void merge(int from, int middle, int to, Entries lower) {
    int length = middle - from;
    System.arraycopy(members, from, lower.members, 0, length);
    System.arraycopy(scores, from, lower.scores, 0, length);
    int left = 0;
    int right = middle;
    for (int out = from; left < length; out++) {
      if (right < to && isBefore(right, lower, left)) {
        set(out, this, right++);
      } else {
        set(out, lower, left++);
      }
    }
  }

  private boolean isBefore(int index, Entries other, int otherIndex) {
    return scores[index] == other.scores[otherIndex]
        ? Arrays.compareUnsigned(members[index], other.members[otherIndex]) < 0
        : scores[index] < other.scores[otherIndex];
  }

  private void set(int index, Entries source, int sourceIndex) {
    members[index] = source.members[sourceIndex];
    scores[index] = source.scores[sourceIndex];
  }
}
