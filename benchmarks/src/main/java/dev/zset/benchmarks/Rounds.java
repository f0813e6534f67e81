package dev.zset.benchmarks;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** Measures the sides of a comparison in turns, since a shared machine has slow spells. */
final class Rounds {
  /** Enough for the median to shrug off one slow spell. */
  static final int FEW = 3;

  private Rounds() {}

  /** Returns each side's median over an odd number of rounds. */
  static double[] medians(int rounds, DoubleSupplier... sides) {
    double[][] figures = new double[sides.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int side = 0; side < sides.length; side++) {
        figures[side][round] = sides[side].getAsDouble();
      }
    }
    return Arrays.stream(figures)
        .mapToDouble(side -> Arrays.stream(side).sorted().toArray()[rounds / 2])
        .toArray();
  }
}
