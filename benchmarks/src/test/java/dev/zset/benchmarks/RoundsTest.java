package dev.zset.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RoundsTest {
  @Test
  void sidesTakeTurnsAndEachGetsItsMedian() {
    PrimitiveIterator.OfDouble times = DoubleStream.of(9, 20, 1, 30, 2, 10).iterator();
    assertThat(Rounds.medians(3, times::nextDouble, times::nextDouble)).containsExactly(2, 20);
  }

  @Test
  void aSlowSpellThatHitsBothSidesLeavesTheirRatio() {
    Iterator<double[]> rounds =
        List.of(new double[] {1, 2}, new double[] {9, 18}, new double[] {6, 3}).iterator();
    Rounds.Figures figures = Rounds.together(3, rounds::next);
    assertThat(figures.medianRatio(0, 1)).isEqualTo(0.5);
    assertThat(figures.spread(0, 1)).isEqualTo("0.5 to 2");
  }
}
