package dev.zset.store.internal;

import java.math.BigInteger;
import java.util.stream.DoubleStream;

/**
 * A fixed-point number wide enough for any sum of finite doubles, in units of the smallest one.
 * Each long holds a digit of 32 bits and has room to spare, so carries can wait.
 */
final class Superaccumulator {
  private static final int DIGIT_BITS = 32;
  private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;
  private static final int FRACTION_BITS = 52;
  private static final int PRECISION = FRACTION_BITS + 1;
  private static final int UNIT_EXPONENT = Double.MIN_EXPONENT - FRACTION_BITS;
  private static final int DIGITS = (Double.MAX_EXPONENT - UNIT_EXPONENT) / DIGIT_BITS + 2;
  private static final int MAX_PENDING_ADDITIONS = 1 << 10;

  private final long[] digits = new long[DIGITS];
  private int pendingAdditions;

  void add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int exponent = (int) (bits << 1 >>> PRECISION);
    long fraction = bits & ((1L << FRACTION_BITS) - 1);
    long mantissa = exponent == 0 ? fraction : fraction | 1L << FRACTION_BITS;
    long signed = bits < 0 ? -mantissa : mantissa;
    int position = Math.max(0, exponent - 1);
    int shift = position % DIGIT_BITS;
    digits[position / DIGIT_BITS] += (signed << shift) & DIGIT_MASK;
    digits[position / DIGIT_BITS + 1] += signed >> (DIGIT_BITS - shift);
    if (++pendingAdditions == MAX_PENDING_ADDITIONS) {
      carry();
    }
  }

  void add(Superaccumulator other) {
    carry();
    for (int i = 0; i < DIGITS; i++) {
      digits[i] += other.digits[i];
    }
    carry();
  }

  private void carry() {
    for (int i = 0; i < DIGITS - 1; i++) {
      digits[i + 1] += digits[i] >> DIGIT_BITS;
      digits[i] &= DIGIT_MASK;
    }
    pendingAdditions = 0;
  }

  /** Returns the nearest double, ties to even. */
  double value() {
    BigInteger units = BigInteger.ZERO;
    for (int i = DIGITS - 1; i >= 0; i--) {
      units = units.shiftLeft(DIGIT_BITS).add(BigInteger.valueOf(digits[i]));
    }
    BigInteger magnitude = units.abs();
    // Two bits more than a double keeps, the last set if any below it is, round as the whole would.
    int dropped = Math.max(0, magnitude.bitLength() - (PRECISION + 2));
    long kept = magnitude.shiftRight(dropped).longValue();
    if (dropped > 0 && magnitude.getLowestSetBit() < dropped) {
      kept |= 1;
    }
    return units.signum() * Math.scalb((double) kept, dropped + UNIT_EXPONENT);
  }

  /** Returns two given doubles, and then finite ones whose exact sum this is. */
  double[] termsAfter(double first, double second) {
    DoubleStream.Builder terms = DoubleStream.builder().add(first).add(second);
    Superaccumulator left = new Superaccumulator();
    left.add(this);
    for (double term = left.value(); term != 0; term = left.value()) {
      double finite = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, term));
      terms.add(finite);
      left.add(-finite);
    }
    return terms.build().toArray();
  }
}
