package dev.zset.sql.internal.memory;

import java.util.Arrays;

/** A growing array of bytes, meant to be cleared and used again. */
public final class ByteWriter {
  private byte[] bytes;
  private int size;

  public ByteWriter() {
    this(64);
  }

  public ByteWriter(int capacity) {
    bytes = new byte[capacity];
  }

  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void writeByte(int value) {
    makeRoom(1);
    bytes[size++] = (byte) value;
  }

  public void writeInt(int value) {
    makeRoom(Integer.BYTES);
    Bytes.setInt(bytes, size, value);
    size += Integer.BYTES;
  }

  public void writeLong(long value) {
    makeRoom(Long.BYTES);
    Bytes.setLong(bytes, size, value);
    size += Long.BYTES;
  }

  /** Writes a number that is not negative, seven bits to a byte. */
  public void writeLength(int length) {
    if (length < 0x80) {
      writeByte(length);
      return;
    }
    int rest = length;
    for (; rest >= 0x80; rest >>>= 7) {
      writeByte(rest | 0x80);
    }
    writeByte(rest);
  }

  public void write(byte[] source, int from, int to) {
    makeRoom(to - from);
    Bytes.copyOver(source, from, bytes, size, to - from);
    size += to - from;
  }

  /** Makes room for bytes that the caller puts into the array, and returns where they start. */
  int skip(int count) {
    makeRoom(count);
    size += count;
    return size - count;
  }

  /** Complements the bytes from a position on, which reverses their order as a key. */
  public void invertFrom(int from) {
    int i = from;
    for (; i + Long.BYTES <= size; i += Long.BYTES) {
      Bytes.setLong(bytes, i, ~Bytes.getLong(bytes, i));
    }
    for (; i < size; i++) {
      bytes[i] = (byte) ~bytes[i];
    }
  }

  private void makeRoom(int count) {
    if (count > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, count), size + (size >> 1)));
    }
  }
}
