package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.ExactSum;
import java.util.Arrays;

/**
 * An inner node of the counted B+ tree. Slot i holds a child, the number of entries under it, and a
 * key that is above every entry before that child and not above any in it.
 *
 * <p>Keys change only when children split or merge, and then get new arrays. So the copy that the
 * first write after a snapshot makes can share them.
 */
final class Branch extends Node {
  static final byte[] LOWEST_MEMBER = {};

  byte[][] members;
  Node[] children;
  int[] counts;

  private Branch(
      long generation, double[] scores, byte[][] members, Node[] children, int[] counts) {
    super(generation, scores.length, scores);
    this.members = members;
    this.children = children;
    this.counts = counts;
  }

  /** Creates a branch whose slots are yet to be set. */
  Branch(long generation, int size) {
    this(generation, new double[size], new byte[size][], new Node[size], new int[size]);
  }

  /** Returns a new root with the halves of a full one as its children. */
  static Branch above(Node root, long generation) {
    Branch parent = new Branch(generation, 1);
    parent.set(0, Double.NEGATIVE_INFINITY, LOWEST_MEMBER, root);
    parent.replaceChildren(0, 1, root);
    return parent;
  }

  void set(int at, double score, byte[] member, Node child) {
    scores[at] = score;
    members[at] = member;
    children[at] = child;
    counts[at] = child.count();
  }

  @Override
  int count() {
    return countBefore(size);
  }

  /** Counts the entries under the children before this one. */
  int countBefore(int child) {
    int count = 0;
    for (int i = 0; i < child; i++) {
      count += counts[i];
    }
    return count;
  }

  /** Returns the last child whose key is below the cut, or else the first. */
  int childFor(Cut cut) {
    return Math.max(0, search(cut) - 1);
  }

  @Override
  int compareMember(int at, byte[] member) {
    return Arrays.compareUnsigned(members[at], member);
  }

  @Override
  byte[] separator(int at) {
    return members[at];
  }

  @Override
  void addScores(int from, int to, ExactSum sum) {
    for (int at = 0, start = 0; at < size && start < to; start += counts[at++]) {
      int end = start + counts[at];
      if (from <= start && end <= to) {
        sum.add(children[at].total());
      } else if (from < end) {
        children[at].addScores(Math.max(from, start) - start, Math.min(to, end) - start, sum);
      }
    }
  }

  @Override
  void insert(Cut justAbove, byte[] member) {
    int at = childWithRoomFor(justAbove);
    editableChild(at).insert(justAbove, member);
    counts[at]++;
  }

  @Override
  void remove(Cut justAbove) {
    int at = childFor(justAbove);
    editableChild(at).remove(justAbove);
    afterRemoving(at);
  }

  @Override
  void move(Cut from, Node target, Cut to, byte[] member) {
    Branch other = (Branch) target;
    int into = other.childFor(to);
    int outOf = other == this && holds(into, from.score()) ? into : childFor(from);
    Slots.keepAlive(children[outOf].size | other.children[into].size);
    if (other.splitIfFull(into)) {
      into = other.childFor(to);
      outOf = childFor(from);
    }
    editableChild(outOf).move(from, other.editableChild(into), to, member);
    other.counts[into]++;
    afterRemoving(outOf);
  }

  /** Tells whether a score lies strictly inside a child. Most moves are short. */
  private boolean holds(int child, double score) {
    return scores[child] < score && (child + 1 == size || score < scores[child + 1]);
  }

  private int childWithRoomFor(Cut cut) {
    int at = childFor(cut);
    return splitIfFull(at) ? childFor(cut) : at;
  }

  /** Splitting on the way down leaves nothing to allocate on the way up. */
  private boolean splitIfFull(int at) {
    boolean full = children[at].size >= MAX_SIZE;
    if (full) {
      replaceChildren(at, 1, children[at]);
    }
    return full;
  }

  private void afterRemoving(int at) {
    counts[at]--;
    if (children[at].size < MIN_SIZE && size > 1) {
      mergeWithNext(Math.min(at, size - 2));
    }
  }

  private void mergeWithNext(int at) {
    try {
      replaceChildren(at, 2, children[at].concat(children[at + 1], generation));
    } catch (OutOfMemoryError e) {
      // A small node, even an empty one, is only wasteful. The next removal tries again.
    }
  }

  /** Puts a node in the place of some children, or its two halves if it is full. */
  private void replaceChildren(int at, int replaced, Node node) {
    int added = node.size >= MAX_SIZE ? 2 : 1;
    Branch result = new Branch(generation, size - replaced + added);
    result.copySlots(this, 0, 0, at);
    result.copySlots(this, at + replaced, at + added, size - at - replaced);
    if (added == 1) {
      result.set(at, scores[at], members[at], node);
    } else {
      int half = node.size / 2;
      Node upper = node.slice(half, node.size, generation);
      result.set(at, scores[at], members[at], node.slice(0, half, generation));
      result.set(at + 1, node.scores[half], node.separator(half), upper);
    }
    size = result.size;
    scores = result.scores;
    members = result.members;
    children = result.children;
    counts = result.counts;
  }

  /** Stores the reference only if it changed, since the collector charges for each store. */
  private Node editableChild(int at) {
    Node child = children[at].editable(generation);
    if (child != children[at]) {
      children[at] = child;
    }
    return child;
  }

  @Override
  Branch copy(long writer) {
    return new Branch(writer, scores, members, children.clone(), counts.clone());
  }

  @Override
  Branch slice(int from, int to, long writer) {
    Branch slice = new Branch(writer, to - from);
    slice.copySlots(this, from, 0, to - from);
    return slice;
  }

  @Override
  Branch concat(Node next, long writer) {
    Branch both = new Branch(writer, size + next.size);
    both.copySlots(this, 0, 0, size);
    both.copySlots((Branch) next, 0, size, next.size);
    return both;
  }

  private void copySlots(Branch source, int from, int to, int length) {
    System.arraycopy(source.scores, from, scores, to, length);
    System.arraycopy(source.members, from, members, to, length);
    System.arraycopy(source.children, from, children, to, length);
    System.arraycopy(source.counts, from, counts, to, length);
  }
}
