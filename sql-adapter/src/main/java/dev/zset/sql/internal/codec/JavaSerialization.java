package dev.zset.sql.internal.codec;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import com.google.common.primitives.Shorts;
import dev.zset.store.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A String, Long or Integer as {@code ObjectOutputStream} writes it. Bytes are matched against
 * those three layouts and never deserialized, since that could run any class's code.
 */
final class JavaSerialization {
  private static final byte[] STRING = HexFormat.of().parseHex("aced000574");
  private static final byte[] LONG_STRING = HexFormat.of().parseHex("aced00057c");
  private static final byte[] LONG = boxed("java.lang.Long", "3b8be490cc8f23df", 'J');
  private static final byte[] INTEGER = boxed("java.lang.Integer", "12e2a0a4f7818738", 'I');
  private static final int MAX_SHORT_STRING_BYTES = 0xFFFF;

  private JavaSerialization() {}

  /**
   * Returns all that precedes a boxed number: its class with one field, and then Number's class.
   */
  private static byte[] boxed(String className, String version, char fieldType) {
    return HexFormat.of()
        .parseHex(
            "aced00057372"
                + utf(className)
                + version
                + "020001"
                + HexFormat.of().toHexDigits((byte) fieldType)
                + utf("value")
                + "7872"
                + utf("java.lang.Number")
                + "86ac951d0b94e08b"
                + "0200007870");
  }

  private static String utf(String name) {
    return HexFormat.of().toHexDigits((short) name.length())
        + HexFormat.of().formatHex(Text.encode(name));
  }

  static @Nullable String decode(byte[] stored) {
    ByteBuffer rest = after(STRING, stored);
    if (rest.remaining() >= Short.BYTES) {
      return rest.getChar() == rest.remaining() ? readCharacters(rest) : null;
    }
    rest = after(LONG_STRING, stored);
    if (rest.remaining() >= Long.BYTES) {
      return rest.getLong() == rest.remaining() ? readCharacters(rest) : null;
    }
    rest = after(LONG, stored);
    if (rest.remaining() == Long.BYTES) {
      return Long.toString(rest.getLong());
    }
    rest = after(INTEGER, stored);
    return rest.remaining() == Integer.BYTES ? Integer.toString(rest.getInt()) : null;
  }

  /** Returns the bytes after a prefix, or none if they start otherwise. */
  private static ByteBuffer after(byte[] prefix, byte[] stored) {
    boolean matches =
        stored.length >= prefix.length
            && Arrays.equals(prefix, 0, prefix.length, stored, 0, prefix.length);
    return ByteBuffer.wrap(stored).position(matches ? prefix.length : stored.length);
  }

  /** Reads modified UTF-8, in which each UTF-16 unit takes one to three bytes. */
  private static @Nullable String readCharacters(ByteBuffer in) {
    StringBuilder text = new StringBuilder(in.remaining());
    while (in.hasRemaining()) {
      int first = in.get() & 0xFF;
      int more = first < 0x80 ? 0 : first >> 5 == 0b110 ? 1 : first >> 4 == 0b1110 ? 2 : -1;
      if (more < 0 || more > in.remaining()) {
        return null;
      }
      int unit = more == 0 ? first : first & 0x3F >> more;
      for (int i = 0; i < more; i++) {
        int next = in.get();
        if ((next & 0xC0) != 0x80) {
          return null;
        }
        unit = unit << 6 | (next & 0x3F);
      }
      text.append((char) unit);
    }
    return text.toString();
  }

  static Stream<byte[]> encodings(String text) {
    List<byte[]> encodings = new ArrayList<>(List.of(encodeString(text)));
    Long number = Longs.tryParse(text);
    if (number != null && number.toString().equals(text)) {
      encodings.add(Bytes.concat(LONG, Longs.toByteArray(number)));
      if (number == number.intValue()) {
        encodings.add(Bytes.concat(INTEGER, Ints.toByteArray(number.intValue())));
      }
    }
    return encodings.stream();
  }

  private static byte[] encodeString(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (unit > 0 && unit < 0x80) {
        out.write(unit);
        continue;
      }
      if (unit < 0x800) {
        out.write(0xC0 | unit >> 6);
      } else {
        out.write(0xE0 | unit >> 12);
        out.write(0x80 | (unit >> 6 & 0x3F));
      }
      out.write(0x80 | (unit & 0x3F));
    }
    return out.size() <= MAX_SHORT_STRING_BYTES
        ? Bytes.concat(STRING, Shorts.toByteArray((short) out.size()), out.toByteArray())
        : Bytes.concat(LONG_STRING, Longs.toByteArray(out.size()), out.toByteArray());
  }
}
