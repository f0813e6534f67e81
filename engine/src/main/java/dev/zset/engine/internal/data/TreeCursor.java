package dev.zset.engine.internal.data;

import dev.zset.store.internal.EntryBatch;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the B+ tree. Leaves have no links, since copying one leaf would then mean copying
 * its neighbours too. The cursor steps among the leaves of one parent, and finds the next parent
 * from the root, by rank.
 */
final class TreeCursor extends RankCursor {
  private static final int PREFETCHED_LEAVES = 16;

  private final Node root;
  private @Nullable Branch parent;
  private int child;
  private Leaf leaf = Leaf.EMPTY;
  private int slot;

  TreeCursor(Node root, int setSize, int from, int to, boolean descending) {
    super(setSize, from, to, descending);
    this.root = root;
  }

  @Override
  void moveTo(int rank, int step) {
    slot += step;
    if ((slot < 0 || slot >= leaf.size) && !moveToSibling(step)) {
      findLeaf(rank);
    }
  }

  private boolean moveToSibling(int step) {
    child += step;
    if (parent == null || child < 0 || child == parent.size || parent.counts[child] == 0) {
      return false;
    }
    leaf = (Leaf) parent.children[child];
    slot = step > 0 ? 0 : leaf.size - 1;
    return true;
  }

  /** Goes through each branch's counts from the nearer end, since the top is read most. */
  private void findLeaf(int rank) {
    Node node = root;
    int entries = setSize();
    int rest = rank;
    while (node instanceof Branch branch) {
      int at = 0;
      if (rest < entries / 2) {
        while (rest >= branch.counts[at]) {
          rest -= branch.counts[at++];
        }
      } else {
        for (at = branch.size, rest -= entries; rest < 0; ) {
          rest += branch.counts[--at];
        }
      }
      entries = branch.counts[at];
      node = branch.children[at];
      parent = branch;
      child = at;
    }
    leaf = (Leaf) node;
    slot = rest;
  }

  @Override
  public boolean nextBatch(EntryBatch batch) {
    batch.clear();
    for (int runs = 0; batch.room() > 0 && next(); runs++) {
      if (batch.hasMembers() && !leaf.isAllPacked()) {
        batch.append(this);
        continue;
      }
      if (runs % PREFETCHED_LEAVES == 0) {
        prefetchLeaves(Math.min(batch.room(), remaining()), batch.hasMembers());
      }
      copyRun(batch);
    }
    return batch.size() > 0;
  }

  /** Copies the current entry and as many after it as the leaf, the range and the batch allow. */
  private void copyRun(EntryBatch batch) {
    int step = step();
    int leftInLeaf = step < 0 ? slot + 1 : leaf.size - slot;
    int length = Math.min(Math.min(leftInLeaf, remaining() + 1), batch.room());
    if (step < 0) {
      leaf.copyDescending(slot, length, batch);
    } else {
      leaf.copyAscending(slot, length, batch);
    }
    if (batch.hasRanks()) {
      for (int i = 0, row = batch.size(); i < length; i++) {
        batch.ranks()[row + i] = rank() + (long) i * step;
        batch.reverseRanks()[row + i] = reverseRank() - (long) i * step;
      }
    }
    batch.advance(length);
    slot += (length - 1) * step;
    skip(length - 1);
  }

  /**
   * Leaves lie all over the heap. Reading the heads of several at once makes the misses overlap.
   */
  private void prefetchLeaves(int entries, boolean withMembers) {
    if (parent == null) {
      return;
    }
    int touched = 0;
    int wanted = Math.min(entries, PREFETCHED_LEAVES * Node.MAX_SIZE);
    for (int at = child; wanted > 0 && at >= 0 && at < parent.size; at += step()) {
      Leaf next = (Leaf) parent.children[at];
      touched |= next.scores.length | (withMembers ? next.touchMembers() : 0);
      wanted -= parent.counts[at];
    }
    Slots.keepAlive(touched);
  }

  @Override
  public byte[] member() {
    return leaf.member(slot);
  }

  @Override
  public String memberText() {
    return leaf.memberText(slot);
  }

  @Override
  public double score() {
    return leaf.scores[slot];
  }
}
