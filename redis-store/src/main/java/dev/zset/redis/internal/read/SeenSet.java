package dev.zset.redis.internal.read;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Remembers keys by 127 bits of their SHA-256, in an open-addressing table. A million keys of any
 * length take 32 MB, and nobody can find two that collide.
 */
final class SeenSet {
  private final MessageDigest sha256;
  private long[] table = new long[64];
  private int size;

  SeenSet() {
    try {
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  /** Adds a key, and tells whether it is new. */
  boolean add(byte[] key) {
    ByteBuffer digest = ByteBuffer.wrap(sha256.digest(key));
    if (!insert(table, digest.getLong() | 1, digest.getLong())) {
      return false;
    }
    size++;
    if (size > table.length / 8 * 3) {
      grow();
    }
    return true;
  }

  private void grow() {
    long[] larger = new long[table.length * 2];
    for (int at = 0; at < table.length; at += 2) {
      if (table[at] != 0) {
        insert(larger, table[at], table[at + 1]);
      }
    }
    table = larger;
  }

  /** A place is two longs, of which the first is zero only while it is free. */
  private static boolean insert(long[] table, long first, long second) {
    int mask = table.length - 2;
    int at = (int) second & mask;
    for (; table[at] != 0; at = (at + 2) & mask) {
      if (table[at] == first && table[at + 1] == second) {
        return false;
      }
    }
    table[at] = first;
    table[at + 1] = second;
    return true;
  }
}
