package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import java.util.Arrays;

/**
 * An inner node of the counted B+ tree. Slot i holds a child, the number of entries under it, and
 * exactly its lowest entry. Exact keys let branches split and merge just as leaves do, and keep no
 * removed member alive.
 */
final class Branch extends Node {
  Node[] children;
  int[] counts;

  Branch(long generation, int capacity) {
    super(generation, capacity);
    children = new Node[capacity];
    counts = new int[capacity];
  }

  @Override
  Node blank(long newGeneration, int capacity) {
    return new Branch(newGeneration, capacity);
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

  /** Returns the last child with an entry below the cut, or else the first. */
  int childFor(Cut cut) {
    return Math.max(0, search(cut) - 1);
  }

  @Override
  void insert(Cut place, double score, byte[] member) {
    int at = childFor(place);
    editableChild(at).insert(place, score, member);
    counts[at]++;
    noteLowest(at);
    splitIfLarge(at);
  }

  @Override
  byte[] removeBelow(Cut cut) {
    int at = childFor(cut);
    Node child = editableChild(at);
    byte[] member = child.removeBelow(cut);
    counts[at]--;
    noteLowest(at);
    if (child.size < MIN_SIZE) {
      mergeWithNext(Math.min(at, size - 2));
    }
    return member;
  }

  void addChild(int at, Node child) {
    openGap(at);
    children[at] = child;
    counts[at] = child.count();
    noteLowest(at);
  }

  /** Splits a child of this generation that has outgrown the limit. */
  void splitIfLarge(int at) {
    if (children[at].size > MAX_SIZE) {
      addChild(at + 1, children[at].split());
      counts[at] -= counts[at + 1];
    }
  }

  /** Joins two neighbours. If that is too much for one node, they end up with half each. */
  private void mergeWithNext(int at) {
    editableChild(at).append(children[at + 1], 0);
    counts[at] += counts[at + 1];
    closeGap(at + 1);
    splitIfLarge(at);
  }

  // Both methods below store a reference only if it changed, since the collector charges for each.

  private Node editableChild(int at) {
    if (children[at].generation != generation) {
      children[at] = children[at].editable(generation);
    }
    return children[at];
  }

  private void noteLowest(int at) {
    Node child = children[at];
    scores[at] = child.scores[0];
    if (members[at] != child.members[0]) {
      members[at] = child.members[0];
    }
  }

  @Override
  void copySlots(Node source, int from, int to, int length) {
    super.copySlots(source, from, to, length);
    System.arraycopy(((Branch) source).children, from, children, to, length);
    System.arraycopy(((Branch) source).counts, from, counts, to, length);
  }

  @Override
  void clearSlot(int at) {
    super.clearSlot(at);
    Slots.clear(children, at);
  }

  @Override
  void resize(int capacity) {
    super.resize(capacity);
    children = Arrays.copyOf(children, capacity);
    counts = Arrays.copyOf(counts, capacity);
  }
}
