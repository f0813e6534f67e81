package dev.zset.engine.internal.data;

import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.SecureRandom;

/**
 * SipHash-1-3, by Aumasson and Bernstein, under a secret key drawn once for each JVM. Without the
 * key nobody can craft members that collide.
 */
final class SipHash {
  private static final int FINAL_ROUNDS = 3;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long KEY_0;
  private static final long KEY_1;

  static {
    ByteBuffer key = ByteBuffer.wrap(randomKey("/dev/urandom"));
    KEY_0 = key.getLong();
    KEY_1 = key.getLong();
  }

  private SipHash() {}

  /**
   * Tries the device first, since {@link SecureRandom} loads some eighty classes to do the same.
   */
  static byte[] randomKey(String device) {
    byte[] key = new byte[2 * Long.BYTES];
    try (DataInputStream in = new DataInputStream(new FileInputStream(device))) {
      in.readFully(key);
    } catch (IOException | SecurityException e) {
      new SecureRandom().nextBytes(key);
    }
    return key;
  }

  static long of(byte[] bytes) {
    return of(KEY_0, KEY_1, bytes);
  }

  static long of(long key0, long key1, byte[] bytes) {
    long v0 = key0 ^ 0x736f6d6570736575L;
    long v1 = key1 ^ 0x646f72616e646f6dL;
    long v2 = key0 ^ 0x6c7967656e657261L;
    long v3 = key1 ^ 0x7465646279746573L;
    int words = bytes.length / Long.BYTES + 1;
    for (int round = 0; round < words + FINAL_ROUNDS; round++) {
      long word = round < words ? word(bytes, round * Long.BYTES) : 0;
      if (round == words) {
        v2 ^= 0xff;
      }
      v3 ^= word;
      v0 += v1;
      v2 += v3;
      v1 = Long.rotateLeft(v1, 13) ^ v0;
      v3 = Long.rotateLeft(v3, 16) ^ v2;
      v0 = Long.rotateLeft(v0, 32) + v3;
      v2 += v1;
      v1 = Long.rotateLeft(v1, 17) ^ v2;
      v3 = Long.rotateLeft(v3, 21) ^ v0;
      v2 = Long.rotateLeft(v2, 32);
      v0 ^= word;
    }
    return v0 ^ v1 ^ v2 ^ v3;
  }

  /** Reads eight bytes, little-endian. The last word is short, and ends with the length. */
  private static long word(byte[] bytes, int from) {
    int length = bytes.length - from;
    if (length >= Long.BYTES) {
      return (long) WORDS.get(bytes, from);
    }
    long word = (long) bytes.length << 56;
    if (length > 0 && from > 0) {
      long lastEight = (long) WORDS.get(bytes, bytes.length - Long.BYTES);
      return word | (lastEight >>> (Long.SIZE - length * Byte.SIZE));
    }
    for (int i = 0; i < length; i++) {
      word |= Byte.toUnsignedLong(bytes[from + i]) << (i * Byte.SIZE);
    }
    return word;
  }
}
