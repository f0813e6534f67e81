package dev.zset.store.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double MAX = Double.MAX_VALUE;

  private static ExactSum sumOf(double... values) {
    ExactSum sum = new ExactSum();
    sum.add(values, 0, values.length);
    return sum;
  }

  @Test
  void cancellationLosesNothing() {
    assertEquals(1, sumOf(1e100, 1, -1e100).value());
    assertEquals(1e-100, sumOf(1e100, 1, 1e-100, -1, -1e100).value());
    assertEquals(Double.MIN_VALUE, sumOf(MAX, MAX, Double.MIN_VALUE, -MAX, -MAX).value());
    assertEquals(0.0, sumOf().value());
  }

  @Test
  void aFarSmallerTermBreaksATie() {
    assertEquals(0x1p53, sumOf(0x1p53, 1).value());
    assertEquals(0x1p53 + 2, sumOf(0x1p53, 1, 1e-300).value());
    assertEquals(0x1p53 + 2, sumOf(0x1p53 + 2, 1, -1e-300).value());
  }

  @Test
  void infinitiesFollowIeee() {
    assertEquals(INF, sumOf(1, INF, -MAX, -MAX).value());
    assertEquals(-INF, sumOf(MAX, MAX, -INF).value());
    assertEquals(Double.NaN, sumOf(INF, 1, -INF).value());
    assertEquals(Double.NaN, sumOf(1, Double.NaN).value());
    assertEquals(INF, sumOf(MAX, MAX).value());
  }

  @Test
  void agreesWithDecimalArithmeticInAnyGrouping() {
    Random random = new Random(1);
    List<DoubleSupplier> kinds =
        List.of(
            random::nextInt,
            random::nextGaussian,
            () -> Math.scalb(random.nextGaussian(), random.nextInt(200) - 100),
            () -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(2100) - 1076),
            () -> (random.nextDouble() * 2 - 1) * MAX,
            () -> random.nextInt() * Double.MIN_VALUE);
    for (int round = 0; round < 600; round++) {
      int length = round < 12 ? 5000 : random.nextInt(30);
      double[] values =
          DoubleStream.generate(kinds.get(round % kinds.size())).limit(length).toArray();
      BigDecimal exact =
          Arrays.stream(values).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
      double expected = Double.parseDouble(exact.toString());
      assertEquals(expected, sumOf(values).value());
      assertEquals(expected, sumOf(sumOf(values).terms()).value());

      int middle = random.nextInt(length + 1);
      ExactSum merged = sumOf(Arrays.copyOfRange(values, middle, length));
      merged.add(sumOf(Arrays.copyOf(values, middle)));
      assertEquals(expected, merged.value());
    }
  }
}
