package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;
import dev.zset.store.internal.ExactSum;

/** A large sorted set: a counted B+ tree for order, rank and sums, and an index of scores. */
final class TreeZSet extends ZSet {
  /** A new tree leaves a little room in each node, or its first writes would all split. */
  private static final int BUILT_NODE_SIZE = Node.MAX_SIZE - 8;

  private final long generation;
  final MemberIndex index;
  Node root;

  private TreeZSet(long generation, MemberIndex index, Node root) {
    this.generation = generation;
    this.index = index;
    this.root = root;
  }

  static TreeZSet of(Entries sorted, long generation) {
    // Each level is built as the slots of one oversized branch, which the next level slices up.
    Branch level = new Branch(generation, nodesFor(sorted.size()));
    for (int i = 0, from = 0; i < level.size; i++) {
      int to = from + (sorted.size() - from) / (level.size - i);
      Leaf leaf = Leaf.of(sorted, from, to, generation);
      if (i == 0) {
        level.set(i, Double.NEGATIVE_INFINITY, Branch.LOWEST_MEMBER, leaf);
      } else {
        Leaf neighbours = Leaf.of(sorted, from - 1, from + 1, generation);
        level.set(i, sorted.score(from), neighbours.separator(1), leaf);
      }
      from = to;
    }
    while (level.size > 1) {
      level = parentsOf(level, generation);
    }
    return new TreeZSet(generation, MemberIndex.of(sorted, generation), level.children[0]);
  }

  private static Branch parentsOf(Branch level, long generation) {
    Branch parents = new Branch(generation, nodesFor(level.size));
    for (int i = 0, from = 0; i < parents.size; i++) {
      int to = from + (level.size - from) / (parents.size - i);
      parents.set(i, level.scores[from], level.members[from], level.slice(from, to, generation));
      from = to;
    }
    return parents;
  }

  private static int nodesFor(int slots) {
    return Math.max(1, (slots + BUILT_NODE_SIZE - 1) / BUILT_NODE_SIZE);
  }

  @Override
  public int size() {
    return index.size();
  }

  @Override
  public String encoding() {
    return "skiplist";
  }

  @Override
  public double score(byte[] member) {
    return index.score(member);
  }

  @Override
  public int countBelow(Cut cut) {
    if (Cut.BOTTOM.equals(cut)) {
      return 0;
    }
    if (Cut.TOP.equals(cut)) {
      return size();
    }
    return descend(cut, false);
  }

  @Override
  public int rank(byte[] member, double score) {
    return descend(Cut.above(score, member), true);
  }

  /** Returns the rank just above the cut or, if asked, of the entry known to lie just below it. */
  private int descend(Cut cut, boolean toEntry) {
    int count = 0;
    Node node = root;
    while (node instanceof Branch branch) {
      int child = branch.childFor(cut);
      count += branch.countBefore(child);
      node = branch.children[child];
    }
    return count + (toEntry ? node.indexOf(cut) : node.search(cut));
  }

  @Override
  public ExactSum sum(int from, int to) {
    ExactSum sum = new ExactSum();
    root.addScores(from, to, sum);
    return sum;
  }

  @Override
  public RankCursor cursor(int from, int to, boolean descending) {
    return new TreeCursor(root, size(), from, to, descending);
  }

  @Override
  public long scan(long cursor, long count, Visitor visitor) {
    return index.scan(cursor, count, visitor);
  }

  @Override
  ZSet put(byte[] member, double score, long writer) {
    TreeZSet set = editable(writer);
    set.putInPlace(index.shared(member), score);
    return set;
  }

  /**
   * Takes two steps, each whole or not at all. If the tree's runs out of memory, the index's is
   * undone, which needs none because it made its page editable.
   */
  private void putInPlace(byte[] member, double score) {
    double old = index.put(member, score);
    if (old == score) {
      return;
    }
    try {
      Node top = rootWithRoom();
      if (Double.isNaN(old)) {
        top.insert(Cut.above(score, member), member);
      } else {
        top.move(Cut.above(old, member), top, Cut.above(score, member), member);
        dropSingleRoot();
      }
    } catch (OutOfMemoryError e) {
      if (Double.isNaN(old)) {
        index.remove(member);
      } else {
        index.put(member, old);
      }
      throw e;
    }
  }

  @Override
  ZSet remove(byte[] member, long writer) {
    double score = score(member);
    if (Double.isNaN(score)) {
      return this;
    }
    TreeZSet set = editable(writer);
    set.removeInPlace(member, score);
    return set;
  }

  @Override
  ZSet removeRanks(int from, int to, long writer) {
    Entries removed = range(from, to, true);
    TreeZSet set = editable(writer);
    for (int i = 0; i < removed.size(); i++) {
      set.removeInPlace(removed.member(i), removed.score(i));
    }
    return set;
  }

  private void removeInPlace(byte[] member, double score) {
    index.prepareToRemove(member);
    editableRoot().remove(Cut.above(score, member));
    dropSingleRoot();
    index.remove(member);
  }

  private TreeZSet editable(long writer) {
    return generation == writer ? this : new TreeZSet(writer, index.copy(writer), root);
  }

  private Node rootWithRoom() {
    if (root.size >= Node.MAX_SIZE) {
      root = Branch.above(root, generation);
    }
    return editableRoot();
  }

  private void dropSingleRoot() {
    if (root.size == 1 && root instanceof Branch branch) {
      root = branch.children[0];
    }
  }

  private Node editableRoot() {
    Node editable = root.editable(generation);
    if (editable != root) {
      root = editable;
    }
    return editable;
  }
}
