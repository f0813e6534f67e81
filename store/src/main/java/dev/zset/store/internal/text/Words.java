package dev.zset.store.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** Reads the keywords and integers among a command's arguments, without making strings of them. */
public final class Words {
  private static final int MAX_DIGITS = 19;

  private Words() {}

  /** Tells whether a word is the upper-case keyword, in any letter case. */
  public static boolean is(byte[] word, String keyword) {
    if (word.length != keyword.length()) {
      return false;
    }
    for (int i = 0; i < word.length; i++) {
      if (upperCase(word[i]) != keyword.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public static int upperCase(byte letter) {
    return letter >= 'a' && letter <= 'z' ? letter - ('a' - 'A') : letter;
  }

  /** Tells whether a word is a long in its one plain spelling: no plus, space or leading zero. */
  public static boolean isInteger(byte[] word) {
    int first = word.length > 0 && word[0] == '-' ? 1 : 0;
    int digits = word.length - first;
    if (digits == 0 || digits > MAX_DIGITS || (word[first] == '0' && word.length > 1)) {
      return false;
    }
    for (int i = first; i < word.length; i++) {
      if (word[i] < '0' || word[i] > '9') {
        return false;
      }
    }
    // Nineteen digits stay below 2^64, so an overflow always shows as the wrong sign.
    return digits < MAX_DIGITS || (toLong(word) < 0) == (first == 1);
  }

  /** Returns the value of a word that {@link #isInteger}. */
  public static long toLong(byte[] word) {
    boolean negative = word[0] == '-';
    long value = 0;
    for (int i = negative ? 1 : 0; i < word.length; i++) {
      value = value * 10 + (word[i] - '0');
    }
    return negative ? -value : value;
  }

  public static byte[] of(long value) {
    return Long.toString(value).getBytes(US_ASCII);
  }
}
