package dev.zset.benchmarks;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Measures the sides of a comparison in turns, since a shared machine has slow spells. */
final class Rounds {
  /** Enough for the median to shrug off one slow spell. */
  static final int FEW = 3;

  private Rounds() {}

  /** Each side's figure in each round. */
  static final class Figures {
    private final double[][] bySide;

    private Figures(double[][] bySide) {
      this.bySide = bySide;
    }

    double median(int side) {
      return Arrays.stream(bySide[side]).sorted().toArray()[bySide[side].length / 2];
    }

    /** Returns the lowest and the highest ratio of two sides within one round. */
    String spread(int over, int under) {
      DoubleSummaryStatistics ratios =
          IntStream.range(0, bySide[over].length)
              .mapToDouble(round -> bySide[over][round] / bySide[under][round])
              .summaryStatistics();
      return ratios.getCount() == 1
          ? ""
          : Report.digits(ratios.getMin()) + " to " + Report.digits(ratios.getMax());
    }
  }

  static Figures of(int rounds, DoubleSupplier... sides) {
    double[][] figures = new double[sides.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int side = 0; side < sides.length; side++) {
        figures[side][round] = sides[side].getAsDouble();
      }
    }
    return new Figures(figures);
  }

  /** Returns each side's median over an odd number of rounds. */
  static double[] medians(int rounds, DoubleSupplier... sides) {
    return IntStream.range(0, sides.length).mapToDouble(of(rounds, sides)::median).toArray();
  }

  /** Returns a side whose first round has been measured already. */
  static DoubleSupplier after(double first, DoubleSupplier later) {
    AtomicBoolean used = new AtomicBoolean();
    return () -> used.getAndSet(true) ? later.getAsDouble() : first;
  }
}
