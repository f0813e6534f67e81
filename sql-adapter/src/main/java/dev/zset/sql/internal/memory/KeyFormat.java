package dev.zset.sql.internal.memory;

import dev.zset.sql.internal.interval.Interval;
import dev.zset.store.internal.text.Text;
import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as keys: bytes that are equal just when SQL calls the values not distinct, and that
 * sort as the values do. No key is the start of another, so keys of several columns lie end to end.
 */
public final class KeyFormat {
  private static final int LOWEST = 0;
  private static final int NUMBER = 1;
  private static final int TEXT = 2;
  private static final int BOOLEAN = 3;
  private static final int ROW = 4;

  private static final int HIGHEST = 0xFF;

  // A number is its nearest double, then its side of that, then its digits if it is not exact.
  private static final int BELOW = 0;
  private static final int EXACT = 1;
  private static final int ABOVE = 2;

  private static final long MAX_EXACT_LONG = 1L << 53;

  /** The tag before a text, and the two zeros after it. */
  private static final int TEXT_FRAME = 3;

  private KeyFormat() {}

  /** Writes a value for ascending order, with NULL first. */
  public static void write(@Nullable Object value, ByteWriter out) {
    if (value == null) {
      writeNull(true, out);
    } else if (value instanceof String text) {
      byte[] bytes = Text.encode(text);
      writeText(bytes, 0, bytes.length, out);
    } else if (value instanceof Double || value instanceof Float) {
      writeDouble(((Number) value).doubleValue(), out);
    } else if (value instanceof BigDecimal decimal) {
      writeDecimal(decimal, out);
    } else if (value instanceof Number number) {
      writeLong(number.longValue(), out);
    } else if (value instanceof Boolean truth) {
      out.writeByte(BOOLEAN);
      out.writeByte(truth ? 1 : 0);
    } else {
      writeRare(value, out);
    }
  }

  private static void writeRare(Object value, ByteWriter out) {
    if (value instanceof Object[] row) {
      out.writeByte(ROW);
      for (Object item : row) {
        out.writeByte(1);
        write(item, out);
      }
      out.writeByte(0);
    } else if (value instanceof List<?> items) {
      writeRare(items.toArray(), out);
    } else if (value instanceof Interval interval) {
      writeLong(interval.length(), out);
    } else if (value instanceof ByteString bytes) {
      writeText(bytes.getBytes(), 0, bytes.length(), out);
    } else {
      throw RowFormat.unsupported(value);
    }
  }

  /** Writes a NULL that sorts before or after every value, inverted or not. */
  public static void writeNull(boolean first, ByteWriter out) {
    out.writeByte(first ? LOWEST : HIGHEST);
  }

  public static void writeDouble(double value, ByteWriter out) {
    writeNumber(value, EXACT, out);
  }

  public static void writeLong(long value, ByteWriter out) {
    if (value >= -MAX_EXACT_LONG && value <= MAX_EXACT_LONG) {
      writeNumber((double) value, EXACT, out);
    } else {
      writeDecimal(BigDecimal.valueOf(value), out);
    }
  }

  /** Ends text with two zeros, and so follows each zero inside it with a one. */
  public static void writeText(byte[] bytes, int from, int to, ByteWriter out) {
    out.writeByte(TEXT);
    int start = from;
    for (int zero = Bytes.indexOf(bytes, start, to, (byte) 0);
        zero >= 0;
        zero = Bytes.indexOf(bytes, start, to, (byte) 0)) {
      out.write(bytes, start, zero + 1);
      out.writeByte(1);
      start = zero + 1;
    }
    out.write(bytes, start, to);
    out.writeByte(0);
    out.writeByte(0);
  }

  /** Does as {@link #writeText} for text that is known to hold no zero. */
  static void writePlainText(byte[] bytes, int from, int to, ByteWriter out) {
    int at = out.skip(to - from + TEXT_FRAME);
    byte[] target = out.array();
    target[at] = TEXT;
    Bytes.copyOver(bytes, from, target, at + 1, to - from);
    target[at + 1 + to - from] = 0;
    target[at + 2 + to - from] = 0;
  }

  /** Tells from their lengths whether the key of one text holds it with no escape. */
  public static boolean isPlainText(int keyLength, int textLength) {
    return keyLength == textLength + TEXT_FRAME;
  }

  /** Writes the text of such a key in the {@link RowFormat}. */
  public static void copyPlainText(RecordView record, ByteWriter out) {
    int from = record.keyStart() + 1;
    RowFormat.writeText(record.bytes(), from, from + record.keyLength() - TEXT_FRAME, out);
  }

  /** Numbers the doubles in SQL's order: -0 is 0, and NaN is above all others. */
  public static long ordinal(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> (Long.SIZE - 1)) >>> 1);
  }

  private static void writeNumber(double nearest, int side, ByteWriter out) {
    out.writeByte(NUMBER);
    out.writeLong(ordinal(nearest) ^ Long.MIN_VALUE);
    out.writeByte(side);
  }

  private static void writeDecimal(BigDecimal value, ByteWriter out) {
    BigDecimal stripped = value.stripTrailingZeros();
    double nearest = stripped.doubleValue();
    int order =
        Double.isFinite(nearest) ? stripped.compareTo(new BigDecimal(nearest)) : -value.signum();
    writeNumber(nearest, order == 0 ? EXACT : order < 0 ? BELOW : ABOVE, out);
    if (order != 0) {
      int start = out.size();
      out.writeInt((stripped.precision() - stripped.scale()) ^ Integer.MIN_VALUE);
      stripped.unscaledValue().abs().toString().chars().forEach(out::writeByte);
      out.writeByte(0);
      if (value.signum() < 0) {
        out.invertFrom(start);
      }
    }
  }
}
