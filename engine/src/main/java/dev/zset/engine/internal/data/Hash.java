package dev.zset.engine.internal.data;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A Redis hash: fields with values. It starts as a {@link PackedHash} and converts as it must. */
public abstract sealed class Hash extends Value permits PackedHash, IndexedHash {
  Hash() {}

  public static Hash empty() {
    return PackedHash.EMPTY;
  }

  public abstract int size();

  /** Returns the field's value, or null if it is absent. */
  public abstract byte @Nullable [] get(byte[] field);

  public abstract void forEach(BiConsumer<byte[], byte[]> visitor);

  /** Visits about {@code count} fields, as {@link MemberSet#scan} visits members. */
  public long scan(long cursor, long count, BiConsumer<byte[], byte[]> visitor) {
    forEach(visitor);
    return 0;
  }

  abstract Hash put(byte[] field, byte[] value, long generation);

  /** Removes a field that is present. */
  abstract Hash remove(byte[] field, long generation);

  @Override
  public final String type() {
    return "hash";
  }

  @Override
  public final void describe(byte[] key, Effects effects) {
    forEach((field, value) -> effects.putField(key, field, value));
  }
}
