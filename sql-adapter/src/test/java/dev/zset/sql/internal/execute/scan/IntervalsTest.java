package dev.zset.sql.internal.execute.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntervalsTest {
  private static final int POINTS = 24;

  @Test
  void behavesAsASetOfPoints() {
    Random random = new Random(7);
    for (int round = 0; round < 2000; round++) {
      BitSet left = new BitSet();
      BitSet right = new BitSet();
      Intervals<Integer> a = randomSet(random, left);
      Intervals<Integer> b = randomSet(random, right);
      for (int point = 0; point < POINTS; point++) {
        assertThat(a.contains(point)).isEqualTo(left.get(point));
        assertThat(a.intersect(b).contains(point)).isEqualTo(left.get(point) && right.get(point));
        assertThat(a.minus(b).contains(point)).isEqualTo(left.get(point) && !right.get(point));
      }
      assertThat(a.boundaries()).isSorted().doesNotHaveDuplicates();
    }
  }

  private static Intervals<Integer> randomSet(Random random, BitSet model) {
    List<Intervals<Integer>> parts = new ArrayList<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      int start = random.nextInt(POINTS);
      int end = random.nextInt(POINTS);
      parts.add(Intervals.of(start, end));
      model.set(start, Math.max(start, end));
    }
    return Intervals.union(parts);
  }
}
