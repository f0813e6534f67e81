package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.ExactSum;
import org.jspecify.annotations.Nullable;

/**
 * A node of the counted B+ tree: a sorted run of (score, member) keys.
 *
 * <p>Methods that change a node may be called only on the result of {@link #editable}. Each
 * allocates before it changes anything, so running out of memory leaves the entries as they were.
 */
abstract sealed class Node permits Leaf, Branch {
  static final int MAX_SIZE = 128;

  /** A node with fewer keys is merged with a neighbour, unless memory is short. */
  static final int MIN_SIZE = MAX_SIZE * 3 / 8;

  static final int CACHE_LINE_BYTES = 64;
  static final int SCORES_IN_A_LINE = CACHE_LINE_BYTES / Double.BYTES;

  final long generation;
  int size;
  double[] scores;

  /**
   * The sum of all scores below, from when it is first asked for until the node is written. Readers
   * of a snapshot may race to set it, and all compute the same.
   */
  private volatile @Nullable ExactSum total;

  Node(long generation, int size, double[] scores) {
    this.generation = generation;
    this.size = size;
    this.scores = scores;
  }

  /** Returns the number of entries in this subtree. */
  abstract int count();

  /** Adds an entry that is absent. This node must not be full. */
  abstract void insert(Cut justAbove, byte[] member);

  /** Removes an entry that is present. It needs no memory if the path to it is editable. */
  abstract void remove(Cut justAbove);

  /**
   * Removes an entry here and adds it to a node of the same depth, which may be this one and must
   * not be full. Going down both paths in step lets their cache misses overlap.
   */
  abstract void move(Cut from, Node target, Cut to, byte[] member);

  /** Returns a new node with the slots from {@code from} up to but not including {@code to}. */
  abstract Node slice(int from, int to, long writer);

  /** Returns a new node with the slots of this one and then those of its next neighbour. */
  abstract Node concat(Node next, long writer);

  /** Returns the member of a key that parts this slot from the one before, with its score. */
  abstract byte[] separator(int at);

  /** Compares the member in a slot with another, by their bytes. */
  abstract int compareMember(int at, byte[] member);

  abstract Node copy(long writer);

  /** Adds up a part of this subtree, by rank within it. */
  abstract void addScores(int from, int to, ExactSum sum);

  /** Returns this node if the writer made it, and otherwise a copy. */
  final Node editable(long writer) {
    if (generation != writer) {
      return copy(writer);
    }
    if (total != null) {
      total = null;
    }
    return this;
  }

  /** Returns the sum of this subtree's scores, which the caller must not change. */
  final ExactSum total() {
    ExactSum sum = total;
    if (sum == null) {
      sum = new ExactSum();
      addScores(0, count(), sum);
      total = sum;
    }
    return sum;
  }

  /** Counts this node's own keys that lie below the cut. It reads a member only on a tie. */
  final int search(Cut cut) {
    int low = countLower(cut.score());
    return low == size || scores[low] != cut.score() ? low : searchTies(cut, low);
  }

  /** Finds an entry that is present. Unless its score is tied, no member needs to be read. */
  final int indexOf(Cut justAbove) {
    int first = countLower(justAbove.score());
    boolean tied = first + 1 < size && scores[first + 1] == justAbove.score();
    return tied ? searchTies(justAbove, first) - 1 : first;
  }

  private int searchTies(Cut cut, int firstTie) {
    double score = cut.score();
    byte[] member = cut.member();
    int highestOrderBelow = cut.isAbove() ? 0 : -1;
    int low = firstTie;
    int high = low + 1 == size || scores[low + 1] != score ? low + 1 : size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (scores[middle] == score
          && (member == null ? 0 : compareMember(middle, member)) <= highestOrderBelow) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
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
}
