package dev.zset.sql.internal.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads, compares and hashes short ranges of bytes, eight at a time. */
public final class Bytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  /** The golden ratio, as in Fibonacci hashing. */
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** Members come from outside, so nobody must be able to choose many that collide. */
  private static final long SEED = System.nanoTime() * MULTIPLIER;

  private static final long LOW_BITS = 0x7F7F7F7F7F7F7F7FL;

  private Bytes() {}

  public static long getLong(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static void setLong(byte[] bytes, int at, long value) {
    LONGS.set(bytes, at, value);
  }

  static int getInt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  static void setInt(byte[] bytes, int at, int value) {
    INTS.set(bytes, at, value);
  }

  /** Returns the first eight bytes of a range, padded with zeros. */
  public static long head(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length >= Long.BYTES) {
      return getLong(bytes, from);
    } else if (length <= 0) {
      return 0;
    } else if (from + Long.BYTES <= bytes.length) {
      return getLong(bytes, from) & ~(-1L >>> (length * Byte.SIZE));
    }
    long head = 0;
    for (int i = 0; i < length; i++) {
      head |= (bytes[from + i] & 0xFFL) << ((Long.BYTES - 1 - i) * Byte.SIZE);
    }
    return head;
  }

  /** Compares as {@link java.util.Arrays#compareUnsigned} does, which is slow to start. */
  public static int compare(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
    int shared = Math.min(aTo - aFrom, bTo - bFrom);
    for (int i = 0; i < shared; i += Long.BYTES) {
      long x = word(a, aFrom + i);
      long y = word(b, bFrom + i);
      if (x != y && i + (Long.numberOfLeadingZeros(x ^ y) >>> 3) < shared) {
        return x + Long.MIN_VALUE < y + Long.MIN_VALUE ? -1 : 1;
      }
    }
    return (aTo - aFrom) - (bTo - bFrom);
  }

  /** Returns eight bytes, whether or not they belong to a range. Past the array they are zeros. */
  private static long word(byte[] bytes, int at) {
    return at <= bytes.length - Long.BYTES ? getLong(bytes, at) : head(bytes, at, bytes.length);
  }

  /** Copies a range. A short one goes as two words, which may spoil the bytes after it. */
  static void copyOver(byte[] source, int from, byte[] target, int at, int length) {
    if (length <= 2 * Long.BYTES
        && from <= source.length - 2 * Long.BYTES
        && at <= target.length - 2 * Long.BYTES) {
      setLong(target, at, getLong(source, from));
      setLong(target, at + Long.BYTES, getLong(source, from + Long.BYTES));
    } else {
      System.arraycopy(source, from, target, at, length);
    }
  }

  /** Returns the position of the first such byte in a range, or -1. */
  public static int indexOf(byte[] bytes, int from, int to, byte wanted) {
    long pattern = repeat(wanted);
    for (int i = from; i < to; i += Long.BYTES) {
      long found = zeroBytes(head(bytes, i, to) ^ pattern);
      int at = i + Long.numberOfLeadingZeros(found) / Byte.SIZE;
      if (found != 0 && at < to) {
        return at;
      }
    }
    return -1;
  }

  /** Returns a word of eight such bytes. */
  private static long repeat(byte value) {
    return (value & 0xFFL) * 0x0101010101010101L;
  }

  /** Returns a word with the high bit set in just those bytes that are zero. */
  private static long zeroBytes(long word) {
    return ~(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
  }

  public static int hash(byte[] bytes, int from, int to) {
    long hash = SEED + to - from;
    int at = from;
    for (; at < to - Long.BYTES; at += Long.BYTES) {
      hash = fold(hash ^ getLong(bytes, at));
    }
    // The last word overlaps the one before, which spares masking it.
    long last = to - from >= Long.BYTES ? getLong(bytes, to - Long.BYTES) : head(bytes, from, to);
    return (int) ((fold(hash ^ last) * MULTIPLIER) >>> Integer.SIZE);
  }

  /** A quick hash, for a cache that collisions cannot harm. Its high bits are the good ones. */
  public static int hash(long value) {
    return (int) (((value ^ (value >>> 29)) * MULTIPLIER) >>> Integer.SIZE);
  }

  /** Mixes both halves of a wide product, as wyhash does. */
  private static long fold(long value) {
    return (value * MULTIPLIER) ^ Math.multiplyHigh(value, MULTIPLIER);
  }
}
