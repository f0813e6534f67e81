package dev.zset.sql.internal.value;

import dev.zset.sql.internal.api.SqlFailure;
import dev.zset.sql.internal.api.SqlState;
import dev.zset.store.internal.text.Glob;
import dev.zset.store.internal.text.Text;
import java.util.Arrays;

/** A LIKE pattern. Matching takes no recursion and at worst quadratic time, whatever it holds. */
public final class LikePattern {
  /** As in H2, PostgreSQL and MySQL. */
  public static final String DEFAULT_ESCAPE = "\\";

  private static final int ANY_ONE = -1;
  private static final int ANY_RUN = -2;

  /** Code points to match exactly, and the two wildcards. */
  private final int[] parts;

  public LikePattern(String pattern, String escape) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw new SqlFailure(SqlState.BAD_ARGUMENT, "ESCAPE takes one character: '" + escape + "'");
    }
    int[] codePoints = pattern.codePoints().toArray();
    int length = 0;
    for (int i = 0; i < codePoints.length; i++) {
      int part = codePoints[i];
      if (!escape.isEmpty() && part == escape.codePointAt(0) && i + 1 < codePoints.length) {
        part = codePoints[++i];
      } else if (part == '%' || part == '_') {
        part = part == '%' ? ANY_RUN : ANY_ONE;
      }
      codePoints[length++] = part;
    }
    parts = Arrays.copyOf(codePoints, length);
  }

  public boolean matches(String text) {
    return matches(text, () -> {});
  }

  /** {@code tick} is called at each step back, and may throw. */
  public boolean matches(String text, Runnable tick) {
    int part = 0;
    int at = 0;
    int lastRun = -1;
    int runEnd = 0;
    while (at < text.length()) {
      int codePoint = text.codePointAt(at);
      if (part < parts.length && parts[part] == ANY_RUN) {
        lastRun = part++;
        runEnd = at;
      } else if (part < parts.length && (parts[part] == ANY_ONE || parts[part] == codePoint)) {
        part++;
        at += Character.charCount(codePoint);
      } else if (lastRun >= 0) {
        tick.run();
        part = lastRun + 1;
        runEnd = text.offsetByCodePoints(runEnd, 1);
        at = runEnd;
      } else {
        return false;
      }
    }
    while (part < parts.length && parts[part] == ANY_RUN) {
      part++;
    }
    return part == parts.length;
  }

  /** Returns the text before the first wildcard, with which every match starts. */
  public String prefix() {
    int length = 0;
    while (length < parts.length && parts[length] >= 0) {
      length++;
    }
    return new String(parts, 0, length);
  }

  /** Tells whether all text matches whose bytes start with the prefix's, as for {@code abc%}. */
  public boolean isPrefix() {
    int[] rest =
        Arrays.stream(parts)
            .dropWhile(part -> part >= 0 && Character.getType(part) != Character.SURROGATE)
            .toArray();
    return rest.length > 0 && Arrays.stream(rest).allMatch(part -> part == ANY_RUN);
  }

  /** Returns a Redis glob that matches at least what this does: its "?" is a byte, not a letter. */
  public byte[] toGlob() {
    StringBuilder glob = new StringBuilder();
    boolean afterStar = false;
    for (int part : parts) {
      if (part == ANY_ONE) {
        glob.append("?*");
      } else if (part != ANY_RUN) {
        glob.append(Text.decode(Glob.quote(Text.encode(Character.toString(part)))));
      } else if (!afterStar) {
        glob.append('*'); // To Redis, "**" does not match the empty key.
      }
      afterStar = part == ANY_ONE || part == ANY_RUN;
    }
    return Text.encode(glob.toString());
  }
}
