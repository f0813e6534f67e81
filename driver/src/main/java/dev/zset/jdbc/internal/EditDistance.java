package dev.zset.jdbc.internal;

/** Finds the word that a user meant. */
public final class EditDistance {
  private EditDistance() {}

  /** Tells whether at most one letter is wrong, extra, missing or swapped with its neighbour. */
  public static boolean isOneSlipFrom(String typed, String word) {
    int shorter = Math.min(typed.length(), word.length());
    int head = 0;
    while (head < shorter && typed.charAt(head) == word.charAt(head)) {
      head++;
    }
    int typedEnd = typed.length();
    int wordEnd = word.length();
    while (Math.min(typedEnd, wordEnd) > head
        && typed.charAt(typedEnd - 1) == word.charAt(wordEnd - 1)) {
      typedEnd--;
      wordEnd--;
    }
    if (typedEnd - head == 2 && wordEnd - head == 2) {
      return typed.charAt(head) == word.charAt(head + 1)
          && typed.charAt(head + 1) == word.charAt(head);
    }
    return Math.max(typedEnd, wordEnd) - head <= 1;
  }
}
