package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import java.util.Arrays;

/**
 * A leaf of the counted B+ tree, and the part that a {@link Branch} shares with one: a sorted run
 * of (score, member) pairs.
 *
 * <p>The arrays follow the size in small steps, so a half-full node wastes no memory. Methods that
 * change a node may be called only on the result of {@link #editable}.
 */
sealed class Node permits Branch {
  static final int MAX_SIZE = 128;

  /** Every node but the root holds at least this many. */
  static final int MIN_SIZE = MAX_SIZE * 3 / 8;

  private static final int SCORES_IN_A_LINE = 8;
  private static final int GROWTH = 8;
  private static final int MAX_SLACK = 12;

  final long generation;
  int size;
  double[] scores;
  byte[][] members;

  Node(long generation, int capacity) {
    this.generation = generation;
    scores = new double[capacity];
    members = new byte[capacity][];
  }

  /** Returns an empty node of the same kind. */
  Node blank(long newGeneration, int capacity) {
    return new Node(newGeneration, capacity);
  }

  /** Returns the number of entries in this subtree. */
  int count() {
    return size;
  }

  /** Returns this node if the writer made it, and otherwise a copy. */
  final Node editable(long writer) {
    if (generation == writer) {
      return this;
    }
    Node copy = blank(writer, size + 1);
    copy.append(this, 0);
    return copy;
  }

  /** Counts this node's own pairs that lie below the cut. It reads a member only on a tie. */
  final int search(Cut cut) {
    double score = cut.score();
    int low = countLower(score);
    if (low == size || scores[low] != score) {
      return low;
    }
    int high = low + 1 == size || scores[low + 1] != score ? low + 1 : size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (scores[middle] == score && cut.follows(score, members[middle])) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Finds an entry that is present. Unless its score is tied, no member needs to be read. */
  final int indexOf(Cut justAbove) {
    int first = countLower(justAbove.score());
    boolean tied = first + 1 < size && scores[first + 1] == justAbove.score();
    return tied ? search(justAbove) - 1 : first;
  }

  /**
   * Counts the lower scores by looking at one in each cache line, then at the rest of one line. No
   * look waits for another, so the lines of a cold node are fetched together, which bisection would
   * fetch one after another.
   */
  private int countLower(double score) {
    int start = 0;
    for (int i = SCORES_IN_A_LINE - 1; i < size; i += SCORES_IN_A_LINE) {
      start += isLower(scores[i], score) * SCORES_IN_A_LINE;
    }
    int count = start;
    for (int i = start, end = Math.min(size, start + SCORES_IN_A_LINE - 1); i < end; i++) {
      count += isLower(scores[i], score);
    }
    return count;
  }

  private static int isLower(double a, double b) {
    return a < b ? 1 : 0;
  }

  /** Adds an entry that is absent. The caller splits this node if it is now too large. */
  void insert(Cut place, double score, byte[] member) {
    int at = search(place);
    openGap(at);
    scores[at] = score;
    members[at] = member;
  }

  /** Removes the entry just below the cut, and returns its member. */
  byte[] removeBelow(Cut cut) {
    int at = indexOf(cut);
    byte[] member = members[at];
    closeGap(at);
    return member;
  }

  /** Moves the upper half into a new node. */
  final Node split() {
    int kept = size / 2;
    Node upper = blank(generation, size - kept);
    upper.append(this, kept);
    size = kept;
    resize(kept);
    return upper;
  }

  /** Copies the slots of another node, from {@code from} on, to the end of this one. */
  final void append(Node source, int from) {
    int length = source.size - from;
    if (size + length > scores.length) {
      resize(size + length);
    }
    copySlots(source, from, size, length);
    size += length;
  }

  final void openGap(int at) {
    if (size == scores.length) {
      resize(size + GROWTH);
    }
    copySlots(this, at, at + 1, size - at);
    size++;
  }

  final void closeGap(int at) {
    size--;
    copySlots(this, at + 1, at, size - at);
    clearSlot(size);
    if (scores.length - size > MAX_SLACK) {
      resize(size + GROWTH / 2);
    }
  }

  void copySlots(Node source, int from, int to, int length) {
    System.arraycopy(source.scores, from, scores, to, length);
    System.arraycopy(source.members, from, members, to, length);
  }

  void clearSlot(int at) {
    Slots.clear(members, at);
  }

  void resize(int capacity) {
    scores = Arrays.copyOf(scores, capacity);
    members = Arrays.copyOf(members, capacity);
  }
}
