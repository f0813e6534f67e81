package dev.zset.cli.internal.io;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds the word that a mistyped one was meant to be. */
public final class Spelling {
  private static final int MAX_SLIPS = 2;
  private static final int CHARS_FOR_A_SLIP = 3;

  private Spelling() {}

  /** Returns the nearest word, if it is near enough. Letter case does not count. */
  public static Optional<String> nearest(String typed, Collection<String> words) {
    int limit = Math.min(MAX_SLIPS, typed.length() / CHARS_FOR_A_SLIP);
    return words.stream()
        .filter(word -> Math.abs(word.length() - typed.length()) <= limit)
        .filter(word -> distance(typed, word) <= limit)
        .min(
            Comparator.comparingInt((String word) -> distance(typed, word))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** The optimal string alignment distance: Levenshtein's, with a swap as one edit. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  /** Lists the words that are one slip away, where a letter that was missed is one of these. */
  public static List<String> neighbours(String typed, String alphabet) {
    Set<String> words = new LinkedHashSet<>();
    for (int i = 0; i <= typed.length(); i++) {
      String before = typed.substring(0, i);
      String after = typed.substring(Math.min(i + 1, typed.length()));
      words.add(before + after);
      if (!after.isEmpty()) {
        words.add(before + after.charAt(0) + typed.charAt(i) + after.substring(1));
      }
      for (int letter = 0; letter < alphabet.length(); letter++) {
        words.add(before + alphabet.charAt(letter) + typed.substring(i));
        words.add(before + alphabet.charAt(letter) + after);
      }
    }
    words.remove(typed);
    return List.copyOf(words);
  }
}
