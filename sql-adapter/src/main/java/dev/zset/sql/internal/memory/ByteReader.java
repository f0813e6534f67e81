package dev.zset.sql.internal.memory;

/** A position in an array that a {@link ByteWriter} filled. */
public final class ByteReader {
  private byte[] bytes = {};
  private int position;

  public ByteReader moveTo(byte[] array, int at) {
    bytes = array;
    position = at;
    return this;
  }

  public byte[] array() {
    return bytes;
  }

  public int position() {
    return position;
  }

  /** Moves past some bytes, and returns where they start. */
  public int skip(int count) {
    position += count;
    return position - count;
  }

  public int peekByte() {
    return bytes[position];
  }

  public int readByte() {
    return bytes[position++];
  }

  public int readInt() {
    return Bytes.getInt(bytes, skip(Integer.BYTES));
  }

  public long readLong() {
    return Bytes.getLong(bytes, skip(Long.BYTES));
  }

  public int readLength() {
    int first = bytes[position++];
    return first >= 0 ? first : readLongLength(first);
  }

  private int readLongLength(int first) {
    int length = first & 0x7F;
    for (int shift = 7; ; shift += 7) {
      int part = bytes[position++];
      length |= (part & 0x7F) << shift;
      if (part >= 0) {
        return length;
      }
    }
  }
}
