package dev.zset.engine.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.zset.store.internal.Cut;
import java.util.Arrays;
import java.util.Objects;

/** Checks what the structures promise about their own insides. */
final class Invariants {
  private Invariants() {}

  static void check(MemberSet value) {
    check(value, true);
  }

  /** Nodes may be too small, and the tree so not balanced, only after memory ran out. */
  static void check(MemberSet value, boolean balanced) {
    if (value instanceof TreeZSet set) {
      checkIndex(set.index.longMembers);
      checkNode(set.root, set.index, true, Long.MAX_VALUE, balanced);
      Entries indexed = new Entries(0);
      set.scan(0, Long.MAX_VALUE, indexed);
      require(indexed.size() == set.index.size(), "sizes agree");
      require(set.root.count() == set.index.size(), "sizes agree");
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
  private static int checkNode(
      Node node, MemberIndex index, boolean root, long parentGeneration, boolean balanced) {
    int fewest = !balanced ? 0 : !root ? Node.MIN_SIZE : node instanceof Branch ? 2 : 0;
    require(node.size >= fewest && node.size <= Node.MAX_SIZE, "node size");
    require(node.generation <= parentGeneration, "no child is younger than its parent");
    if (!(node instanceof Branch branch)) {
      for (int i = 0; i < node.size; i++) {
        byte[] member = ((Leaf) node).member(i);
        require(index.score(member) == node.scores[i], "index and tree agree");
        require(index.shared(member) == member, "a long member is stored once");
      }
      return 1;
    }
    require(count(branch.children) == node.size, "free slots hold no child");
    int height = 0;
    for (int i = 0; i < branch.size; i++) {
      Node child = branch.children[i];
      int below = checkNode(child, index, false, branch.generation, balanced);
      require(i == 0 || below == height, "all leaves are equally deep");
      require(branch.counts[i] == child.count(), "counts are right");
      Cut key = Cut.below(branch.scores[i], branch.members[i]);
      require(child.search(key) == 0, "nothing in a child is below its key");
      require(i == 0 || isAllBelow(branch.children[i - 1], key), "all before a key is below it");
      height = below;
    }
    return height + 1;
  }

  private static boolean isAllBelow(Node node, Cut cut) {
    return node.search(cut) == node.size
        && (!(node instanceof Branch branch) || isAllBelow(branch.children[node.size - 1], cut));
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
    require(total == index.size(), "sizes agree");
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
