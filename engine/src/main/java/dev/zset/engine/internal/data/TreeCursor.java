package dev.zset.engine.internal.data;

/**
 * A cursor over the B+ tree. Leaves have no links, since copying one leaf would then mean copying
 * its neighbours too, so the cursor keeps the path from the root.
 */
final class TreeCursor extends RankCursor {
  /** Enough for 2^31 entries in nodes of the smallest size. */
  private static final int MAX_DEPTH = 5;

  private static final int MOST_PREFETCHED = 16;

  private final Branch[] path = new Branch[MAX_DEPTH];
  private final int[] turns = new int[MAX_DEPTH];
  private int depth;
  private Node leaf;
  private int slot;

  /** How many entries, from the current one on, have had their members prefetched. */
  private int prefetched;

  TreeCursor(Node root, int setSize, int from, int to, boolean descending) {
    super(setSize, from, to, descending);
    leaf = root;
    if (from < to) {
      descend(root, descending ? to - 1 : from);
      slot += descending ? 1 : -1;
    }
  }

  @Override
  void moveTo(int rank, int step) {
    slot += step;
    prefetched--;
    if (slot < 0 || slot == leaf.size) {
      moveToNeighbour(step);
    }
  }

  private void moveToNeighbour(int step) {
    while (turns[depth - 1] == (step > 0 ? path[depth - 1].size - 1 : 0)) {
      depth--;
    }
    Branch parent = path[depth - 1];
    turns[depth - 1] += step;
    int turn = turns[depth - 1];
    descend(parent.children[turn], step > 0 ? 0 : parent.counts[turn] - 1);
  }

  private void descend(Node subtree, int rankInSubtree) {
    Node node = subtree;
    int rest = rankInSubtree;
    while (node instanceof Branch branch) {
      int turn = 0;
      while (rest >= branch.counts[turn]) {
        rest -= branch.counts[turn++];
      }
      path[depth] = branch;
      turns[depth++] = turn;
      node = branch.children[turn];
    }
    leaf = node;
    slot = rest;
  }

  @Override
  public byte[] member() {
    if (prefetched <= 0) {
      prefetchMembers();
    }
    return leaf.members[slot];
  }

  /** Members lie all over the heap. A scan that reads only scores never comes here. */
  private void prefetchMembers() {
    int leftInLeaf = isDescending() ? slot + 1 : leaf.size - slot;
    prefetched = Math.min(Math.min(leftInLeaf, remaining() + 1), MOST_PREFETCHED);
    int from = isDescending() ? slot + 1 - prefetched : slot;
    Slots.prefetch(leaf.members, from, from + prefetched);
  }

  @Override
  public double score() {
    return leaf.scores[slot];
  }
}
