package dev.zset.sql.internal.validate;

import com.google.common.base.Strings;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the name that a mistyped one was meant to be. */
final class Typos {
  private Typos() {}

  /** Returns the first of the names that is one slip away, in any letter case. */
  static Optional<String> meant(String typed, Stream<String> names) {
    String lower = typed.toLowerCase(Locale.ROOT);
    return names
        .filter(name -> !name.equalsIgnoreCase(typed))
        .filter(name -> differByOneEdit(name.toLowerCase(Locale.ROOT), lower))
        .findFirst();
  }

  /** Allows one letter more, less or other, or two neighbours swapped. */
  static boolean differByOneEdit(String a, String b) {
    int start = Strings.commonPrefix(a, b).length();
    int end = Strings.commonSuffix(a.substring(start), b.substring(start)).length();
    String inA = a.substring(start, a.length() - end);
    String inB = b.substring(start, b.length() - end);
    return b.length() > 2
        && (Math.max(inA.length(), inB.length()) <= 1
            || (inA.length() == 2 && new StringBuilder(inA).reverse().toString().equals(inB)));
  }
}
