package dev.zset.redis.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key or member for use in maps. Being comparable keeps a map of colliding names fast. */
final class Name implements Comparable<Name> {
  private final byte[] bytes;

  Name(byte[] bytes) {
    this.bytes = bytes;
  }

  byte[] bytes() {
    return bytes;
  }

  @Override
  public int compareTo(Name other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Name name && Arrays.equals(bytes, name.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }
}
