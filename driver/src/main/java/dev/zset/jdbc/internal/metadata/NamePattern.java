package dev.zset.jdbc.internal.metadata;

import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A metadata pattern: {@code %} is any text, {@code _} one character, and a backslash escapes. */
final class NamePattern {
  static final String ESCAPE = "\\";

  private static final int ANY_TEXT = -1;
  private static final int ANY_CHARACTER = -2;

  /** Code points, and the two wildcards. */
  private final int[] elements;

  private NamePattern(int[] elements) {
    this.elements = elements;
  }

  /** Reads a pattern; null matches everything. */
  static NamePattern of(@Nullable String pattern) {
    int[] in = (pattern == null ? "%" : pattern).codePoints().toArray();
    IntStream.Builder out = IntStream.builder();
    int at = 0;
    while (at < in.length) {
      int c = in[at++];
      // Before anything else a backslash is itself, as in a key that the tool did not escape.
      if (c == '\\' && at < in.length && (in[at] == '%' || in[at] == '_' || in[at] == '\\')) {
        out.add(in[at++]);
      } else {
        out.add(c == '%' ? ANY_TEXT : c == '_' ? ANY_CHARACTER : c);
      }
    }
    return new NamePattern(out.build().toArray());
  }

  /** Reads a pattern for names that ignore case, which are matched in lower case. */
  static NamePattern ofLowerCase(@Nullable String pattern) {
    return of(pattern == null ? null : pattern.toLowerCase(Locale.ROOT));
  }

  /** Matches one name as it is written; null matches everything. */
  static NamePattern exactly(@Nullable String name) {
    return name == null ? of(null) : new NamePattern(name.codePoints().toArray());
  }

  /** Returns the only name that matches, or null if there are wildcards. */
  @Nullable String onlyName() {
    return Arrays.stream(elements).anyMatch(element -> element < 0)
        ? null
        : new String(elements, 0, elements.length);
  }

  /**
   * Returns the name that the pattern spells if each {@code _} is itself; null if it has a {@code
   * %}.
   */
  @Nullable String withUnderscoresAsText() {
    int[] text =
        Arrays.stream(elements).map(element -> element == ANY_CHARACTER ? '_' : element).toArray();
    return new NamePattern(text).onlyName();
  }

  boolean matchesEverything() {
    return elements.length > 0 && Arrays.stream(elements).allMatch(element -> element == ANY_TEXT);
  }

  /** Returns a glob that matches at least these names. Its {@code ?} is one byte, not a letter. */
  byte[] toGlob() {
    ByteArrayOutputStream glob = new ByteArrayOutputStream();
    for (int i = 0; i < elements.length; i++) {
      if (elements[i] >= 0) {
        glob.writeBytes(Glob.quote(Text.encode(Character.toString(elements[i]))));
      } else if (i == 0 || elements[i - 1] >= 0) {
        glob.write('*');
      }
    }
    return glob.toByteArray();
  }

  boolean matches(String name) {
    int inPattern = 0;
    int inName = 0;
    int afterWildcard = -1;
    int wildcardEnd = 0;
    while (inName < name.length()) {
      int c = name.codePointAt(inName);
      boolean more = inPattern < elements.length;
      if (more && elements[inPattern] == ANY_TEXT) {
        afterWildcard = ++inPattern;
        wildcardEnd = inName;
      } else if (more && (elements[inPattern] == c || elements[inPattern] == ANY_CHARACTER)) {
        inPattern++;
        inName += Character.charCount(c);
      } else if (afterWildcard >= 0) {
        inPattern = afterWildcard;
        wildcardEnd = name.offsetByCodePoints(wildcardEnd, 1);
        inName = wildcardEnd;
      } else {
        return false;
      }
    }
    while (inPattern < elements.length && elements[inPattern] == ANY_TEXT) {
      inPattern++;
    }
    return inPattern == elements.length;
  }
}
