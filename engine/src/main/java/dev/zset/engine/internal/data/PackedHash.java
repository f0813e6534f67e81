package dev.zset.engine.internal.data;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A small hash in one immutable byte array: fields and values in turn, each after its length in one
 * byte. As in Redis, fields keep the order in which they came.
 */
final class PackedHash extends Hash {
  static final int MAX_SIZE = 512;
  static final int MAX_STRING_BYTES = 64;
  static final PackedHash EMPTY = new PackedHash(new byte[0], 0);

  private final byte[] data;
  private final int size;

  private PackedHash(byte[] data, int size) {
    this.data = data;
    this.size = size;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String encoding() {
    return "listpack";
  }

  @Override
  public byte @Nullable [] get(byte[] field) {
    int at = find(field);
    return at == data.length ? null : stringAt(next(at));
  }

  @Override
  public void forEach(BiConsumer<byte[], byte[]> visitor) {
    for (int at = 0; at < data.length; at = next(next(at))) {
      visitor.accept(stringAt(at), stringAt(next(at)));
    }
  }

  @Override
  Hash put(byte[] field, byte[] value, long generation) {
    int at = find(field);
    boolean isNew = at == data.length;
    if (Math.max(field.length, value.length) > MAX_STRING_BYTES || (isNew && size == MAX_SIZE)) {
      return IndexedHash.of(this, generation).put(field, value, generation);
    }
    byte[] changed = splice(at, isNew ? at : next(next(at)), 2 + field.length + value.length);
    write(changed, write(changed, at, field), value);
    return new PackedHash(changed, isNew ? size + 1 : size);
  }

  @Override
  Hash remove(byte[] field, long generation) {
    int at = find(field);
    return new PackedHash(splice(at, next(next(at)), 0), size - 1);
  }

  /** Returns where the field is, or else the end. */
  private int find(byte[] field) {
    int at = 0;
    while (at < data.length && !Arrays.equals(data, at + 1, next(at), field, 0, field.length)) {
      at = next(next(at));
    }
    return at;
  }

  private int next(int at) {
    return at + 1 + data[at];
  }

  private byte[] stringAt(int at) {
    return Arrays.copyOfRange(data, at + 1, next(at));
  }

  /** Returns a copy in which a gap stands for the bytes from {@code start} to {@code end}. */
  private byte[] splice(int start, int end, int gap) {
    byte[] copy = Arrays.copyOf(data, data.length - (end - start) + gap);
    System.arraycopy(data, end, copy, start + gap, data.length - end);
    return copy;
  }

  private static int write(byte[] data, int at, byte[] string) {
    data[at] = (byte) string.length;
    System.arraycopy(string, 0, data, at + 1, string.length);
    return at + 1 + string.length;
  }
}
