package dev.zset.sql.internal.execute.vector;

import dev.zset.sql.internal.memory.ByteReader;
import dev.zset.sql.internal.memory.ByteWriter;
import dev.zset.sql.internal.memory.RowFormat;
import org.jspecify.annotations.Nullable;

/** Gathers a column. It stays primitive while its values are all of the first one's kind. */
public final class VectorBuilder {
  private final int capacity;
  private int size;
  private long boxedBytes;
  private double @Nullable [] doubles;
  private long @Nullable [] longs;
  private int @Nullable [] offsets;
  private @Nullable ByteWriter text;
  private @Nullable Object @Nullable [] boxed;

  public VectorBuilder(int capacity) {
    this.capacity = capacity;
  }

  public void add(@Nullable Object value) {
    if (boxed == null && value instanceof Double number && addDouble(number)) {
      return;
    }
    if (boxed == null && value instanceof Long number && addLong(number)) {
      return;
    }
    if (boxed == null) {
      boxed = box();
    }
    boxed[size++] = value;
    boxedBytes += RowFormat.heapBytes(value);
  }

  /** Adds a value that is in the {@link RowFormat}, with no object for a number or text. */
  public void read(ByteReader in) {
    int tag = in.peekByte();
    if (tag == RowFormat.NULL && boxed != null) {
      in.skip(1);
      size++;
    } else if (tag == RowFormat.DOUBLE && (size == 0 || doubles != null)) {
      in.skip(1);
      addDouble(Double.longBitsToDouble(in.readLong()));
    } else if (tag == RowFormat.LONG && (size == 0 || longs != null)) {
      in.skip(1);
      addLong(in.readLong());
    } else if (tag == RowFormat.TEXT && (size == 0 || text != null)) {
      in.skip(1);
      readText(in);
    } else {
      add(RowFormat.read(in));
    }
  }

  public ColumnVector build() {
    if (doubles != null) {
      return new ColumnVector.Doubles(doubles);
    } else if (longs != null) {
      return new ColumnVector.Longs(longs);
    } else if (text != null && offsets != null) {
      return new ColumnVector.Texts(text.array(), offsets);
    }
    return boxed == null ? new ColumnVector.Constant(null) : new ColumnVector.Boxed(boxed);
  }

  public void add(double value) {
    if (!addDouble(value)) {
      add((Object) value);
    }
  }

  public void add(long value) {
    if (!addLong(value)) {
      add((Object) value);
    }
  }

  /** Estimates the size of the values that are objects. */
  public long boxedBytes() {
    return boxedBytes;
  }

  private boolean addDouble(double value) {
    if (size == 0) {
      doubles = new double[capacity];
    }
    if (doubles != null) {
      doubles[size++] = value;
    }
    return doubles != null;
  }

  private boolean addLong(long value) {
    if (size == 0) {
      longs = new long[capacity];
    }
    if (longs != null) {
      longs[size++] = value;
    }
    return longs != null;
  }

  private void readText(ByteReader in) {
    int length = in.readLength();
    if (text == null || offsets == null) {
      text = new ByteWriter(Math.min(length + 4, 32) * capacity);
      offsets = new int[capacity + 1];
    }
    int from = in.skip(length);
    text.write(in.array(), from, from + length);
    offsets[++size] = text.size();
  }

  private @Nullable Object[] box() {
    ColumnVector soFar = build();
    @Nullable Object[] values = new Object[capacity];
    for (int row = 0; row < size; row++) {
      values[row] = soFar.get(row);
    }
    doubles = null;
    longs = null;
    text = null;
    return values;
  }
}
