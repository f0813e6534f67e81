package dev.zset.sql.internal.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Points at one record, which is a key and a payload after their two lengths. A view is moved from
 * record to record, so it is valid only until its source is asked again.
 */
public final class RecordView {
  /** The most bytes that the two lengths take. */
  static final int MAX_HEADER = 10;

  private final ByteReader reader = new ByteReader();
  private byte[] bytes = {};
  private int start;
  private int keyStart;
  private int keyEnd;
  private int end;

  RecordView moveTo(byte[] array, int at) {
    int keyLength = array[at];
    int payloadLength = array[at + 1];
    keyStart = at + 2;
    if ((keyLength | payloadLength) < 0) {
      keyLength = reader.moveTo(array, at).readLength();
      payloadLength = reader.readLength();
      keyStart = reader.position();
    }
    bytes = array;
    start = at;
    keyEnd = keyStart + keyLength;
    end = keyEnd + payloadLength;
    return this;
  }

  public ByteReader payload() {
    return reader.moveTo(bytes, keyEnd);
  }

  public boolean hasPayload() {
    return end > keyEnd;
  }

  /** Reads a payload that is one row. */
  public @Nullable Object[] row() {
    return RowFormat.readRow(payload());
  }

  public byte[] copyKey() {
    return Arrays.copyOfRange(bytes, keyStart, keyEnd);
  }

  public boolean hasKey(byte[] key, int from, int to) {
    return keyEnd - keyStart == to - from && compareKey(key, from, to) == 0;
  }

  public boolean keyStartsWith(byte[] key, int length) {
    return keyLength() >= length
        && Bytes.compare(bytes, keyStart, keyStart + length, key, 0, length) == 0;
  }

  int compareKey(byte[] key, int from, int to) {
    return Bytes.compare(bytes, keyStart, keyEnd, key, from, to);
  }

  int compareKey(RecordView other) {
    return compareKey(other.bytes, other.keyStart, other.keyEnd);
  }

  /** Returns eight bytes of the key from an offset on, padded with zeros. */
  long keyWord(int offset) {
    return Bytes.head(bytes, keyStart + offset, keyEnd);
  }

  /** Writes the key and the payload, without their lengths. */
  void writeContent(ByteWriter out) {
    out.write(bytes, keyStart, end);
  }

  void writeWhole(ByteWriter out) {
    out.write(bytes, start, end);
  }

  byte[] bytes() {
    return bytes;
  }

  int keyStart() {
    return keyStart;
  }

  int keyLength() {
    return keyEnd - keyStart;
  }

  int end() {
    return end;
  }
}
