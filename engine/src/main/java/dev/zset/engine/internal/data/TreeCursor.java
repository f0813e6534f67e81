package dev.zset.engine.internal.data;

/**
 * A cursor over the B+ tree. Leaves have no links, since copying one leaf would then mean copying
 * its neighbours too, so the cursor finds each next leaf from the root, by rank.
 */
final class TreeCursor extends RankCursor {
  private static final int MOST_PREFETCHED = 16;

  private final Node root;
  private Node leaf;

  /** Starts so far outside that the first step, in either direction, looks for a leaf. */
  private int slot = -2;

  /** How many entries, from the current one on, have had their members prefetched. */
  private int prefetched;

  TreeCursor(Node root, int setSize, int from, int to, boolean descending) {
    super(setSize, from, to, descending);
    this.root = root;
    this.leaf = root;
  }

  @Override
  void moveTo(int rank, int step) {
    slot += step;
    prefetched--;
    if (slot < 0 || slot == leaf.size) {
      findLeaf(rank);
    }
  }

  /** Goes through each branch's counts from the nearer end, since the top is read most. */
  private void findLeaf(int rank) {
    Node node = root;
    int entries = setSize();
    int rest = rank;
    while (node instanceof Branch branch) {
      int child = 0;
      if (rest < entries / 2) {
        while (rest >= branch.counts[child]) {
          rest -= branch.counts[child++];
        }
      } else {
        for (child = branch.size, rest -= entries; rest < 0; ) {
          rest += branch.counts[--child];
        }
      }
      entries = branch.counts[child];
      node = branch.children[child];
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
