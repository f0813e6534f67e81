package dev.zset.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Cut;
import java.util.Arrays;
import java.util.Objects;

/** Checks what the structures promise about their own insides. */
final class Invariants {
  private Invariants() {}

  static void check(Value value) {
    if (value instanceof TreeZSet set) {
      checkIndex(set.index);
      checkNode(set.root, set.index, true, Long.MAX_VALUE);
      assertThat(set.root.count()).isEqualTo(set.index.size());
    } else if (value instanceof HashedSet set) {
      checkIndex(set.index);
    } else if (value instanceof IntSet) {
      assertThat(value.size()).isLessThanOrEqualTo(IntSet.MAX_SIZE);
    } else {
      assertThat(PackedZSet.canHold(value.entries())).isTrue();
    }
    if (value instanceof ZSet) {
      Entries entries = value.entries();
      for (int i = 1; i < entries.size(); i++) {
        Cut cut = Cut.below(entries.score(i), entries.member(i));
        require(cut.follows(entries.score(i - 1), entries.member(i - 1)), "entries ascend");
      }
    }
  }

  /** Returns the height. */
  private static int checkNode(Node node, HashIndex index, boolean root, long parentGeneration) {
    int fewest = !root ? Node.MIN_SIZE : node instanceof Branch ? 2 : 0;
    require(node.size >= fewest && node.size <= Node.MAX_SIZE, "node size");
    require(node.generation <= parentGeneration, "no child is younger than its parent");
    require(count(node.members) == node.size, "free slots hold nothing");
    if (!(node instanceof Branch branch)) {
      for (int i = 0; i < node.size; i++) {
        require(index.score(node.members[i]) == node.scores[i], "index and tree agree");
      }
      return 1;
    }
    require(count(branch.children) == node.size, "free slots hold no child");
    int height = 0;
    for (int i = 0; i < branch.size; i++) {
      Node child = branch.children[i];
      int below = checkNode(child, index, false, branch.generation);
      require(i == 0 || below == height, "all leaves are equally deep");
      require(branch.counts[i] == child.count(), "counts are right");
      require(branch.scores[i] == child.scores[0], "keys are the lowest scores");
      require(branch.members[i] == child.members[0], "keys are the lowest members");
      height = below;
    }
    return height + 1;
  }

  private static void checkIndex(HashIndex index) {
    int total = 0;
    for (int number = 0; number < index.pageCount(); number++) {
      HashPage page = index.page(number);
      require(page.size < page.capacity && page.capacity == page.tags.length, "a slot is free");
      require(count(page.keys) == page.size, "page size");
      HashIndex.forEachIn(page, (p, slot) -> require(index.contains(p.keys[slot]), "reachable"));
      total += page.size;
    }
    assertThat(total).isEqualTo(index.size());
  }

  private static long count(Object[] slots) {
    return Arrays.stream(slots).filter(Objects::nonNull).count();
  }

  private static void require(boolean holds, String invariant) {
    if (!holds) {
      throw new AssertionError("Broken invariant: " + invariant);
    }
  }
}
