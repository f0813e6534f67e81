package dev.zset.engine.internal.data;

import dev.zset.store.internal.Cut;

/**
 * A large sorted set: a counted B+ tree for order and rank, and a hash index from member to score.
 * The two share each member's bytes.
 */
final class TreeZSet extends ZSet {
  private final long generation;
  final HashIndex index;
  Node root;

  private TreeZSet(long generation, HashIndex index, Node root) {
    this.generation = generation;
    this.index = index;
    this.root = root;
  }

  static TreeZSet of(Entries sorted, long generation) {
    HashIndex index = new HashIndex(HashPage.Payload.SCORE, sorted.size(), generation);
    Node[] level = new Node[nodesFor(sorted.size())];
    int next = 0;
    for (int i = 0; i < level.length; i++) {
      Node leaf = new Node(generation, (sorted.size() - next) / (level.length - i));
      for (; leaf.size < leaf.scores.length; leaf.size++, next++) {
        leaf.members[leaf.size] = sorted.member(next);
        leaf.scores[leaf.size] = sorted.score(next);
        index.putScore(sorted.member(next), sorted.score(next));
      }
      level[i] = leaf;
    }
    while (level.length > 1) {
      level = parentsOf(level, generation);
    }
    return new TreeZSet(generation, index, level[0]);
  }

  private static Node[] parentsOf(Node[] children, long generation) {
    Node[] parents = new Node[nodesFor(children.length)];
    int next = 0;
    for (int i = 0; i < parents.length; i++) {
      int share = (children.length - next) / (parents.length - i);
      Branch parent = new Branch(generation, share);
      while (parent.size < share) {
        parent.addChild(parent.size, children[next++]);
      }
      parents[i] = parent;
    }
    return parents;
  }

  private static int nodesFor(int slots) {
    return Math.max(1, (slots + Node.MAX_SIZE - 1) / Node.MAX_SIZE);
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
  public RankCursor cursor(int from, int to, boolean descending) {
    return new TreeCursor(root, size(), from, to, descending);
  }

  @Override
  public long scan(long cursor, long count, Visitor visitor) {
    return index.scan(
        cursor, count, (page, slot) -> visitor.visit(page.keys[slot], page.scores[slot]));
  }

  @Override
  ZSet put(byte[] member, double score, long writer) {
    TreeZSet set = editable(writer);
    double old = set.index.putScore(member, score);
    // An update keeps the array that the index holds, so that the member is stored once.
    set.link(Double.isNaN(old) ? member : set.unlink(member, old), score);
    return set;
  }

  @Override
  ZSet remove(byte[] member, long writer) {
    double score = score(member);
    if (Double.isNaN(score)) {
      return this;
    }
    TreeZSet set = editable(writer);
    set.index.remove(set.unlink(member, score));
    return set;
  }

  @Override
  ZSet removeRanks(int from, int to, long writer) {
    Entries doomed = range(from, to, false);
    TreeZSet set = editable(writer);
    for (int i = doomed.size() - 1; i >= 0; i--) {
      set.index.remove(set.unlink(doomed.member(i), doomed.score(i)));
    }
    return set;
  }

  private TreeZSet editable(long writer) {
    return generation == writer ? this : new TreeZSet(writer, index.editable(writer), root);
  }

  private void link(byte[] member, double score) {
    editableRoot().insert(Cut.above(score, member), score, member);
    if (root.size > Node.MAX_SIZE) {
      Branch parent = new Branch(generation, 2);
      parent.addChild(0, root);
      parent.splitIfLarge(0);
      root = parent;
    }
  }

  private byte[] unlink(byte[] member, double score) {
    byte[] stored = editableRoot().removeBelow(Cut.above(score, member));
    if (root.size == 1 && root instanceof Branch branch) {
      root = branch.children[0];
    }
    return stored;
  }

  private Node editableRoot() {
    if (root.generation != generation) {
      root = root.editable(generation);
    }
    return root;
  }
}
