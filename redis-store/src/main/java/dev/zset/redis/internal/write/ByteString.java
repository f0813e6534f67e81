package dev.zset.redis.internal.write;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A key or member for use in maps. Being comparable keeps a map of colliding names fast. */
public final class ByteString implements Comparable<ByteString> {
  private final byte[] bytes;

  public ByteString(byte[] bytes) {
    this.bytes = bytes;
  }

  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int compareTo(ByteString other) {
    return Arrays.compareUnsigned(bytes, other.bytes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ByteString name && Arrays.equals(bytes, name.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }
}
