package dev.zset.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** UTF-8 as the driver spells it: a stray byte is the lone surrogate U+DC00 plus that byte. */
public final class Utf8 {
  private static final int STRAY_BASE = 0xDC00;

  private Utf8() {}

  public static boolean isStrayByte(int codePoint) {
    return codePoint >= STRAY_BASE + 0x80 && codePoint <= STRAY_BASE + 0xFF;
  }

  public static boolean hasStrayBytes(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return text.codePoints().anyMatch(Utf8::isStrayByte);
      }
    }
    return false;
  }

  /** Tells whether {@link #encode} keeps the text, which it cannot with other lone surrogates. */
  public static boolean isEncodable(String text) {
    return text.codePoints()
        .noneMatch(point -> Character.getType(point) == Character.SURROGATE && !isStrayByte(point));
  }

  static char strayByte(byte value) {
    return (char) (STRAY_BASE + Byte.toUnsignedInt(value));
  }

  public static byte[] encode(String text) {
    if (!hasStrayBytes(text)) {
      return text.getBytes(UTF_8);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    text.codePoints()
        .forEach(
            point ->
                bytes.writeBytes(
                    isStrayByte(point)
                        ? new byte[] {(byte) point}
                        : Character.toString(point).getBytes(UTF_8)));
    return bytes.toByteArray();
  }

  public static String decode(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    while (decoder.decode(rest, text, true).isError()) {
      text.put(strayByte(rest.get()));
    }
    return text.flip().toString();
  }
}
