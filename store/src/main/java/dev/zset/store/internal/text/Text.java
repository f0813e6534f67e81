package dev.zset.store.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;

/**
 * Converts between Redis's byte strings and Java's text without loss.
 *
 * <p>A byte that is not part of valid UTF-8 becomes the lone surrogate U+DC00 plus that byte, which
 * no valid text holds. So distinct members stay distinct strings, and encode to their exact bytes.
 */
public final class Text {
  private static final char ESCAPE_BASE = 0xDC00;
  private static final char REPLACEMENT = 0xFFFD;

  /** Past this, the JDK checks for ASCII faster than a plain loop does. */
  private static final int SHORT_TEXT = 24;

  private Text() {}

  public static String decode(byte[] bytes) {
    return decode(bytes, 0, bytes.length);
  }

  public static String decode(byte[] bytes, int offset, int length) {
    if (length <= SHORT_TEXT && isAscii(bytes, offset, length)) {
      return ascii(bytes, offset, length);
    }
    String text = new String(bytes, offset, length, UTF_8);
    return text.indexOf(REPLACEMENT) < 0 ? text : decodeEscaping(bytes, offset, length);
  }

  private static boolean isAscii(byte[] bytes, int offset, int length) {
    int all = 0;
    for (int i = 0; i < length; i++) {
      all |= bytes[offset + i];
    }
    return all >= 0;
  }

  @SuppressWarnings("deprecation") // Right for ASCII, and small enough to be inlined.
  private static String ascii(byte[] bytes, int offset, int length) {
    return new String(bytes, 0, offset, length);
  }

  private static String decodeEscaping(byte[] bytes, int offset, int length) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
    CharBuffer out = CharBuffer.allocate(length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (ESCAPE_BASE + Byte.toUnsignedInt(in.get())));
    }
    return out.flip().toString();
  }

  public static byte[] encode(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return encodeUnescaping(text);
      }
    }
    return text.getBytes(UTF_8);
  }

  private static byte[] encodeUnescaping(String text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
    for (int codePoint : text.codePoints().toArray()) {
      if (isEscapedByte(codePoint)) {
        out.write(codePoint - ESCAPE_BASE);
      } else if (Character.getType(codePoint) == Character.SURROGATE) {
        // The JDK would write '?' for any other lone surrogate, merging distinct members.
        out.write(0xE0 | codePoint >> 12);
        out.write(0x80 | (codePoint >> 6 & 0x3F));
        out.write(0x80 | (codePoint & 0x3F));
      } else {
        out.writeBytes(Character.toString(codePoint).getBytes(UTF_8));
      }
    }
    return out.toByteArray();
  }

  private static boolean isEscapedByte(int codePoint) {
    return codePoint >= ESCAPE_BASE + 0x80 && codePoint <= ESCAPE_BASE + 0xFF;
  }

  /** Compares texts by their bytes, as Redis does and {@link String#compareTo} does not. */
  public static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        return Character.isSurrogate(a) || Character.isSurrogate(b)
            ? Arrays.compareUnsigned(encode(left), encode(right))
            : a - b;
      }
    }
    return left.length() - right.length();
  }
}
