package dev.zset.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RoundsTest {
  @Test
  void sidesTakeTurnsAndEachGetsItsMedian() {
    PrimitiveIterator.OfDouble times = DoubleStream.of(9, 20, 1, 30, 2, 10).iterator();
    assertThat(Rounds.medians(3, times::nextDouble, times::nextDouble)).containsExactly(2, 20);
  }
}
