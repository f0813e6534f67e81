package dev.zset.benchmarks;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
      return middle(Arrays.stream(bySide[side]));
    }

    /** Returns the median ratio of two sides within one round. */
    double medianRatio(int over, int under) {
      return middle(ratios(over, under));
    }

    /** Returns the lowest and the highest ratio of two sides within one round. */
    String spread(int over, int under) {
      DoubleSummaryStatistics ratios = ratios(over, under).summaryStatistics();
      return ratios.getCount() == 1
          ? ""
          : Report.digits(ratios.getMin()) + " to " + Report.digits(ratios.getMax());
    }

    private DoubleStream ratios(int over, int under) {
      return IntStream.range(0, bySide[over].length)
          .mapToDouble(round -> bySide[over][round] / bySide[under][round]);
    }

    private static double middle(DoubleStream figures) {
      double[] sorted = figures.sorted().toArray();
      return sorted[sorted.length / 2];
    }
  }

  static Figures of(int rounds, DoubleSupplier... sides) {
    return together(
        rounds, () -> Arrays.stream(sides).mapToDouble(DoubleSupplier::getAsDouble).toArray());
  }

  /** For rounds that measure all their sides at once, and give a figure for each. */
  static Figures together(int rounds, Supplier<double[]> round) {
    List<double[]> byRound = Stream.generate(round).limit(rounds).toList();
    return new Figures(
        IntStream.range(0, byRound.get(0).length)
            .mapToObj(side -> byRound.stream().mapToDouble(figures -> figures[side]).toArray())
            .toArray(double[][]::new));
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
