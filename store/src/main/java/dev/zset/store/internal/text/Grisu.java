package dev.zset.store.internal.text;

import java.math.BigInteger;

/**
 * Finds decimal digits that read back as a given double, by Florian Loitsch's Grisu2.
 *
 * <p>The JDK's digits will not do. Java 17's are not always the shortest, and neither are Grisu2's,
 * which Redis uses, so the two differ on some doubles.
 *
 * <p>The double and the two ends of its rounding interval are scaled by a power of ten into 64-bit
 * fixed point. Digits of the upper end are then taken until they alone lie inside the interval. All
 * longs here are unsigned.
 */
final class Grisu {
  /** The number {@code digits * 10^exponent}. */
  record Decimal(long digits, int exponent) {}

  private static final int FIRST_POWER = -348;
  private static final int POWER_STEP = 8;
  private static final int POWER_COUNT = 87;
  private static final int MIN_FRACTION_BITS = 32;
  private static final int MAX_FRACTION_BITS = 60;
  private static final double LOG10_OF_2 = 0.30102999566398114;

  /** Power i of the table is about {@code SIGNIFICANDS[i] * 2^BINARY_EXPONENTS[i]}. */
  private static final long[] SIGNIFICANDS = new long[POWER_COUNT];

  private static final int[] BINARY_EXPONENTS = new int[POWER_COUNT];

  static {
    int precision = 1300;
    for (int i = 0; i < POWER_COUNT; i++) {
      int power = FIRST_POWER + i * POWER_STEP;
      BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
      BigInteger scaled =
          power < 0 ? BigInteger.ONE.shiftLeft(precision).divide(ten) : ten.shiftLeft(precision);
      int excess = scaled.bitLength() - Long.SIZE;
      SIGNIFICANDS[i] = scaled.shiftRight(excess - 1).add(BigInteger.ONE).shiftRight(1).longValue();
      BINARY_EXPONENTS[i] = excess - precision;
    }
  }

  private Grisu() {}

  /** Converts a positive, finite double. */
  static Decimal toDecimal(double value) {
    long hiddenBit = 1L << 52;
    long bits = Double.doubleToRawLongBits(value);
    int biased = (int) (bits >>> 52);
    long significand = biased == 0 ? bits : (bits & (hiddenBit - 1)) | hiddenBit;
    int shift = Long.numberOfLeadingZeros(significand);
    int exponent = Math.max(biased, 1) - 1075 - shift;
    long exact = significand << shift;
    long gapAbove = 1L << (shift - 1);
    long gapBelow = significand == hiddenBit ? gapAbove >>> 1 : gapAbove;

    int power = choosePower(exponent);
    long factor = SIGNIFICANDS[power];
    // Each product may be off by one, so the interval is narrowed by one at each end.
    long upper = multiply(exact + gapAbove, factor) - 1;
    long lower = multiply(exact - gapBelow, factor) + 1;
    return takeDigits(
        upper,
        upper - lower,
        upper - multiply(exact, factor),
        fractionBits(exponent, power),
        -(FIRST_POWER + power * POWER_STEP));
  }

  private static int choosePower(int exponent) {
    int power = ((int) (-(exponent + POWER_COUNT) * LOG10_OF_2) - FIRST_POWER) / POWER_STEP;
    while (fractionBits(exponent, power) > MAX_FRACTION_BITS) {
      power++;
    }
    while (fractionBits(exponent, power) < MIN_FRACTION_BITS) {
      power--;
    }
    return power;
  }

  private static int fractionBits(int exponent, int power) {
    return -(exponent + BINARY_EXPONENTS[power] + Long.SIZE);
  }

  /** Returns the high half of the product, rounded. */
  private static long multiply(long a, long b) {
    long high = Math.multiplyHigh(a, b) + (a >> 63 & b) + (b >> 63 & a);
    return high + ((a * b) >>> 63);
  }

  private static Decimal takeDigits(
      long upper, long width, long distance, int fractionBits, int exponent) {
    long one = 1L << fractionBits;
    long whole = upper >>> fractionBits;
    long fraction = upper & (one - 1);
    int place = 9;
    for (long unit = 1_000_000_000; unit > 0; unit /= 10, place--) {
      long rest = (whole % unit << fractionBits) + fraction;
      if (!below(width, rest)) {
        long digits = whole / unit - stepsDown(rest, unit << fractionBits, width, distance);
        return new Decimal(digits, exponent + place);
      }
    }
    long digits = whole;
    for (long scale = 10; ; scale *= 10, place--) {
      fraction *= 10;
      digits = digits * 10 + (fraction >>> fractionBits);
      fraction &= one - 1;
      if (below(fraction, width * scale)) {
        digits -= stepsDown(fraction, one, width * scale, distance * scale);
        return new Decimal(digits, exponent + place);
      }
    }
  }

  /** Counts how often the last digit can drop and come nearer the double, inside the interval. */
  private static int stepsDown(long rest, long unit, long width, long distance) {
    int steps = 0;
    for (long at = rest; below(at, distance) && !below(width - at, unit); at += unit, steps++) {
      long next = at + unit;
      if (!below(next, distance) && !below(next - distance, distance - at)) {
        break;
      }
    }
    return steps;
  }

  private static boolean below(long a, long b) {
    return Long.compareUnsigned(a, b) < 0;
  }
}
