package dev.zset.store.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Reads and writes scores as Redis does.
 *
 * <p>Redis reads with C's {@code strtod}, which takes {@code inf} and {@code 0x10} and refuses
 * {@code 1d}. {@link Double#parseDouble} does the opposite, so it sees only text checked here.
 */
public final class Scores {
  /** Up to this many digits make an integer that a double holds exactly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final double LARGEST_PLAIN_INTEGER = 0x1p62;

  private Scores() {}

  /** Reads a score, weight or increment. Returns NaN if it is malformed or out of range. */
  public static double parse(byte[] text) {
    return parse(text, 0, text.length, true);
  }

  /**
   * Reads a timeout, for which Redis has a wider range than a double's. One out of our range comes
   * back as the nearest double that is not zero. Returns NaN if it is malformed.
   */
  public static double parseWide(byte[] text) {
    double value = parse(text, 0, text.length, false);
    return value == 0 && Double.isNaN(parse(text)) ? Math.copySign(Double.MIN_VALUE, value) : value;
  }

  /**
   * Reads an end of a score range, starting at {@code from}. Returns NaN if it is malformed. Redis
   * is laxer here: it skips leading spaces, stops at a zero byte, takes no text as 0, and rounds a
   * number that is out of range.
   */
  public static double parseBound(byte[] text, int from) {
    int end = from;
    while (end < text.length && text[end] != 0) {
      end++;
    }
    if (end == from) {
      return 0;
    }
    int start = from;
    while (start < end && (text[start] == ' ' || (text[start] >= '\t' && text[start] <= '\r'))) {
      start++;
    }
    return parse(text, start, end, false);
  }

  private static double parse(byte[] text, int start, int end, boolean checkRange) {
    boolean signed = start < end && (text[start] == '-' || text[start] == '+');
    int first = signed ? start + 1 : start;
    double magnitude = parseShortDecimal(text, first, end);
    if (Double.isNaN(magnitude)) {
      magnitude = parseUnsigned(new String(text, first, end - first, ISO_8859_1), checkRange);
    }
    return signed && text[start] == '-' ? -magnitude : magnitude;
  }

  /** The common case: both operands of the division are exact, so its one rounding is right. */
  private static double parseShortDecimal(byte[] text, int start, int end) {
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = start; i < end; i++) {
      int digit = text[i] - '0';
      if (digit >= 0 && digit <= 9 && count < EXACT_DIGITS) {
        digits = digits * 10 + digit;
        count++;
      } else if (text[i] == '.' && point < 0) {
        point = count;
      } else {
        return Double.NaN;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    return point < 0 ? (double) digits : digits / POWERS_OF_TEN[count - point];
  }

  private static double parseUnsigned(String text, boolean checkRange) {
    if (text.equalsIgnoreCase("inf") || text.equalsIgnoreCase("infinity")) {
      return Double.POSITIVE_INFINITY;
    }
    boolean hex = text.regionMatches(true, 0, "0x", 0, 2);
    int at = hex ? 2 : 0;
    boolean anyDigit = false;
    boolean nonZero = false;
    for (boolean pointSeen = false; at < text.length(); at++) {
      int digit = Character.digit(text.charAt(at), hex ? 16 : 10);
      if (digit >= 0) {
        anyDigit = true;
        nonZero |= digit > 0;
      } else if (text.charAt(at) == '.' && !pointSeen) {
        pointSeen = true;
      } else {
        break;
      }
    }
    boolean hasExponent = at < text.length();
    if (!anyDigit || (hasExponent && !isExponent(text, at, hex ? 'p' : 'e'))) {
      return Double.NaN;
    }
    double value = Double.parseDouble(hex && !hasExponent ? text.concat("p0") : text);
    boolean outOfRange = Double.isInfinite(value) || (value == 0 && nonZero);
    return checkRange && outOfRange ? Double.NaN : value;
  }

  private static boolean isExponent(String text, int start, char letter) {
    int at = start + 1;
    if (text.startsWith("+", at) || text.startsWith("-", at)) {
      at++;
    }
    int firstDigit = at;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return Character.toLowerCase(text.charAt(start)) == letter
        && at > firstDigit
        && at == text.length();
  }

  /** Writes a score as Redis 7.2 does: {@code 89}, {@code 0.1}, {@code 1.7e+308}, {@code inf}. */
  public static String format(double score) {
    double magnitude = Math.abs(score);
    if (score != 0 && magnitude <= LARGEST_PLAIN_INTEGER && score == Math.rint(score)) {
      return Long.toString((long) score);
    }
    if (Double.isNaN(score)) {
      return "nan";
    }
    StringBuilder out = new StringBuilder(24);
    if (Double.doubleToRawLongBits(score) < 0) {
      out.append('-');
    }
    if (score == 0) {
      out.append('0');
    } else if (Double.isInfinite(score)) {
      out.append("inf");
    } else {
      layOut(Grisu.toDecimal(magnitude), out);
    }
    return out.toString();
  }

  private static void layOut(Grisu.Decimal decimal, StringBuilder out) {
    String digits = Long.toString(decimal.digits());
    int scale = decimal.exponent();
    int point = digits.length() + scale;
    int exponent = point - 1;
    if (scale >= 0 && scale < 8) {
      out.append(digits).append("0".repeat(scale));
    } else if (scale < 0 && (scale > -7 || Math.abs(exponent) < 4)) {
      if (point > 0) {
        out.append(digits, 0, point).append('.').append(digits, point, digits.length());
      } else {
        out.append("0.").append("0".repeat(-point)).append(digits);
      }
    } else {
      out.append(digits.charAt(0));
      if (digits.length() > 1) {
        out.append('.').append(digits, 1, digits.length());
      }
      out.append(exponent < 0 ? "e-" : "e+").append(Math.abs(exponent));
    }
  }
}
