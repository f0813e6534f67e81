package dev.zset.store.internal;

/** The limits on a command. Input past one is refused as {@code LIMIT} before any work is done. */
public final class Limits {
  /** The longest key, member or other argument. */
  public static final int ARGUMENT_BYTES = 16 << 20;

  /** The most words in one command. */
  public static final int WORDS = 10_000_000;

  /** The longest pattern, since matching costs its length times the text's. */
  public static final int PATTERN_BYTES = 4096;

  /** The most members in a random sample with repeats, the only reply that can outgrow the data. */
  public static final int REPEATED_SAMPLES = 1_000_000;

  private Limits() {}

  public static void checkArgument(byte[] argument) {
    check(argument.length, ARGUMENT_BYTES, "bytes in a key, member or argument");
  }

  public static void checkWords(int count) {
    check(count, WORDS, "words in a command");
  }

  public static void checkPattern(byte[] pattern) {
    check(pattern.length, PATTERN_BYTES, "bytes in a pattern");
  }

  public static void checkRepeatedSamples(long count) {
    check(count, REPEATED_SAMPLES, "random members with repeats");
  }

  private static void check(long amount, int limit, String unit) {
    if (amount > limit) {
      throw new StoreException(
          StoreException.Kind.LIMIT,
          "ERR " + amount + " " + unit + " is past the limit of " + limit);
    }
  }
}
