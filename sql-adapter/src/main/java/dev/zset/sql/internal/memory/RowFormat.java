package dev.zset.sql.internal.memory;

import dev.zset.sql.internal.interval.Interval;
import dev.zset.store.internal.StoreException;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Writes values as a tag and bytes, and reads them back equal and of the same class. */
public final class RowFormat {
  public static final int NULL = 0;
  public static final int DOUBLE = 1;
  public static final int LONG = 2;
  public static final int TEXT = 3;

  private static final int INTEGER = 4;
  private static final int SHORT = 5;
  private static final int BYTE = 6;
  private static final int FLOAT = 7;
  private static final int BOOLEAN = 8;
  private static final int DECIMAL = 9;
  private static final int CHARS = 10;
  private static final int BYTES = 11;
  private static final int BYTE_STRING = 12;
  private static final int ROW = 13;
  private static final int LIST = 14;
  private static final int DATE = 15;
  private static final int TIME = 16;
  private static final int TIMESTAMP = 17;
  private static final int INTERVAL = 18;

  private static final int OBJECT_BYTES = 24;

  private RowFormat() {}

  public static void writeRow(@Nullable Object[] row, ByteWriter out) {
    out.writeLength(row.length);
    for (Object value : row) {
      write(value, out);
    }
  }

  public static @Nullable Object[] readRow(ByteReader in) {
    @Nullable Object[] row = new Object[in.readLength()];
    for (int i = 0; i < row.length; i++) {
      row[i] = read(in);
    }
    return row;
  }

  public static void writeDouble(double value, ByteWriter out) {
    out.writeByte(DOUBLE);
    out.writeLong(Double.doubleToRawLongBits(value));
  }

  public static void writeLong(long value, ByteWriter out) {
    out.writeByte(LONG);
    out.writeLong(value);
  }

  public static void writeText(byte[] bytes, int from, int to, ByteWriter out) {
    out.writeByte(TEXT);
    out.writeLength(to - from);
    out.write(bytes, from, to);
  }

  public static void write(@Nullable Object value, ByteWriter out) {
    if (value == null) {
      out.writeByte(NULL);
    } else if (value instanceof Double number) {
      writeDouble(number, out);
    } else if (value instanceof Long number) {
      writeLong(number, out);
    } else if (value instanceof String text) {
      writeString(text, out);
    } else if (value instanceof Integer number) {
      writeInt(INTEGER, number, out);
    } else if (value instanceof Boolean truth) {
      out.writeByte(BOOLEAN);
      out.writeByte(truth ? 1 : 0);
    } else {
      writeRare(value, out);
    }
  }

  private static void writeRare(Object value, ByteWriter out) {
    if (value instanceof Short number) {
      writeInt(SHORT, number, out);
    } else if (value instanceof Byte number) {
      writeInt(BYTE, number, out);
    } else if (value instanceof Float number) {
      writeInt(FLOAT, Float.floatToRawIntBits(number), out);
    } else if (value instanceof BigDecimal decimal) {
      writeBytes(DECIMAL, decimal.unscaledValue().toByteArray(), out);
      out.writeInt(decimal.scale());
    } else if (value instanceof byte[] bytes) {
      writeBytes(BYTES, bytes, out);
    } else if (value instanceof Object[] row) {
      out.writeByte(ROW);
      writeRow(row, out);
    } else if (value instanceof List<?> items) {
      out.writeByte(LIST);
      writeRow(items.toArray(), out);
    } else if (value instanceof LocalDate date) {
      out.writeByte(DATE);
      out.writeLong(date.toEpochDay());
    } else if (value instanceof LocalTime time) {
      out.writeByte(TIME);
      out.writeLong(time.toNanoOfDay());
    } else if (value instanceof LocalDateTime timestamp) {
      out.writeByte(TIMESTAMP);
      out.writeLong(timestamp.toLocalDate().toEpochDay());
      out.writeLong(timestamp.toLocalTime().toNanoOfDay());
    } else if (value instanceof Interval interval) {
      writeInt(INTERVAL, interval.months(), out);
      out.writeInt(interval.days());
      out.writeLong(interval.millis());
    } else if (value instanceof ByteString bytes) {
      writeBytes(BYTE_STRING, bytes.getBytes(), out);
    } else {
      throw unsupported(value);
    }
  }

  /** Surrogates that were put side by side may not survive a trip through bytes. */
  private static void writeString(String text, ByteWriter out) {
    byte[] bytes = Text.encode(text);
    if (isAscii(bytes) || Text.decode(bytes).equals(text)) {
      writeText(bytes, 0, bytes.length, out);
    } else {
      writeInt(CHARS, text.length(), out);
      text.chars().forEach(out::writeLength);
    }
  }

  private static boolean isAscii(byte[] bytes) {
    int all = 0;
    for (byte b : bytes) {
      all |= b;
    }
    return all >= 0;
  }

  private static void writeInt(int tag, int value, ByteWriter out) {
    out.writeByte(tag);
    out.writeInt(value);
  }

  private static void writeBytes(int tag, byte[] bytes, ByteWriter out) {
    out.writeByte(tag);
    out.writeLength(bytes.length);
    out.write(bytes, 0, bytes.length);
  }

  public static @Nullable Object read(ByteReader in) {
    int tag = in.readByte();
    return switch (tag) {
      case NULL -> null;
      case DOUBLE -> Double.longBitsToDouble(in.readLong());
      case LONG -> in.readLong();
      case TEXT -> {
        int length = in.readLength();
        yield Text.decode(in.array(), in.skip(length), length);
      }
      case INTEGER -> in.readInt();
      case BOOLEAN -> in.readByte() != 0;
      default -> readRare(tag, in);
    };
  }

  private static Object readRare(int tag, ByteReader in) {
    return switch (tag) {
      case SHORT -> (short) in.readInt();
      case BYTE -> (byte) in.readInt();
      case FLOAT -> Float.intBitsToFloat(in.readInt());
      case DECIMAL -> new BigDecimal(new BigInteger(readBytes(in)), in.readInt());
      case CHARS -> readChars(in);
      case BYTES -> readBytes(in);
      case BYTE_STRING -> new ByteString(readBytes(in));
      case ROW -> readRow(in);
      case LIST -> Arrays.asList(readRow(in));
      case DATE -> LocalDate.ofEpochDay(in.readLong());
      case TIME -> LocalTime.ofNanoOfDay(in.readLong());
      case TIMESTAMP ->
          LocalDate.ofEpochDay(in.readLong()).atTime(LocalTime.ofNanoOfDay(in.readLong()));
      case INTERVAL -> new Interval(in.readInt(), in.readInt(), in.readLong());
      default -> throw new IllegalStateException("No value has the tag " + tag);
    };
  }

  private static byte[] readBytes(ByteReader in) {
    int length = in.readLength();
    int from = in.skip(length);
    return Arrays.copyOfRange(in.array(), from, from + length);
  }

  private static String readChars(ByteReader in) {
    char[] chars = new char[in.readInt()];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) in.readLength();
    }
    return new String(chars);
  }

  /** Estimates, on the high side, what a value or a row takes on the heap. */
  public static long heapBytes(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof Double || value instanceof Long || value instanceof Integer) {
      return OBJECT_BYTES;
    } else if (value instanceof String text) {
      return 2L * OBJECT_BYTES + 2L * text.length();
    } else if (value instanceof Object[] row) {
      long bytes = OBJECT_BYTES + (long) Integer.BYTES * row.length;
      for (Object item : row) {
        bytes += heapBytes(item);
      }
      return bytes;
    }
    return 4L * OBJECT_BYTES + contentBytes(value);
  }

  private static long contentBytes(Object value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.precision();
    } else if (value instanceof byte[] bytes) {
      return bytes.length;
    } else if (value instanceof List<?> items) {
      return heapBytes(items.toArray());
    }
    return value instanceof ByteString bytes ? bytes.length() : 0;
  }

  static StoreException unsupported(Object value) {
    return new StoreException(
        StoreException.Kind.UNSUPPORTED,
        "A value such as " + value + " cannot be sorted, grouped or joined; CAST it to VARCHAR");
  }
}
