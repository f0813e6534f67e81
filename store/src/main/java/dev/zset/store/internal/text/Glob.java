package dev.zset.store.internal.text;

import java.io.ByteArrayOutputStream;

/**
 * Redis's patterns: {@code *}, {@code ?}, {@code [a-c]}, {@code [^a]} and backslash, over bytes.
 *
 * <p>Every element but a star matches exactly one byte, so a mismatch need only go back to the last
 * star. That bounds the time by the product of the two lengths, with no recursion.
 */
public final class Glob {
  private static final int MISMATCH = -1;

  private Glob() {}

  public static boolean matches(byte[] pattern, byte[] text) {
    if (text.length == 0) {
      // In Redis, "*" matches the empty string and "**" does not.
      return pattern.length == 0 || (pattern.length == 1 && pattern[0] == '*');
    }
    int inPattern = 0;
    int afterStar = MISMATCH;
    int starEnd = 0;
    for (int inText = 0; inText < text.length; ) {
      if (inPattern < pattern.length && pattern[inPattern] == '*') {
        afterStar = ++inPattern;
        starEnd = inText;
        if (afterStar == pattern.length) {
          return true;
        }
        continue;
      }
      inPattern = matchElement(pattern, inPattern, text[inText++]);
      if (inPattern == MISMATCH) {
        if (afterStar == MISMATCH) {
          return false;
        }
        inPattern = afterStar;
        inText = ++starEnd;
      }
    }
    while (inPattern < pattern.length && pattern[inPattern] == '*') {
      inPattern++;
    }
    return inPattern == pattern.length;
  }

  /** Returns where the next element starts, if the one at {@code at} matches the byte. */
  private static int matchElement(byte[] pattern, int at, byte actual) {
    if (at == pattern.length) {
      return MISMATCH;
    }
    if (pattern[at] == '?') {
      return at + 1;
    }
    if (pattern[at] == '[') {
      return matchClass(pattern, at + 1, actual);
    }
    int literal = pattern[at] == '\\' && at + 1 < pattern.length ? at + 1 : at;
    return pattern[literal] == actual ? literal + 1 : MISMATCH;
  }

  /** As in Redis, the pattern's end closes a class, and a range compares signed bytes. */
  private static int matchClass(byte[] pattern, int start, byte actual) {
    boolean negated = start < pattern.length && pattern[start] == '^';
    boolean found = false;
    int at = negated ? start + 1 : start;
    while (at < pattern.length && pattern[at] != ']') {
      if (pattern[at] == '\\' && at + 1 < pattern.length) {
        found |= pattern[at + 1] == actual;
        at += 2;
      } else if (at + 2 < pattern.length && pattern[at + 1] == '-') {
        found |=
            actual >= Math.min(pattern[at], pattern[at + 2])
                && actual <= Math.max(pattern[at], pattern[at + 2]);
        at += 3;
      } else {
        found |= pattern[at++] == actual;
      }
    }
    return found == negated ? MISMATCH : Math.min(at + 1, pattern.length);
  }

  /** Returns the pattern that matches these bytes and nothing else. */
  public static byte[] quote(byte[] literal) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(literal.length + 4);
    for (byte b : literal) {
      if (b == '*' || b == '?' || b == '[' || b == ']' || b == '\\') {
        out.write('\\');
      }
      out.write(b);
    }
    return out.toByteArray();
  }
}
